// One made-up chain, to be written in many layouts. None of it is market data.
import { blackValue } from "../../src";

export const MARKET = { forward: 4020, t: 73 / 365, discount: Math.exp(-0.04 * 0.2) };
export const [DATE, EXPIRY] = ["2023-01-03", "2023-03-17"];
export const SERIALS = { date: 44929, expiry: 45002 };
export const STRIKES = Array.from({ length: 17 }, (_, index) => 3600 + 50 * index);

export const volAt = (strike) => 0.22 - 0.3 * Math.log(strike / MARKET.forward);
export const priceAt = (strike, type) =>
  MARKET.discount * blackValue(strike, MARKET.forward, volAt(strike) * Math.sqrt(MARKET.t), type);

const cents = (value) => Math.round(100 * value) / 100;
export const sides = (strike, type) => [cents(priceAt(strike, type) - 0.4), cents(priceAt(strike, type) + 0.4)];

export const perStrike = (row) => STRIKES.map((strike) => row(strike, sides(strike, "call"), sides(strike, "put")));
export const perOption = (row, types = ["call", "put"]) =>
  types.flatMap((type) => STRIKES.map((strike) => row(strike, type, ...sides(strike, type))));

export const cleanTable = () => [
  ["Date", "Expiry", "Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"],
  ...perStrike((strike, call, put) => [DATE, EXPIRY, strike, ...call, ...put]),
];

/** As a sheet holds the rows: a rectangle with some empty rows under it, and `blank` in every empty cell. */
export function pasted(rows, blank = "") {
  const width = Math.max(...rows.map((row) => row.length));
  const filled = (cell) => (cell === undefined || cell === "" ? blank : cell);
  return [...rows, [], []].map((row) => Array.from({ length: width }, (_, column) => filled(row[column])));
}

/** What a fit sees of a chain. */
export const essence = ({ forward, t, discount, quotes }) =>
  [forward, t, discount, ...quotes.flatMap(({ strike, bid, ask }) => [strike, bid, ask])].map((value) =>
    Number(value?.toPrecision(9)),
  );
