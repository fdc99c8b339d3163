// Univer copies a spilled cell as empty, or to 12 digits if it has a style. A block pasted as values needs all of both.
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import {
  CellModeEnum,
  getIntersectRange,
  ObjectMatrix,
  Range,
  Worksheet,
  type ICellData,
  type Injector,
} from "@univerjs/presets";

type Read = (this: Worksheet, ...corners: [number, number, number, number, CellModeEnum?]) => ObjectMatrix<ICellData>;

export function copySpills(injector: Injector): void {
  const prototype = Worksheet.prototype as unknown as { getMatrixWithMergedCells: Read };
  const read = prototype.getMatrixWithMergedCells;
  prototype.getMatrixWithMergedCells = function (startRow, startColumn, endRow, endColumn, mode) {
    const cells = read.call(this, startRow, startColumn, endRow, endColumn, mode);
    if (mode !== CellModeEnum.Both) return cells;
    const model = injector.get(FormulaDataModel);
    const values = model.getArrayFormulaCellData()[this.getUnitId()]?.[this.getSheetId()];
    const spills = model.getArrayFormulaRange()[this.getUnitId()]?.[this.getSheetId()];
    new ObjectMatrix(spills).forValue((formulaRow, formulaColumn, spill) => {
      const copied = getIntersectRange(spill, { startRow, startColumn, endRow, endColumn });
      if (!copied) return;
      // A formula that is copied too will spill again, and values would be in its way.
      const withFormula = copied.startRow === formulaRow && copied.startColumn === formulaColumn;
      Range.foreach(copied, (row, column) => {
        const { v, t } = values?.[row]?.[column] ?? {};
        if (v === undefined || v === null) return;
        const content = { displayV: String(v), ...(withFormula ? {} : { v, t }) };
        cells.setValue(row, column, { ...cells.getValue(row, column), ...content });
      });
    });
    return cells;
  };
}
