// Excel on the web refuses a request or a reply of over 5 MB, and one large one would also freeze the page.
import type { Area } from "./area";
import type { Contents, Entry, Workbook } from "./workbook";

/** At 100 bytes a cell, with its type and its format, a piece is 1 MB. */
export const CELLS_A_PIECE = 10_000;

export const rowsAPiece = (columns: number): number => Math.max(1, Math.floor(CELLS_A_PIECE / columns));

/** An area as bands of whole rows. */
export function piecesOf(area: Area): Area[] {
  const step = rowsAPiece(area.columns);
  return Array.from({ length: Math.ceil(area.rows / step) }, (_, index) => ({
    ...area,
    row: area.row + index * step,
    rows: Math.min(step, area.rows - index * step),
  }));
}

export async function readContents(workbook: Workbook, area: Area): Promise<Required<Contents>> {
  const pieces = [];
  for (const piece of piecesOf(area)) pieces.push(await workbook.readContents(piece));
  return {
    entries: pieces.flatMap((piece): readonly (readonly Entry[])[] => piece.entries),
    formats: pieces.flatMap((piece) => piece.formats),
  };
}

export async function writeContents(workbook: Workbook, area: Area, { entries, formats }: Contents): Promise<void> {
  for (const piece of piecesOf(area)) {
    const [from, to] = [piece.row - area.row, piece.row - area.row + piece.rows];
    await workbook.write(piece, { entries: entries.slice(from, to), formats: formats?.slice(from, to) });
  }
}
