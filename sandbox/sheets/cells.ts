import { CellValueType, type ICellData } from "@univerjs/presets";
import { isErrorCell, type Cell, type Cells } from "../../src";

/** A cell with its type stated, so that Univer takes text as text whatever it spells. */
export function constantCell(cell: Cell): ICellData {
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  return cell ? { v: isErrorCell(cell) ? cell.error : cell, t: CellValueType.STRING } : {};
}

export function widthOf(cells: Cells): number {
  return cells.reduce((widest, row) => Math.max(widest, row.length), 0);
}
