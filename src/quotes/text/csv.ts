// Separated text to cells, from a file or from a paste that landed in one column.
import Papa from "papaparse";
import { isBlank, type Cell, type Cells } from "../../input";
import { checkRowCount } from "../limits";
import { MarkEvidence, numberIn } from "./numbers";

/** A comma comes last, because it also stands inside the numbers and dates of files that use the others. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLED_LINES = 200;
const SAMPLED_CHARACTERS = 200_000;
const DECLARED_SEPARATOR = /^"?sep=(.)"?\n/i;
const PLAIN = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const DIGITS_AND_MARKS = /^\s*[+-]?[\d.,]+\s*$/;

/** The first separator that splits most lines, and a header into as many fields as the rows. */
function separatorOf(text: string): string | undefined {
  const sample = text.slice(0, SAMPLED_CHARACTERS);
  const trials = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, {
      delimiter,
      newline: "\n",
      preview: SAMPLED_LINES,
      skipEmptyLines: true,
    });
    const split = data.filter((fields) => fields.length > 1);
    const width = split[split.length >> 1]?.length;
    const hasHeader = split.some((fields) => fields.length === width && fields.every((field) => !/^\W*\d/.test(field)));
    return { delimiter, share: split.length / Math.max(data.length, 1), hasHeader };
  });
  const best = Math.max(...trials.map(({ share }) => share));
  const likely = trials.filter(({ share }) => best > 0.2 && share >= 0.7 * best);
  return (likely.find(({ hasHeader }) => hasHeader) ?? likely.at(0))?.delimiter;
}

function splitLines(text: string): Cell[][] {
  const declared = DECLARED_SEPARATOR.exec(text);
  const delimiter = declared?.[1] ?? separatorOf(text);
  if (delimiter === undefined) {
    // Columns set apart by runs of spaces may have single spaces inside their headers.
    const gap = /\S {2,}\S/.test(text.slice(0, SAMPLED_CHARACTERS)) ? / {2,}| (?=[\d.-]+(?: |$))/ : / /;
    return text.split("\n").map((line) => line.trim().split(gap));
  }
  const body = declared ? text.slice(declared[0].length - 1) : text;
  // A quotation mark opens a field only straight after the separator.
  const tight = body.includes(`${delimiter} "`) ? body.split(`${delimiter} "`).join(`${delimiter}"`) : body;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n" }).data;
}

/** A rectangle of cells. Text becomes a number only where the whole text leaves no doubt about its decimal mark. */
export function cellsOfText(raw: string): Cell[][] {
  const text = raw.replace(/\r\r?\n?/g, "\n");
  for (let lines = 0, at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) checkRowCount(++lines);
  const rows = splitLines(text);
  while (rows.length > 0 && rows[rows.length - 1].every((cell) => cell === "")) rows.pop();
  const evidence = new MarkEvidence();
  let width = 0;
  for (const row of rows) {
    width = Math.max(width, row.length);
    for (const cell of row as string[]) if (cell.includes(",") && DIGITS_AND_MARKS.test(cell)) evidence.add(cell);
  }
  const hasDecimalCommas = evidence.mark === "comma";
  for (const row of rows) {
    for (let column = 0; column < width; column++) {
      const cell = (row[column] ?? "") as string;
      if (hasDecimalCommas && DIGITS_AND_MARKS.test(cell)) {
        const value = numberIn(cell, "comma");
        row[column] = Number.isNaN(value) ? cell : value;
      } else row[column] = PLAIN.test(cell) ? Number(cell) : cell;
    }
  }
  return rows;
}

/** The table that a range holds as lines of text in one column, or else the range itself. */
export function splitOneColumn(cells: Cells): Cells {
  const lines: string[] = [];
  for (let index = 0; index < cells.length; index++) {
    const filled = cells[index].filter((cell) => !isBlank(cell));
    if (filled.length > 1) return cells;
    if (typeof filled[0] === "string") lines[index] = filled[0];
  }
  return cellsOfText(Array.from(lines, (line) => line ?? "").join("\n"));
}
