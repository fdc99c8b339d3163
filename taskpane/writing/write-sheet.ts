// Puts a table, which may be very large, on a new sheet.
import { SHEET_COLUMNS, SHEET_ROWS, type Area } from "../workbook/area";
import type { Entry, Workbook } from "../workbook/workbook";
import type { Packed } from "../workers/packed";
import { allOrNothing } from "./all-or-nothing";
import { freeSheetName } from "./names";

/** `onProgress` is told the share that is written, and may throw to stop: the sheet is then taken away again. */
export async function writeSheet(
  workbook: Workbook,
  name: string,
  { rows, columns, pieces }: Packed,
  onProgress?: (share: number) => void,
): Promise<Area> {
  if (rows === 0) throw new Error("The file is empty.");
  if (rows > SHEET_ROWS || columns > SHEET_COLUMNS) {
    throw new Error(`${rows} rows of ${columns} columns are more than a sheet holds. Use the stateprice command.`);
  }
  const area = { sheet: await freeSheetName(workbook, name), row: 0, column: 0, rows, columns };
  return allOrNothing(async (onFailure) => {
    await workbook.addSheet(area.sheet, area);
    onFailure(() => workbook.deleteSheet(area.sheet));
    let row = 0;
    for (const piece of pieces) {
      const entries = JSON.parse(piece) as Entry[][];
      await workbook.write({ ...area, row, rows: entries.length }, { entries });
      row += entries.length;
      onProgress?.(row / rows);
    }
    await workbook.reveal(area);
    return area;
  });
}
