import type { Area } from "../../taskpane/workbook/area";

/** Excel's current region: grown from a cell until it is ringed by empty ones, corners included. */
export function regionAround(cell: Area, isFilled: (row: number, column: number) => boolean): Area {
  let [top, left, bottom, right] = [cell.row, cell.column, cell.row, cell.column];
  const anyFilled = (firstRow: number, lastRow: number, firstColumn: number, lastColumn: number) => {
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        if (row >= 0 && column >= 0 && isFilled(row, column)) return true;
      }
    }
    return false;
  };
  for (;;) {
    if (anyFilled(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
    else if (anyFilled(top - 1, top - 1, left - 1, right + 1)) top--;
    else if (anyFilled(top, bottom, right + 1, right + 1)) right++;
    else if (anyFilled(top, bottom, left - 1, left - 1)) left--;
    else return { sheet: cell.sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
