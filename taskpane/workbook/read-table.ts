// From a selection to the cells of a table.
import type { Packed } from "../workers/packed";
import { address, isOneCell, overlap, type Area } from "./area";
import { piecesOf } from "./pieces";
import type { Workbook } from "./workbook";

/** Beyond this, each worker's copy of the table runs to hundreds of megabytes. */
const MOST_CELLS = 5_000_000;

/** The table around one cell, or the part of a larger selection that is in use, as for whole columns. */
export async function tableAt(workbook: Workbook, selection: Area): Promise<Area> {
  const wanted = isOneCell(selection) ? await workbook.regionAround(selection) : selection;
  const used = await workbook.usedArea(selection.sheet);
  const area = used && overlap(wanted, used);
  if (!area || isOneCell(area)) {
    throw new Error(`There is no table at ${address(selection)}. Select the quotes, or one cell among them.`);
  }
  if (area.rows * area.columns > MOST_CELLS) {
    throw new Error(`${address(area)} is over 5 million cells. Select fewer, or use the stateprice command.`);
  }
  return area;
}

/** `onProgress` is told how many rows are read, and may throw to stop. */
export async function readTable(workbook: Workbook, area: Area, onProgress: (rows: number) => void): Promise<Packed> {
  const pieces: string[] = [];
  for (const piece of piecesOf(area)) {
    pieces.push(JSON.stringify(await workbook.readValues(piece)));
    onProgress(piece.row + piece.rows - area.row);
  }
  return { rows: area.rows, columns: area.columns, pieces };
}
