// A large table as a few strings. Posting those to a worker is a copy of bytes; posting its cells would block the page.
import type { Cell, Cells } from "../../src";
import { rowsAPiece } from "../workbook/pieces";

export interface Packed {
  readonly rows: number;
  readonly columns: number;
  /** Bands of rows, as JSON. */
  readonly pieces: readonly string[];
}

/** Short rows are filled with empty cells. */
export function pack(cells: Cells): Packed {
  const columns = cells.reduce((widest, row) => Math.max(widest, row.length), 1);
  const step = rowsAPiece(columns);
  const filled = (row: readonly Cell[]) => Array.from({ length: columns }, (_, column) => row[column] ?? null);
  const pieces = Array.from({ length: Math.ceil(cells.length / step) }, (_, index) =>
    JSON.stringify(cells.slice(index * step, (index + 1) * step).map(filled)),
  );
  return { rows: cells.length, columns, pieces };
}

export function unpack({ pieces }: Packed): Cell[][] {
  return pieces.flatMap((piece) => JSON.parse(piece) as Cell[][]);
}
