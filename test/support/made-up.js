// Made-up quotes, priced from a known distribution. None of them is market data.
import { blackTotalVol, outOfTheMoney, quantileOf, readBlock } from "../../src";

/** A distribution from a block written as an object: { model: "BLACK", forward: 100, t: 1, sigma: 0.2 }. */
export const distribution = (rows) => readBlock(Object.entries(rows));

export function evenStrikes(source, count = 41, tail = 0.005) {
  const [low, high] = [quantileOf(source, tail), quantileOf(source, 1 - tail)];
  return Array.from({ length: count }, (_, index) => low + ((high - low) * index) / (count - 1));
}

/** A chain that skips the reader. `halfSpread(price)` adds bids and asks, and `noise(price)` moves each mid. */
export function madeUpChain(source, { strikes = evenStrikes(source), halfSpread, noise } = {}) {
  const { forward, t, discount, shift } = source;
  const quotes = strikes.map((strike) => {
    const type = outOfTheMoney(strike, forward);
    const exact = source.price(strike, type);
    const price = exact + (noise?.(exact) ?? 0);
    const vol = blackTotalVol(price / discount, strike + shift, forward + shift) / Math.sqrt(t);
    const spread = halfSpread && { bid: price - halfSpread(exact), ask: price + halfSpread(exact) };
    return { strike, type, price, vol, ...spread };
  });
  const listed = quotes.map((quote, index) => ({ ...quote, row: index + 2 }));
  return { forward, t, discount, shift, quotes, listed, dropped: 0, notes: [] };
}

/** A table of calls and puts side by side, as a user would paste it. */
export function madeUpTable(source, { strikes = evenStrikes(source), halfSpread = (price) => 0.02 * price } = {}) {
  const sides = (price) => [price - halfSpread(price), price + halfSpread(price)];
  return [
    ["Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"],
    ...strikes.map((strike) => [strike, ...sides(source.price(strike, "call")), ...sides(source.price(strike, "put"))]),
  ];
}
