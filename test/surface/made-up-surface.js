// Made-up quotes for several expiries. None of them is market data.
import { distribution, evenStrikes, madeUpChain } from "../support/made-up";

export const [RATE, CARRY] = [0.04, 0.025];
export const TIMES = [7, 30, 91, 365].map((days) => days / 365);

export const marketAt = (t) => ({ forward: 100 * Math.exp(CARRY * t), t, discount: Math.exp(-RATE * t) });

/** One jump-diffusion at every t, so it has no calendar arbitrage. */
export const jumpy = (t, sigma = 0.18) =>
  distribution({ model: "MERTON", ...marketAt(t), sigma, lambda: 1.5, kappa: -0.06, delta: 0.07 });

export const flat = (t, sigma = 0.2) => distribution({ model: "BLACK", ...marketAt(t), sigma });

export const withSpreads = { halfSpread: (price) => 0.02 * price };

export const readingsOf = (sources, options = withSpreads) =>
  sources.map((source) => ({ t: source.t, chain: madeUpChain(source, options) }));

/** A table as a user would paste it, dated 2030-01-01. */
export function tableOf(sources) {
  const sides = (price) => [0.99 * price, 1.01 * price];
  const date = (t) => new Date(Date.UTC(2030, 0, 1 + Math.round(365 * t))).toISOString().slice(0, 10);
  const rows = sources.flatMap((source) =>
    evenStrikes(source, 25).map((strike) => [
      date(0),
      date(source.t),
      strike,
      ...sides(source.price(strike, "call")),
      ...sides(source.price(strike, "put")),
    ]),
  );
  return [["Date", "Expiry", "Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"], ...rows];
}

export const roundedToCells = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(15)) : cell)));

const MONEYNESS = Array.from({ length: 79 }, (_, index) => 0.05 + 0.025 * index);

/** The most by which an undiscounted call over its forward falls from one distribution to the next. */
export function largestFall(distributions, moneyness = MONEYNESS) {
  const calls = distributions.map((each) =>
    moneyness.map((ratio) => each.price(ratio * each.forward) / (each.discount * each.forward)),
  );
  const falls = calls.slice(1).map((row, day) => Math.max(...row.map((call, index) => calls[day][index] - call)));
  return Math.max(...falls);
}
