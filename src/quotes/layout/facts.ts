// Facts under their labels, among the quotes: "Date, Spot, Rate" over one row, or "Expiry, Forward" over a row an expiry.
import { isBlank, type Cells } from "../../input";
import { isNumber } from "./columns";
import { isFilled, textOf } from "./headers";
import { columnOfHeader, isOneOf, MARKET_ROLES, TIME_ROLES } from "./roles";
import type { Row } from "./sheet";
import { isTermRow } from "./term-values";
import { isWordedTime } from "./unrolling";

/** Whether a row labels the facts in the row under it, as "Date, Spot, Rate" does. */
export function labelsFacts(row: Row): boolean {
  const labels = row.filter((cell) => !isBlank(cell));
  const isLabel = (text: string) =>
    !/\d/.test(text) && isOneOf([...MARKET_ROLES, ...TIME_ROLES, "symbol"], columnOfHeader(text).role);
  return labels.length > 1 && labels.map(textOf).every(isLabel);
}

/** The rows under the labels in row `index` that hold their values. They may look like quotes, but are none. */
export function factRows(cells: Cells, index: number): Row[] {
  const labels = cells[index];
  const term = labels.findIndex((label) => isOneOf(["expiry", "days", "years"], columnOfHeader(textOf(label)).role));
  const isUnderLabels = (row?: Row) =>
    row !== undefined && isFilled(row) && row.every((cell, at) => isBlank(cell) || !isBlank(labels[at]));
  const rows: Row[] = [];
  for (let next = index + 1; isUnderLabels(cells[next]); next++) {
    const row = cells[next];
    // A chain repeats its expiry from row to row, and a table of forwards never does.
    const isOwnTerm =
      (isWordedTime(row[term]) || isNumber(row[term])) &&
      ![...rows, cells[next + 1] ?? []].some((other) => other[term] === row[term]);
    if (
      rows.length > 0 &&
      !(isOwnTerm && labels.every((label, at) => isBlank(label) || isBlank(row[at]) === isBlank(rows[0][at])))
    )
      break;
    if (!row.some((cell) => !isBlank(cell) && (isNumber(cell) || isWordedTime(cell)))) break;
    rows.push(row);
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
