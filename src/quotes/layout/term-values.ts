// A value for each expiry, apart from the quotes, as in the row "Forward, 99, 101, 103". None may pass for another's.
import { isBlank, type Cell, type Cells } from "../../input";
import { numberIn } from "../text/numbers";
import { filledOf, textOf } from "./headers";
import {
  columnOfHeader,
  EXPIRY_ROLES,
  isOneOf,
  MARKET_ROLES,
  QUOTE_ROLES,
  STRIKE_ROLES,
  withoutRole,
  type Column,
  type Role,
} from "./roles";
import type { Row } from "./sheet";

/** Prices further apart than this factor are unrelated, as a price and its change are. */
const WIDEST_PRICE_RATIO = 3;
/** Two prices of the underlying within this share are its bid and its ask. */
const WIDEST_SPOT_SPREAD = 0.005;
const LARGEST_PERCENT_RATE = 30;

function areOfOneKind(role: Role | undefined, first: number, other: number): boolean {
  if (role === "rate" || role === "dividend") return Math.abs(other) < LARGEST_PERCENT_RATE;
  if (role === "days" || role === "years") return other > first;
  const gap = Math.abs(Math.log(other / first));
  return (
    isOneOf(MARKET_ROLES, role) && gap < Math.log(WIDEST_PRICE_RATIO) && !(role === "spot" && gap < WIDEST_SPOT_SPREAD)
  );
}

/** Whether the filled cells from `start` on are a label and then several different values of it. */
export function startsTermValues(cells: readonly Cell[], start: number): boolean {
  const label = textOf(cells[start]);
  const first = numberIn(cells[start + 1]);
  if (label === "" || /\d/.test(label) || Number.isNaN(first)) return false;
  const { role, score } = columnOfHeader(label);
  let next = start + 2;
  while (numberIn(cells[next]) === first) next++;
  return score >= 0 && areOfOneKind(role, first, numberIn(cells[next]));
}

export const isTermRow = (row: Row) => startsTermValues(filledOf(row), 0);

export const skippedNote = (role?: Role) =>
  `skipped the values of ${role} that stand apart from the quotes: put each in its expiry's rows`;

/** A note for each label whose values stand among titles, where nothing ties them to the expiries. */
export function skippedTermValues(titles: Cells): string[] {
  const labels = titles.map(filledOf).flatMap((cells) => cells.filter((_, at) => startsTermValues(cells, at)));
  return labels.map((label) => skippedNote(columnOfHeader(textOf(label)).role));
}

/**
 * The columns without a short table of forwards or rates that stands beside the quotes, across an empty column. It has
 * expiries of its own, and its rows are not the quotes'.
 */
export function withoutTermTable(columns: readonly Column[], sample: Cells): { columns: Column[]; notes: string[] } {
  const parts: number[][] = [[]];
  columns.forEach(({ header }, at) => (header === "" ? parts.push([]) : parts[parts.length - 1].push(at)));
  const find = (part: number[], roles: readonly Role[]) => part.filter((at) => isOneOf(roles, columns[at].role));
  const datedRows = (part: number[]) => {
    const places = find(part, EXPIRY_ROLES);
    return sample.filter((row) => places.some((at) => !isBlank(row[at]))).length;
  };
  const hasOptions = (part: number[]) => find(part, [...STRIKE_ROLES, ...QUOTE_ROLES]).length > 0;
  const quoteRows = Math.max(0, ...parts.filter(hasOptions).map(datedRows));
  const apart = parts
    .filter((part) => !hasOptions(part) && find(part, MARKET_ROLES).length > 0)
    .filter((part) => datedRows(part) > 0 && datedRows(part) < quoteRows)
    .flat();
  return {
    columns: columns.map((column, at) => (apart.includes(at) ? withoutRole(column) : column)),
    notes: find(apart, MARKET_ROLES).map((at) => skippedNote(columns[at].role)),
  };
}
