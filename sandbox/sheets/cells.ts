import { CellValueType, type ICellData } from "@univerjs/presets";

/** A cell with its type stated, so that Univer takes text as text whatever it spells. */
export function constantCell(value: number | string | boolean): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  return value === "" ? {} : { v: value, t: CellValueType.STRING };
}
