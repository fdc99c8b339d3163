// Facts under their labels, among the quotes: "Date, Spot, Rate" over one row, or "Expiry, Forward" over a row an expiry.
import { isBlank, type Cell, type Cells } from "../../input";
import { isNumber } from "./columns";
import { filledOf, textOf } from "./headers";
import { columnOfHeader, EXPIRY_ROLES, isOneOf, MARKET_ROLES, TIME_ROLES } from "./roles";
import type { Row } from "./sheet";
import { isTermRow } from "./term-values";
import { isWordedTime } from "./unrolling";

const isValue = (cell: Cell) => isNumber(cell) || isWordedTime(cell);

/** Whether a row labels the facts in the row under it, as "Date, Spot, Rate" does. */
export function labelsFacts(row: Row): boolean {
  const labels = filledOf(row);
  const isLabel = (text: string) =>
    !/\d/.test(text) && isOneOf([...MARKET_ROLES, ...TIME_ROLES, "symbol"], columnOfHeader(text).role);
  return labels.length > 1 && labels.map(textOf).every(isLabel);
}

/** The rows under the labels in row `index` that hold their values. They may look like quotes, but are none. */
export function factRows(cells: Cells, index: number): Row[] {
  const labels = cells[index];
  const term = labels.findIndex((label) => isOneOf(EXPIRY_ROLES, columnOfHeader(textOf(label)).role));
  const holdsFacts = (row?: Row) =>
    row !== undefined &&
    row.every((cell, at) => isBlank(cell) || !isBlank(labels[at])) &&
    row.some((cell) => !isBlank(cell) && isValue(cell));
  const [rows, terms] = [new Array<Row>(), new Set<Cell>()];
  for (let next = index + 1; holdsFacts(cells[next]); next++) {
    const row = cells[next];
    // A chain repeats its expiry from row to row, and a table of forwards never does.
    const isNewTerm = isValue(row[term]) && !terms.has(row[term]) && cells[next + 1]?.[term] !== row[term];
    const isAlike = row.every((cell, at) => isBlank(cell) === isBlank(rows[0]?.[at]));
    if (rows.length > 0 && !(isNewTerm && isAlike)) break;
    rows.push(row);
    terms.add(row[term]);
  }
  return rows;
}

/** Each label as a title, with its value, or with all of them where they differ from one expiry to the next. */
export function factTitles(labels: Row, rows: Cells): Row[] {
  return labels.map((label, at) => {
    const values = [label, ...rows.map((row) => row[at])];
    return isTermRow(values) ? values : values.slice(0, 2);
  });
}
