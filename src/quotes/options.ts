// The options that reading a table takes.
import {
  describeCell,
  DISCOUNT,
  InputError,
  isBlank,
  NOT_NEGATIVE,
  Options,
  POSITIVE,
  RATE,
  readWord,
  YEARS,
} from "../input";
import type { Cell, OptionsInput } from "../input";
import { ATM_KINDS, DELTA_CONVENTIONS } from "../vanilla";
import { momentIn, orderOf, type DateOrder, type Moment } from "./text/dates";

export const QUOTE_OPTIONS: readonly string[] = [
  ...["date", "t", "forward", "discount", "spot", "rate", "dividend", "shift"],
  ...["root", "columns", "quote", "dateorder", "decimal"],
  ...["strikes", "strikescale", "pricescale", "volunit"],
  ...["style", "underlying", "convention", "atm"],
  ...["minmoneyness", "maxmoneyness", "minprice", "minvolume", "minopeninterest", "minquotes", "filter"],
];

/** The options of a call that only reads. A fit's `weights` may stay, so that one range of options serves both. */
export const readingOptions = (input?: OptionsInput) => Options.from(input).expectOnly([...QUOTE_OPTIONS, "weights"]);

const QUOTES = ["price", "call", "put", "mid", "last", "settlement", "vol", "normal"] as const;
const STRIKES = ["absolute", "moneyness", "spotmoneyness", "logmoneyness", "offset", "delta"] as const;
const FILTERS = ["parity", "arbitrage"] as const;
const MONEYNESS = { above: 0, atMost: 20, decimal: true };

/** A date that the user gives, which must not leave the order of day and month to a guess. */
export function readMoment(name: string, cell: Cell, order?: DateOrder): Moment {
  const proven = typeof cell === "string" ? orderOf(cell) : undefined;
  if (proven === "either" && order === undefined) {
    throw new InputError(
      `${name} is ${describeCell(cell)}, which could have the day or the month first. Write it as yyyy-mm-dd.`,
    );
  }
  const moment = momentIn(cell, (proven === "either" ? order : proven) ?? "mdy");
  if (moment) return moment;
  throw new InputError(`${name} must be a date, such as 2023-03-17, but is ${describeCell(cell)}.`);
}

export function settingsOf(input: OptionsInput) {
  const options = Options.from(input);
  const dateorder = options.word("dateorder", ["dmy", "mdy"]);
  const date = isBlank(options.cell("date")) ? undefined : readMoment("date", options.cell("date"), dateorder);
  if (date?.isMonth) throw new InputError(`date must name a day, but is ${describeCell(options.cell("date"))}.`);
  const shift = options.number("shift", NOT_NEGATIVE) ?? 0;
  const isInCoin = String(options.cell("pricescale")).trim().toLowerCase() === "coin";
  return {
    date,
    t: options.number("t", YEARS),
    // With a shift, a forward may be 0 or below. Without one, a 0 from a sheet is a blank.
    forward: options.number("forward", shift > 0 ? { above: -shift } : options.cell("forward") === 0 ? POSITIVE : {}),
    discount: options.number("discount", DISCOUNT),
    spot: options.number("spot", POSITIVE),
    rate: options.number("rate", RATE),
    dividend: options.number("dividend", RATE),
    shift,
    root: options.text("root")?.toUpperCase(),
    columns: options.text("columns"),
    quote: options.word("quote", QUOTES),
    dateorder,
    decimal: options.word("decimal", ["point", "comma"]),
    strikes: options.word("strikes", STRIKES),
    strikeScale: options.number("strikescale", POSITIVE),
    priceScale: isInCoin ? ("coin" as const) : options.number("pricescale", POSITIVE),
    volUnit: options.word("volunit", ["decimal", "percent", "bp"]),
    style: options.word("style", ["european", "american"]),
    underlying: options.word("underlying", ["stock", "future"]),
    convention: options.word("convention", DELTA_CONVENTIONS),
    atm: options.word("atm", ATM_KINDS),
    minMoneyness: options.number("minmoneyness", MONEYNESS),
    maxMoneyness: options.number("maxmoneyness", MONEYNESS),
    minPrice: options.number("minprice", NOT_NEGATIVE),
    minVolume: options.number("minvolume", NOT_NEGATIVE),
    minOpenInterest: options.number("minopeninterest", NOT_NEGATIVE),
    minQuotes: options.number("minquotes", { atLeast: 1, whole: true }),
    filters: (
      options
        .text("filter")
        ?.split(/[\s,]+/)
        .filter(Boolean) ?? []
    ).map((word) => readWord("filter", word, FILTERS)),
  };
}

export type Settings = Readonly<ReturnType<typeof settingsOf>>;
