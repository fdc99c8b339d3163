// Cboe downloads and plain tables to chains.
import { attempt, InputError, Options, type Cell, type Cells, type OptionsInput, type StatePriceError } from "../input";
import { blackTotalVol, blackValue, intrinsicValue, outOfTheMoney, type OptionType } from "../vanilla";
import type { Chain, ListedQuote, Quote } from "./chain";
import { parityLine } from "./parity";

export interface ExpiryReading {
  readonly expiry?: string;
  readonly t?: number;
  readonly root?: string;
  readonly chain: Chain | StatePriceError;
}
type Row = ListedQuote & { expiry?: string; date?: string; root?: string };
const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
function day(cell: Cell): string | undefined {
  if (!cell) return undefined;
  if (typeof cell === "number" && cell < 1e6) return iso((cell - 25569) * 864e5);
  const text = String(cell).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const time = Date.parse(/^\d{4}-/.test(text) ? text.slice(0, 10) : `${text} UTC`);
  return Number.isNaN(time) ? undefined : iso(time);
}
const parsed = new WeakMap<Cells, Row[]>();
function rowsOf(cells: Cells): Row[] {
  if (parsed.has(cells)) return parsed.get(cells) ?? [];
  const top = cells.findIndex((row) => row.some((cell) => /^(strike|calls)$/i.test(String(cell))));
  const names =
    top < 0
      ? ["strike", "iv"]
      : cells[top].map((cell) =>
          String(cell)
            .toLowerCase()
            .replace(/[^a-z]/g, ""),
        );
  const stamp = day(/[A-Z][a-z]+ \d+,? \d{4}/.exec(cells.slice(0, Math.max(top, 0)).join(" "))?.[0]);
  const rows: Row[] = [];
  for (let index = top + 1; index < cells.length; index++) {
    for (const type of ["call", "put"] as OptionType[]) {
      const from = Math.max(names.indexOf(`${type}s`), 0);
      const get = (...words: string[]) =>
        cells[index][
          words
            .map((word) => names.indexOf(word, from))
            .concat(words.map((word) => names.indexOf(word)))
            .find((at) => at >= 0) ?? -1
        ];
      const number = (...words: string[]) => (typeof get(...words) === "number" ? Number(get(...words)) : undefined);
      if (get("type") && String(get("type"))[0].toLowerCase() !== type[0]) continue;
      const symbol = String(get(`${type}s`, "optionroot") ?? "");
      const old = /\(([A-Z]+)(\d\d)(\d\d)([A-X])([\d.]+)/.exec(symbol);
      const strike = old ? Number(old[5]) : number("strike");
      if (!strike) continue;
      const expiry = old
        ? iso(Date.UTC(2000 + Number(old[2]), (old[4].charCodeAt(0) - 65) % 12, Number(old[3])))
        : day(get("expirationdate", "expiration", "expiry"));
      const [bid, ask] = [number(`${type}bid`, "bid"), number(`${type}ask`, "ask")];
      const price = ask ? ((bid ?? 0) + ask) / 2 : number(type, "price");
      rows.push({
        strike,
        type,
        bid: ask ? (bid ?? 0) : undefined,
        ask: ask || undefined,
        price,
        vol: names.includes("bid") ? undefined : number("iv", "vol"),
        row: index + 1,
        expiry,
        date: day(get("quotedate", "date")) ?? stamp,
        root: old?.[1] ?? /^[A-Z]+/.exec(symbol)?.[0],
      });
    }
  }
  parsed.set(cells, rows);
  return rows;
}
function chainOf(rows: Row[], t: number, options: Options): Chain {
  if (!(t > 0)) throw new InputError("This expiry has passed, or has no t.");
  const good = rows.filter((row) => row.price && row.bid !== 0 && !(Number(row.bid) > Number(row.ask)));
  const puts = new Map(good.filter((row) => row.type === "put").map((row) => [row.strike, row]));
  const pairs = good.flatMap((call) => {
    const put = call.type === "call" && puts.get(call.strike);
    return put
      ? [
          {
            strike: call.strike,
            gap: Number(call.price) - Number(put.price),
            width: Math.hypot(Number(call.ask) - Number(call.bid), Number(put.ask) - Number(put.bid)) || 1,
          },
        ]
      : [];
  });
  const known = { forward: options.number("forward"), discount: options.number("discount") };
  const { forward, discount } =
    pairs.length > 0 ? parityLine(pairs, known) : { forward: known.forward ?? NaN, discount: known.discount ?? 1 };
  if (Number.isNaN(forward)) throw new InputError("Give the option forward.");
  const quotes: Quote[] = [];
  const listed = rows.map((row) => {
    const { strike, type, bid, ask } = row;
    const price = row.price ?? discount * blackValue(strike, forward, Number(row.vol) * Math.sqrt(t), type);
    const vol = blackTotalVol(price / discount - intrinsicValue(strike, forward, type), strike, forward) / Math.sqrt(t);
    const reason =
      type !== outOfTheMoney(strike, forward)
        ? "in the money"
        : bid === 0 || !(vol > 0) || Number(bid) > Number(ask)
          ? "no bid"
          : undefined;
    if (!reason) quotes.push({ strike, type, price, bid, ask, vol });
    return { ...row, reason };
  });
  quotes.sort((first, second) => first.strike - second.strike);
  const { expiry, date, root } = rows[0];
  return {
    forward,
    discount,
    t,
    shift: 0,
    expiry,
    date,
    root,
    quotes,
    listed,
    dropped: listed.filter((row) => row.reason === "no bid").length,
    notes: [],
  };
}
export function quoteDates(cells: Cells, options?: OptionsInput): string[] {
  Options.from(options);
  return [...new Set(rowsOf(cells).flatMap((row) => row.date ?? []))].sort();
}
export function readChains(cells: Cells, input?: OptionsInput): ExpiryReading[] {
  const options = Options.from(input);
  const [dates, given] = [quoteDates(cells), day(options.cell("date"))];
  const rows = rowsOf(cells).filter((row) => dates.length < 2 || row.date === given);
  return [...new Set(rows.map((row) => row.expiry))].sort().map((expiry) => {
    const all = rows.filter((row) => row.expiry === expiry);
    const roots = [...new Set(all.map((row) => row.root))].map((root) => all.filter((row) => row.root === root));
    const own =
      roots.find((each) => each[0].root === options.text("root")) ??
      roots.sort((first, second) => second.length - first.length)[0];
    const t = options.number("t") ?? (Date.parse(expiry ?? "") - Date.parse(given ?? dates[0])) / 864e5 / 365;
    return { expiry, t, root: own[0].root, chain: attempt(() => chainOf(own, t, options)) };
  });
}
export function readChain(cells: Cells, expiry?: Cell, input?: OptionsInput): Chain {
  const isTime = typeof expiry === "number" && expiry > 0 && expiry < 100;
  const all = readChains(cells, isTime ? Options.from(input).with({ t: expiry }) : input);
  const chain = (all.length === 1 ? all[0] : all.find((each) => each.expiry === day(expiry)))?.chain;
  if (chain === undefined) throw new InputError("expiry must be one of the table's.");
  if (chain instanceof Error) throw chain;
  return chain;
}
