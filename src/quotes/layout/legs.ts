// Splits a table's columns into legs: one for a row an option, two for calls and puts side by side.
import { InputError, quoted, type Cells } from "../../input";
import { OPTION_TYPES, type OptionType } from "../../vanilla";
import { numberIn } from "../text/numbers";
import { strikeIn, symbolIn } from "../text/symbols";
import { isOneOf, PRICE_ROLES, QUOTE_ROLES, STRIKE_ROLES, type Column, type Role } from "./roles";

/** Where one option of a row has each of its parts. */
export interface Leg {
  readonly at: Readonly<Partial<Record<Role, number>>>;
  readonly type?: OptionType;
}

const PER_OPTION: readonly Role[] = [...QUOTE_ROLES, "volume", "openinterest", "symbol", "type"];
/** This share of the steps from strike to strike must agree before they show a direction. */
const CLEAR_SHARE = 0.75;

/** Calls fall as the strike rises, and puts rise. Undefined if there are fewer than `least` steps, or they disagree. */
export function typeByTrend(
  points: readonly (readonly [strike: number, price: number])[],
  least = 1,
): OptionType | undefined {
  const known = points.filter(([strike, price]) => Number.isFinite(strike) && price > 0);
  const steps = known.slice(1).map(([strike, price], index) => (strike - known[index][0]) * (price - known[index][1]));
  const [falls, rises] = [steps.filter((step) => step < 0).length, steps.filter((step) => step > 0).length];
  if (falls + rises < least || Math.max(falls, rises) < CLEAR_SHARE * (falls + rises)) return undefined;
  return falls > rises ? "call" : "put";
}

/** The best columns of each role. */
function bestByRole(columns: readonly Column[], isWanted: (column: Column) => boolean): Map<Role, number[]> {
  const best = new Map<Role, number[]>();
  columns.forEach((column, index) => {
    if (column.role === undefined || !isWanted(column)) return;
    const rivals = best.get(column.role) ?? [];
    const lead = rivals.length === 0 ? 1 : column.score - columns[rivals[0]].score;
    if (lead >= 0) best.set(column.role, lead > 0 ? [index] : [...rivals, index]);
  });
  return best;
}

/** Gives a side to each column that a table has twice, from the prices under it, or else from its place. */
function withSides(columns: readonly Column[], sample: Cells): readonly Column[] {
  const open = bestByRole(columns, ({ side }) => side === undefined);
  const hasTypeColumn = open.get("type")?.length === 1 && (open.get("strike")?.length ?? 0) < 2;
  const twice = QUOTE_ROLES.filter((role) => (open.get(role)?.length ?? 0) > 1);
  const [firstRole] = twice;
  if (firstRole === undefined || hasTypeColumn) return columns;
  const [first, second, third] = open.get(firstRole) ?? [];
  const strikeAt = columns.findIndex(({ role }) => isOneOf(STRIKE_ROLES, role));
  const symbolAt = columns.findIndex(({ role }) => role === "symbol");
  if (strikeAt < 0 && columns.filter(({ role }) => role === "symbol").length < 2) return columns;
  const strikes = sample.map(
    (row) => (strikeAt >= 0 ? strikeIn(row[strikeAt]) : symbolIn(row[symbolAt], "mdy"))?.strike ?? NaN,
  );
  const trend = (index: number) =>
    isOneOf(PRICE_ROLES, columns[index].role)
      ? typeByTrend(sample.map((row, at) => [strikes[at], numberIn(row[index])]))
      : undefined;
  const other = (side?: OptionType) => side && (side === "call" ? "put" : "call");
  if (third !== undefined || (trend(first) !== undefined && trend(first) === trend(second))) {
    if (
      columns[first].header !== columns[second].header &&
      columns[first].likelySide === undefined &&
      third === undefined &&
      symbolAt >= 0
    )
      return columns;
    throw new InputError(
      `Several columns could be ${quoted(columns[first].header)}, and they are not one of calls and one of puts. Name the columns to read with the option columns.`,
    );
  }
  const hinted = columns[first].likelySide === columns[second].likelySide ? undefined : columns[first].likelySide;
  const left = trend(first) ?? other(trend(second)) ?? hinted ?? "call";
  const isAroundStrike = first < strikeAt && strikeAt < second;
  return columns.map((column, index) => {
    const places = (column.role && open.get(column.role)) ?? [];
    if (!places.includes(index)) return column;
    if (places.length === 2) {
      const [own, twin] = [trend(index), trend(places[0] + places[1] - index)];
      const byPlace = index === places[0] ? left : other(left);
      return { ...column, side: own && own === other(twin) ? own : byPlace };
    }
    if (!isOneOf(PER_OPTION, column.role) || !isAroundStrike) return column;
    return { ...column, side: index < strikeAt ? left : other(left) };
  });
}

/** The legs, and the columns as they read them: one that lost to a rival has no role. */
export function legsOf(suggested: readonly Column[], sample: Cells): { legs: Leg[]; columns: Column[] } {
  const columns = withSides(suggested, sample);
  const sides = OPTION_TYPES.filter((type) =>
    columns.some(({ role, side }) => side === type && isOneOf(QUOTE_ROLES, role)),
  );
  const shared = [...bestByRole(columns, ({ side }) => side === undefined)];
  const hasOwnPrices = columns.some(({ role, side }) => side !== undefined && isOneOf(PRICE_ROLES, role));
  const hasSharedPrices = shared.some(([role]) => isOneOf(PRICE_ROLES, role));
  const isByRow = sides.length === 0 || (hasSharedPrices && !hasOwnPrices);
  const legs = (isByRow ? [undefined] : sides).map((type): Leg => {
    // Beside a call's and a put's own prices, a bare "Price" or "Last" is the underlying's.
    const common = shared.filter(([role]) => isByRow || sides.length < 2 || !isOneOf([...PRICE_ROLES, "type"], role));
    const own = bestByRole(columns, ({ side, role }) => side === type || (isByRow && role === "symbol"));
    return { type, at: Object.fromEntries([...common, ...own].map(([role, places]) => [role, places[0]])) };
  });
  const isRead = (index: number) => legs.some(({ at }) => Object.values(at).includes(index));
  return {
    legs,
    columns: columns.map((column, index) => (isRead(index) ? column : { header: column.header, score: 0 })),
  };
}
