// Cells as Office.js gives and takes them.
import type { Cell } from "../../src";
import { SPILLED, type Entry } from "./workbook";

export type OfficeValue = number | string | boolean;

/** An error and the text that spells it have the same value, and only the type tells them apart. */
export function cellFromOffice(value: OfficeValue, type: string): Cell {
  return type === "Error" ? { error: String(value) } : value;
}

export function entryFromOffice(formula: OfficeValue, value: OfficeValue, type: string): Entry {
  // Text such as '=1+1 is its own "formula". A real formula differs from its value.
  if (typeof formula === "string" && formula.startsWith("=") && formula !== value) return { formula };
  if (formula === "") return type === "Empty" ? null : SPILLED;
  return type === "Error" ? { formula: String(formula) } : value;
}

/** Excel parses a string as if it were typed, so text gets the apostrophe that a user would type before it. */
export function entryToOffice(entry: Entry): OfficeValue {
  // To Office.js, null means "leave this cell alone".
  if (entry === null || entry === "") return "";
  if (typeof entry === "object") return "formula" in entry ? entry.formula : "";
  return typeof entry === "string" ? `'${entry}` : entry;
}
