// Univer's cells as the pane's, and back.
import { CellValueType, type ICellData, type Nullable } from "@univerjs/presets";
import type { Cell } from "../../src";
import { GENERAL, SPILLED, type Entry } from "../../taskpane/workbook/workbook";
import { constantCell } from "../sheets/cells";

/** Univer holds an error as its text. */
const ERROR = /^#(N\/A|NAME\?|(VALUE|REF|DIV\/0|NUM|NULL|SPILL|CALC)!)$/;

/** Univer merges what is written into what is there, so each part of a cell is cleared by name. */
const CLEARED: ICellData = { v: null, t: null, f: null, si: null, p: null, custom: null };

function plainValue(cell: Nullable<ICellData>): number | string | boolean | null {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v ?? null;
  return cell?.t === CellValueType.BOOLEAN && value !== null ? Boolean(value) : value;
}

export function cellFromUniver(cell: Nullable<ICellData>): Cell {
  const value = plainValue(cell);
  return typeof value === "string" && ERROR.test(value) ? { error: value } : value;
}

/** `stored` is what the cell itself holds, and `shown` includes what is spilled over it. */
export function entryFromUniver(formula: string, stored: Nullable<ICellData>, shown: Nullable<ICellData>): Entry {
  if (formula !== "") return { formula };
  const value = plainValue(stored);
  if (value !== null && value !== "") return value;
  return plainValue(shown) === null || value === "" ? null : SPILLED;
}

export function entryToUniver(entry: Entry, format?: string): ICellData {
  const style = format === undefined ? {} : { s: { n: format === GENERAL ? null : { pattern: format } } };
  if (entry === null || typeof entry !== "object") return { ...CLEARED, ...constantCell(entry ?? ""), ...style };
  return { ...CLEARED, f: "formula" in entry ? entry.formula : null, ...style };
}
