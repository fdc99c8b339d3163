// Made-up last prices, each from the moment that its option last traded.
import { blackValue, readChain } from "../../src";

const [FORWARD, T] = [4000, 0.1];
const STRIKES = Array.from({ length: 81 }, (_, index) => 3000 + 25 * index);
const priceAt = (strike, type, forward = FORWARD) => blackValue(strike, forward, 0.25 * Math.sqrt(T), type);
const ATM = priceAt(FORWARD, "call");

/** The market has fallen. Most options in the money last traded before it did, and the others during the day. */
function trades(seed) {
  return ["call", "put"].flatMap((type) =>
    STRIKES.map((strike) => {
      seed = (seed * 48271) % 2147483647;
      const chance = seed / 2147483647;
      const isStale = (type === "call") === strike < FORWARD && seed % 5 < 3;
      const then = FORWARD + (isStale ? 100 + 400 * chance : 10 * (chance - 0.5));
      return { strike, type, last: priceAt(strike, type, then), isStale };
    }),
  );
}

test.each([
  ["Volume", (isStale) => (isStale ? 0 : 200)],
  ["Last Trade Date", (isStale) => (isStale ? "2022-12-20" : "2023-01-03")],
])("%s tells fresh trades from stale ones, and neither looks American", (header, cellOf) => {
  for (let seed = 1001; seed < 1021; seed++) {
    const rows = trades(seed).map(({ strike, type, last, isStale }) => [strike, type, last, cellOf(isStale)]);
    const { forward, discount, notes } = readChain([["Strike", "Type", "Last", header], ...rows], T);
    expect(Math.abs(forward - FORWARD)).toBeLessThan(0.06 * ATM);
    expect(discount).toBeCloseTo(1, 1);
    expect(notes.join()).toMatch(/look like trades/);
    expect(notes.join()).not.toMatch(/American|multiplied/);
  }
});

test("trades whose forward is far from the spot are refused, until the forward is given", () => {
  const rows = trades(7).map(({ strike, type, last }) => [strike, type, last]);
  const table = [["Spot: 3500"], ["Strike", "Type", "Last"], ...rows];
  expect(() => readChain(table, T)).toThrow(/stale.*give forward/);
  expect(readChain(table, T, "forward=4000").forward).toBe(FORWARD);
});

test("bids that linger far from the money after the close yield to the last prices", () => {
  const rows = ["call", "put"].flatMap((type) =>
    STRIKES.map((strike) => {
      const price = priceAt(strike, type);
      return [strike, type, price, ...(price > 850 ? [price - 5, price + 5] : [0, 0])];
    }),
  );
  const { forward, notes } = readChain([["Strike", "Type", "Last", "Bid", "Ask"], ...rows], T);
  expect(forward).toBeCloseTo(FORWARD, 6);
  expect(notes.join()).toMatch(/the column last is used/);
});
