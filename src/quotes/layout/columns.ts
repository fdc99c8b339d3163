// Checks what the headers suggest against the cells below them, and applies the option `columns`.
import { InputError, isBlank, quoted, suggestion, type Cell, type Cells } from "../../input";
import { clockIn, LONGEST_YEARS, momentIn, orderOf, simplified, tenorIn } from "../text/dates";
import { numberIn, priceIn } from "../text/numbers";
import { strikeIn, symbolIn, typeIn } from "../text/symbols";
import {
  columnOfHeader,
  isOneOf,
  NUMBER_ROLES,
  PRICE_ROLES,
  ROLE_WORDS,
  SKIP,
  STRIKE_ROLES,
  TIME_ROLES,
  type Column,
} from "./roles";
import { meaningOf } from "./vocabulary";

const PLACEHOLDER = /^[\s\-–—.*_?]*$|^\s*(#.*|n\/?a|n\.a\.|nan|null|none|nil|unch)\s*$/i;

/** Whether a cell says nothing: blank, an error, or a stand-in such as "-" or "N/A". */
export const isMissing = (cell: Cell) =>
  isBlank(cell) || typeof cell === "object" || (typeof cell === "string" && PLACEHOLDER.test(cell));

export const isNumber = (cell: Cell) => !Number.isNaN(numberIn(cell));
export const isDate = (cell: Cell) => Boolean(momentIn(cell, "mdy") ?? momentIn(cell, "dmy"));
const isSymbol = (cell: Cell) => symbolIn(cell, "mdy") !== undefined;

/** The score of a column of two codes, such as 0 and 1, whose meaning only the prices can show. */
export const CODED_TYPE = -10;
/** From this many rows, a value that never changes is not an option's own. */
const FEWEST_FOR_CONSTANT = 5;

function typeColumn({ role, header, side }: Column, all: Cell[], cells: Cell[]): number | undefined {
  const { concepts } = meaningOf(header);
  if (concepts.has("other")) return undefined;
  const types = cells.flatMap((cell) => typeIn(cell) ?? []);
  if (types.length > 0.7 * cells.length && (role === "type" || role === undefined || role === "symbol")) {
    // An exchange's code may be a C or a P, too.
    const hasBoth = new Set(types).size > 1;
    if (hasBoth || role === "type" || String(cells[0]).length > 2) return Number(role === "type") + 2 * Number(hasBoth);
  }
  const isFlag =
    side !== undefined && concepts.size === 1 && all.every((cell) => /^(-?1|0|true|false|)$/i.test(String(cell ?? "")));
  const codes = new Set(all.map((cell) => (isBlank(cell) ? 0 : cell)));
  if ((role === "type" || isFlag) && codes.size === 2) return CODED_TYPE + Number(concepts.has("call"));
  return undefined;
}

function timeColumn({ role, header }: Column, cells: Cell[], hasYearColumn: boolean): Column["role"] {
  const most = (test: (cell: Cell) => unknown, share = 0.5) => cells.filter(test).length > share * cells.length;
  const isWhole = (low: number, high: number) =>
    most((cell) => numberIn(cell) % 1 === 0 && numberIn(cell) >= low && numberIn(cell) <= high, 0.99);
  if (role === "expiry") {
    const { concepts } = meaningOf(header);
    // A year, a month or a day of the calendar is no count.
    if (hasYearColumn && (isWhole(1970, 2100) || (isWhole(0, 31) && (concepts.has("month") || concepts.has("day")))))
      return undefined;
    const areYears = most((cell) => numberIn(cell) <= LONGEST_YEARS, 0.99) && most((cell) => numberIn(cell) % 1, 0);
    if ((areYears && !/month/i.test(header)) || (concepts.has("year") && isWhole(1, LONGEST_YEARS))) return "years";
    return most((cell) => isDate(cell) || tenorIn(cell) || isNumber(cell), 0.3) ? role : undefined;
  }
  if (role === "days" || role === "years") return most((cell) => tenorIn(cell) || isNumber(cell)) ? role : undefined;
  if (role !== "time") return most(isDate) ? role : undefined;
  if (most(isDate, 0.9)) return "lasttrade";
  return most((cell) => clockIn(String(cell)).time ?? isNumber(cell), 0.99) ? role : undefined;
}

interface Surroundings {
  readonly hasPrices: boolean;
  readonly hasYearColumn: boolean;
}

function checkedColumn(column: Column, all: Cell[], { hasPrices, hasYearColumn }: Surroundings): Column {
  const { role, header, score } = column;
  const cells = all.filter((cell) => !isMissing(cell));
  const most = (test: (cell: Cell) => unknown, share = 0.5) => cells.filter(test).length > share * cells.length;
  const as = (other?: Column["role"], own = score): Column => ({ ...column, role: other, score: own });
  if (most(isSymbol)) return as("symbol", role === "symbol" ? 1 : 0);
  const typeScore = typeColumn(column, all, cells);
  if (typeScore !== undefined) return { ...as("type", typeScore), side: undefined };
  if (cells.length === 0) return isOneOf(NUMBER_ROLES, role) && score >= 0 ? column : as();
  if (role === "type") return as();
  const { concepts } = meaningOf(header);
  const distinct = new Set(cells).size;
  if (role === "symbol" || (role === "spot" && !most(isNumber))) {
    // The code of a single option has digits, and does not recur.
    const isRoot =
      distinct <= Math.max(cells.length / 3, 1) || (cells.length === all.length && !/\d/.test(cells.join()));
    return as(isRoot && !most(isNumber) ? "root" : undefined, score - 1);
  }
  if (isOneOf(STRIKE_ROLES, role)) return most((cell) => !Number.isNaN(strikeIn(cell).strike), 0.3) ? column : as();
  if (isOneOf(TIME_ROLES, role)) {
    const found = timeColumn(column, cells, hasYearColumn);
    return as(found, role === "time" && found === "lasttrade" ? score + 1 : score);
  }
  // Under "Bid (size)" stand both.
  const priced = role ? undefined : columnOfHeader(header.replace(/size|qty/i, ""));
  if (isOneOf(["bid", "ask"], priced?.role) && most((cell) => !isNumber(cell) && priceIn(cell) > 0))
    return { ...column, ...priced, header };
  if (!isOneOf(NUMBER_ROLES, role)) return column;
  if (role === "last" && most((cell) => !isNumber(cell) && isDate(cell))) return as("lasttrade");
  const isPrice = isOneOf(PRICE_ROLES, role);
  if (
    !most((cell) => !Number.isNaN(isPrice ? priceIn(cell, undefined, Number(role === "bidask")) : numberIn(cell)), 0.3)
  )
    return as();
  // The same "Price" in every row is the underlying's.
  if (isPrice && distinct === 1 && cells.length >= FEWEST_FOR_CONSTANT) return as(role, score - 1);
  // Beside prices, a bare "Vol" of whole numbers is a volume, and "Bid Vol" a size.
  const isBareVol = concepts.has("vol") && !concepts.has("implied") && role !== "normalvol";
  if (isBareVol && hasPrices && cells.filter(isNumber).every((cell) => Number.isInteger(numberIn(cell)))) {
    return as(role === "vol" ? "volume" : undefined);
  }
  return column;
}

/** Drops or changes the roles that another column contradicts. */
function reconciled(columns: Column[], sample: Cells): Column[] {
  const best = (role: Column["role"]) =>
    columns.reduce((at, each, index) => (each.role === role && !(columns[at]?.score >= each.score) ? index : at), -1);
  const most = (test: (row: Cells[number]) => boolean) => 2 * sample.filter(test).length > sample.length;
  const [strike, date, stamp] = [best("strike"), best("date"), best("lasttrade")];
  const dayIn = (cell: Cell) =>
    orderOf(String(cell)) === "either" ? NaN : Number((momentIn(cell, "mdy") ?? momentIn(cell, "dmy"))?.day);
  const contradicts = (at: number) =>
    most((row) => {
      const digits = Math.log10(Number(symbolIn(row[at], "mdy")?.strike) / strikeIn(row[strike]).strike);
      return Math.abs(digits - Math.round(digits)) > 1e-3;
    });
  const firstSymbol = columns.findIndex(({ role }) => role === "symbol");
  const isStrikeWrong = strike >= 0 && columns[strike].score < 0 && firstSymbol >= 0 && contradicts(firstSymbol);
  const needsAxis = !columns.some(({ role }) => isOneOf([...STRIKE_ROLES, ...PRICE_ROLES, "symbol"], role));
  const rate = columns[best("rate")];
  // Which of two currencies' rates discounts, only the user knows.
  const hasTwoRates = columns.some(
    ({ role, score, header }) => role === "rate" && score === rate.score && header !== rate.header,
  );
  return columns.map((column, at) => {
    const { role, score, header } = column;
    if (needsAxis && /^(call )?delta$/i.test(header)) return { header, role: "delta", score };
    // A last trading day that lies ahead is the expiry.
    if (role === "lasttrade" && date >= 0 && most((row) => dayIn(row[at]) > dayIn(row[date]) + 1))
      return { ...column, role: "expiry", score: -1 };
    const isWrong =
      (role === "rate" && hasTwoRates) ||
      (role === "strike" && isStrikeWrong) ||
      (role === "symbol" &&
        !isStrikeWrong &&
        columns.filter((each) => each.role === "strike").length === 1 &&
        contradicts(at)) ||
      (role === "date" && score < 0 && stamp >= 0 && columns[stamp].score > 0);
    return isWrong ? { ...column, role: undefined } : column;
  });
}

export function checkedColumns(columns: readonly Column[], sample: Cells): Column[] {
  const cells = columns.map((_, index) => sample.map((row) => row[index]));
  const surroundings = {
    hasPrices: columns.some(
      ({ role }, at) => isOneOf(PRICE_ROLES, role) && cells[at].some((cell) => priceIn(cell) > 0),
    ),
    hasYearColumn: columns.some(
      ({ header }, at) => /year/i.test(header) && cells[at].some((cell) => numberIn(cell) > 1970),
    ),
  };
  return reconciled(
    columns.map((column, index) => checkedColumn(column, cells[index], surroundings)),
    sample,
  );
}

/** Outranks every header. */
const GIVEN = 100;

function givenRole(typed: string): Pick<Column, "role" | "side" | "score"> {
  const plain = typed.toLowerCase().replace(/[\s_-]/g, "");
  const aliases = new Map(
    Object.entries({ "": SKIP, ignore: SKIP, call: "callprice", put: "putprice", iv: "vol", t: "years" }),
  );
  const found = ROLE_WORDS.get(aliases.get(plain) ?? plain);
  if (found) return { role: found.role, side: found.side, score: GIVEN };
  const hint = suggestion(plain, [...ROLE_WORDS.keys()]);
  throw new InputError(
    `columns can't include ${quoted(typed)}.${hint} Use such words as strike, expiry, type, bid, ask, callbid, putask, price, vol, and skip.`,
  );
}

export const isGiven = (column: Column) => column.score === GIVEN;

/** Whether the option names every column in order, and not a few by their header, as in "Bid2:bid". */
export const namesInOrder = (option?: string): option is string => option !== undefined && !option.includes(":");

export function withGivenRoles(columns: readonly Column[], option: string): Column[] {
  const words = option.split(",").map((word) => word.trim());
  if (namesInOrder(option)) {
    const roles = words.map(givenRole);
    if (roles.slice(columns.length).some(({ role }) => role !== undefined)) {
      throw new InputError(
        `columns names ${words.length} columns, but quotes has ${columns.length}. Name each once, in order.`,
      );
    }
    return columns.map(({ header }, index) => ({ header, ...(roles.at(index) ?? { score: 0 }) }));
  }
  const changed = [...columns];
  for (const word of words) {
    const [header, role] = [word.slice(0, Math.max(word.lastIndexOf(":"), 0)), word.slice(word.lastIndexOf(":") + 1)];
    const places = columns.flatMap((column, index) =>
      header && simplified(column.header) === simplified(header) ? [index] : [],
    );
    if (places.length === 0) {
      throw new InputError(
        `columns has ${quoted(word)}, but no column has that header. Write header:role, or name every column in order.`,
      );
    }
    for (const index of places) changed[index] = { header: columns[index].header, ...givenRole(role) };
  }
  return changed;
}
