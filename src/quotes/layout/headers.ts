// A header of one row or two, as a name for each column.
import { isBlank, type Cell, type Cells } from "../../input";
import { isNumber } from "./columns";
import { columnOfHeader, isOneOf, PRICE_ROLES, type Column } from "./roles";
import { meaningOf, type Concept } from "./vocabulary";

type Row = readonly Cell[];

/** Words that say little until the row above completes them, as "Bid" does over "Price" and "Size". */
const DEPENDENT: readonly Concept[] = ["call", "put", "price", "vol", "implied", "volume", "interest", "date", "other"];

export const textOf = (cell: Cell) => (typeof cell === "string" ? cell.trim() : "");
/** A title's number, alone or after its label. */
const isFact = (cell: Cell) => (!isBlank(cell) && isNumber(cell)) || /[:=]\s*[+-]?\d/.test(textOf(cell));
export const isTotal = (row: Row) => /^(grand |sub)?(totals?|sum|summe|average|gesamt)\b/i.test(textOf(row[0]));
export const filledOf = (row: Row) => row.filter((cell) => !isBlank(cell));
export const isFilled = (row: Row) => row.some((cell) => !isBlank(cell));

/** Whether a row is words alone, at least `least` of them ones that head a column. */
export function isHeaderLike(row: Row | undefined, least = 2): row is Row {
  if (!row) return false;
  // An unnamed column may be headed by its number, and a label with its value may stand beside the table.
  const isBeside = (at: number) => at > 3 && isBlank(row[at - 2]) && textOf(row[at - 1]) !== "";
  if (row.filter((cell, at) => !isBlank(cell) && isNumber(cell) && !isBeside(at)).length > row.length / 8) return false;
  return (
    row.filter((cell) => !/\d{2}\D\d/.test(textOf(cell)) && meaningOf(textOf(cell)).concepts.size > 0).length >= least
  );
}

/** Up to `count` filled rows from `start` on, some from the top and the rest spread over the table. */
export function sampleRows(cells: Cells, start: number, end: number, count = 120): Cells {
  const step = Math.max(Math.floor((end - start) / count), 1);
  const rows: Row[] = [];
  for (let index = start; index < end; index += rows.length < count / 4 ? 1 : step) {
    if (isFilled(cells[index])) rows.push(cells[index]);
  }
  return rows;
}

/** The columns under `lower`. A cell of `upper` reaches to the right until the next, as a merged cell does. */
export function headerColumns(lower: Row, upper: Row | undefined, width: number): Column[] {
  const isGroups = isHeaderLike(upper, 1) && !upper.some(isFact);
  const above = isGroups ? Array.from({ length: width }, (_, index) => textOf(upper[index])) : [];
  const isTitle = above.filter(Boolean).length === 1;
  const hasOwnVols = lower.some((cell) => meaningOf(textOf(cell)).concepts.has("implied"));
  let reaching = "";
  const columns = Array.from({ length: width }, (_, index): Column => {
    const own = textOf(lower[index]);
    if (own === "") reaching = "";
    reaching = above[index] || reaching;
    if (own === "") return columnOfHeader(above[index] ?? "");
    const [group, { concepts }] = [meaningOf(reaching), meaningOf(own)];
    const alone = columnOfHeader(own);
    const isVolGroup =
      group.unknown === 0 && !hasOwnVols && (group.concepts.has("vol") || group.concepts.has("implied"));
    if (isVolGroup && isOneOf(["bid", "ask", "mid"], alone.role)) return columnOfHeader(`${reaching} ${own}`);
    if (isTitle && !(above[index] && group.unknown === 0 && group.concepts.has("strike"))) return alone;
    const sides = (["call", "put"] as const).filter((side) => group.concepts.has(side));
    if (sides.length === 1 && group.concepts.size === 1) return { ...alone, likelySide: sides[0] };
    const isDependent = [...concepts].every((concept) => DEPENDENT.includes(concept));
    const isOfUnderlying = group.concepts.has("underlying") && isOneOf(PRICE_ROLES, alone.role);
    const isJoined = group.unknown === 0 && (isDependent || isOfUnderlying || sides.length === 1);
    return isJoined ? columnOfHeader(`${reaching} ${own}`.trim()) : alone;
  });
  return columns;
}
