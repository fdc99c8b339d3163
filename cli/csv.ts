import Papa from "papaparse";
import type { Rows } from "../src";

/** A spreadsheet takes text that starts so for a formula, unless it has an apostrophe before it. */
const FORMULA = /^\s*[=+\-@]/;

export const csvOf = (rows: Rows) => `${Papa.unparse(rows, { escapeFormulae: FORMULA, newline: "\n" })}\n`;
