// Checks what the headers suggest against the cells below them, and applies the option `columns`.
import { InputError, isBlank, quoted, suggestion, type Cell, type Cells } from "../../input";
import { clockIn, LONGEST_YEARS, momentIn, simplified, tenorIn } from "../text/dates";
import { numberIn } from "../text/numbers";
import { strikeIn, symbolIn, typeIn } from "../text/symbols";
import { isOneOf, NUMBER_ROLES, PRICE_ROLES, ROLE_WORDS, SKIP, STRIKE_ROLES, type Column } from "./roles";
import { meaningOf } from "./vocabulary";

const PLACEHOLDER = /^[\s\-–—.*_?]*$|^\s*(#.*|n\/?a|n\.a\.|nan|null|none|nil|unch)\s*$/i;

/** Whether a cell says nothing: blank, an error, or a stand-in such as "-" or "N/A". */
export const isMissing = (cell: Cell) =>
  isBlank(cell) || typeof cell === "object" || (typeof cell === "string" && PLACEHOLDER.test(cell));

export const isNumber = (cell: Cell) => !Number.isNaN(numberIn(cell));
export const isDate = (cell: Cell) => Boolean(momentIn(cell, "mdy") ?? momentIn(cell, "dmy"));
const isSymbol = (cell: Cell) => symbolIn(cell, "mdy") !== undefined;

function checkedColumn(column: Column, cells: Cell[], hasPrices: boolean): Column {
  const { role, header } = column;
  const most = (test: (cell: Cell) => unknown, share = 0.5) => cells.filter(test).length > share * cells.length;
  const as = (other?: Column["role"], score = column.score): Column => ({ ...column, role: other, score });
  if (most(isSymbol)) return as("symbol", role === "symbol" ? 1 : 0);
  if (most(typeIn, 0.7) && (role === "type" || role === undefined || role === "symbol")) {
    // An exchange's code may be a C or a P, too.
    const isPlain = role === "type" || new Set(cells.map(typeIn)).size > 1 || most((cell) => String(cell).length > 2);
    if (isPlain && !meaningOf(header).concepts.has("other")) return as("type", role === "type" ? 1 : 0);
  }
  if (cells.length === 0) return isOneOf(NUMBER_ROLES, role) && column.score >= 0 ? column : as();
  if (role === "type") return as();
  if (role === "symbol" || (role === "spot" && !most(isNumber))) {
    const repeats = new Set(cells).size <= Math.max(cells.length / 3, 1);
    return as(repeats && !most(isNumber) ? "root" : undefined, column.score - 1);
  }
  if (isOneOf(STRIKE_ROLES, role)) return most((cell) => !Number.isNaN(strikeIn(cell).strike), 0.3) ? column : as();
  if (
    role === "expiry" &&
    most((cell) => numberIn(cell) <= LONGEST_YEARS, 0.99) &&
    most((cell) => numberIn(cell) % 1, 0)
  ) {
    if (!/month/i.test(header)) return as("years");
  }
  if (role === "expiry") return most((cell) => isDate(cell) || tenorIn(cell) || isNumber(cell), 0.3) ? column : as();
  if (role === "days" || role === "years") return most((cell) => tenorIn(cell) || isNumber(cell)) ? column : as();
  if (role === "date" || role === "lasttrade") return most(isDate) ? column : as();
  if (role === "time") {
    if (most(isDate, 0.9)) return as("lasttrade", column.score + 1);
    return most((cell) => clockIn(String(cell)).time ?? numberIn(cell) < 1, 0.99) ? column : as();
  }
  if (!isOneOf(NUMBER_ROLES, role)) return column;
  if (!most(isNumber, 0.3)) return as();
  // Beside prices, a bare "Vol" of whole numbers is a volume, and "Bid Vol" a size.
  const { concepts } = meaningOf(header);
  const isBareVol = concepts.has("vol") && !concepts.has("implied") && role !== "normalvol";
  if (isBareVol && hasPrices && cells.filter(isNumber).every((cell) => Number.isInteger(numberIn(cell)))) {
    return as(role === "vol" ? "volume" : undefined);
  }
  return column;
}

export function checkedColumns(columns: readonly Column[], sample: Cells): Column[] {
  const filled = columns.map((_, index) => sample.map((row) => row[index]).filter((cell) => !isMissing(cell)));
  const hasPrices = columns.some(({ role }, index) => isOneOf(PRICE_ROLES, role) && filled[index].some(isNumber));
  return columns.map((column, index) => checkedColumn(column, filled[index], hasPrices));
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
