// The names of what the pane writes: workbook names and sheet names.
import { columnOfLetters, SHEET_COLUMNS, SHEET_ROWS } from "../workbook/area";

const LONGEST_NAME = 200;
const LONGEST_SHEET_NAME = 31;

function readsAsCell(name: string): boolean {
  const match = /^([A-Z]{1,3})(\d+)$/i.exec(name);
  if (match && columnOfLetters(match[1]) < SHEET_COLUMNS && Number(match[2]) <= SHEET_ROWS) return true;
  return /^(R\d*)?(C\d*)?$/i.test(name);
}

/** Why Excel would refuse a name, if it would. */
export function nameFault(name: string): string | undefined {
  if (name === "") return "Type a name, such as March_fit.";
  if (name.length > LONGEST_NAME) return `A name has at most ${LONGEST_NAME} characters.`;
  if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name)) {
    return "A name starts with a letter, and has only letters, digits, dots and underscores.";
  }
  if (readsAsCell(name) || /^(true|false)$/i.test(name)) {
    return `Excel reads ${name} as a cell or a value. Try ${name}_fit.`;
  }
  return undefined;
}

/** A valid name from any words: "SPX" and "2023-03-17" give SPX_2023_03_17. */
export function nameFrom(...words: string[]): string {
  const joined = words.join("_").replace(/[^\p{L}\d]+/gu, "_");
  const name = joined.replace(/^_|_$/g, "").slice(0, LONGEST_NAME / 2);
  return nameFault(name) ? `Fit_${name}` : name;
}

/** `wanted` as Excel allows it, with a number after it if one of `sheets` has that name. */
export function freeSheetName(sheets: readonly string[], wanted: string): string {
  // Excel keeps the name History for itself.
  const taken = new Set(["history", ...sheets.map((name) => name.toLowerCase())]);
  const stem = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, " ").trim() || "Quotes";
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` ${copy}`;
    const name = stem.slice(0, LONGEST_SHEET_NAME - suffix.length).trim() + suffix;
    if (!taken.has(name.toLowerCase())) return name;
  }
}
