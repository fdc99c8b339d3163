// The worked example, as a sheet of Univer's.
import { deserializeRangeWithSheet } from "@univerjs/preset-sheets-core";
import { HorizontalAlign, Range, type ICellData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import type { ExampleFormat, WorkedExample } from "../../example";
import { withNamespace } from "../../taskpane/namespace";
import { constantCell } from "./cells";
import { ROOMY } from "./size";

const NAVY = { rgb: "#12355b" };

const STYLES: Record<NonNullable<ExampleFormat["style"]>, IStyleData> = {
  title: { bl: 1, fs: 15, cl: NAVY },
  note: { it: 1, cl: { rgb: "#5a6572" } },
  heading: { bl: 1, cl: NAVY },
  header: { bl: 1, bg: { rgb: "#e4ecf6" }, ht: HorizontalAlign.RIGHT },
};

const TITLE_HEIGHT = 34;
const pixelsFor = (characters: number) => Math.round(7.5 * characters + 6);

export function exampleSheet(
  example: WorkedExample,
  functionNames: readonly string[],
): Partial<IWorksheetData> & { id: string } {
  const cells = example.rows.map((row) =>
    row.map((cell): ICellData =>
      typeof cell === "object" ? { f: withNamespace(cell.formula, functionNames) } : constantCell(cell),
    ),
  );
  for (const { range, style, numberFormat } of example.formats) {
    const look = { ...(style && STYLES[style]), ...(numberFormat && { n: { pattern: numberFormat } }) };
    Range.foreach(deserializeRangeWithSheet(range).range, (row, column) => {
      const cell = ((cells[row] ??= [])[column] ??= {});
      cell.s = { ...(cell.s as IStyleData | undefined), ...look };
    });
  }
  return {
    ...ROOMY,
    id: "example",
    name: example.sheetName,
    cellData: { ...cells.map((row) => ({ ...row })) },
    columnData: { ...example.columnWidths.map((characters) => ({ w: pixelsFor(characters) })) },
    rowData: { 0: { h: TITLE_HEIGHT } },
  };
}
