import fc from "fast-check";
import { digitalBounds, fitChain, readChain } from "../../src";
import { uniformStream } from "../../src/numerics/random";
import { madeUpChain } from "../support/made-up";
import { describeWithMarketData, pastedFile } from "../support/market-data";
import { expectNear, made } from "./blocks";
import { startOracle } from "./linear-program";

let oracle;
beforeAll(async () => {
  oracle = await startOracle();
});

const source = made("MIXTURE");
const STRIKES = Array.from({ length: 25 }, (_, index) => 70 + 2.5 * index);
const halfSpread = (price) => 0.01 + 0.02 * price;

function noisyChain(seed, size) {
  const uniform = uniformStream(seed);
  return madeUpChain(source, {
    strikes: STRIKES,
    halfSpread,
    noise: (price) => size * halfSpread(price) * (2 * uniform() - 1),
  });
}

function mended(chain, conflicts) {
  const quotes = chain.quotes.map((quote) => ({ bid: quote.price, ask: quote.price, ...quote }));
  for (const { strike, side, widened } of conflicts) quotes.find((quote) => quote.strike === strike)[side] = widened;
  return { ...chain, quotes };
}

const totalWidening = ({ conflicts }) => conflicts.reduce((sum, each) => sum + Math.abs(each.widened - each.quoted), 0);

function expectSameAsHighs(chain, strikes) {
  const bounds = digitalBounds(chain);
  for (const strike of strikes) {
    const [ours, theirs] = [bounds.at(strike), oracle.bounds(mended(chain, bounds.conflicts), strike)];
    expectNear(ours.low, theirs.low, 1e-6);
    expectNear(ours.high, theirs.high, 1e-6);
  }
}

describe("bounds on made-up quotes", () => {
  const probes = [1, 50, 70, 71, 88.8, 100, 100.001, 102.5, 129, 130, 131, 400];

  test.each([1, 2, 3])("match HiGHS at, between and beyond the strikes (seed %i)", (seed) => {
    expectSameAsHighs(noisyChain(seed, 1), probes);
  });

  test("match HiGHS for prices without a spread, and for a single quote", () => {
    expectSameAsHighs(madeUpChain(source, { strikes: STRIKES }), probes);
    expectSameAsHighs(madeUpChain(source, { strikes: [105], halfSpread }), [60, 104, 105, 120]);
  });

  test("hold the digital of any distribution that lies inside the spreads", () => {
    const holds = (seed, strike) => {
      const bounds = digitalBounds(noisyChain(seed, 1));
      const { low, high } = bounds.at(strike);
      return bounds.warning === undefined && low <= source.digital(strike) && source.digital(strike) <= high + 1e-15;
    };
    fc.assert(fc.property(fc.nat(), fc.double({ min: 1e-3, max: 300, noNaN: true }), holds), { seed: 6 });
  });

  test("are the discount factor below a strike of 0", () => {
    expect(digitalBounds(noisyChain(1, 1)).at(-5)).toEqual({ low: 0.98, high: 0.98 });
  });

  test("move with a shift, as if every price were that much higher", () => {
    const chain = noisyChain(1, 1);
    const quotes = chain.quotes.map((quote) => ({ ...quote, strike: quote.strike - 110 }));
    const shifted = digitalBounds({ ...chain, forward: -10, shift: 110, quotes });
    expectNear(shifted.at(-14).high, digitalBounds(chain).at(96).high, 1e-12);
  });

  test("tighten when an unused offer is counted too", () => {
    const chain = noisyChain(1, 1);
    const listed = [...chain.listed, { strike: 150, type: "call", bid: 0, ask: 0.02, row: 40, reason: "no bid" }];
    expect(digitalBounds({ ...chain, listed }).at(160)).toEqual(digitalBounds(chain).at(160));
    expectNear(digitalBounds({ ...chain, listed }, "all").at(160).high, 0.002, 1e-12);
  });
});

describe("made-up quotes that contradict each other", () => {
  test("name one stale quote, and leave the others alone", () => {
    const chain = noisyChain(1, 0);
    const stale = (quote) => ({ ...quote, bid: quote.bid + 1, ask: quote.ask + 1 });
    const bounds = digitalBounds({
      ...chain,
      quotes: chain.quotes.map((each) => (each.strike === 90 ? stale(each) : each)),
    });
    expect(bounds.conflicts).toMatchObject([{ strike: 90, type: "put", side: "bid" }]);
    expect(bounds.warning).toMatch(/90 put's bid/);
  });

  test.each([1, 2, 3, 4, 5, 6])("are widened by the least total that HiGHS finds (seed %i)", (seed) => {
    const chain = noisyChain(seed, 4 * seed);
    const bounds = digitalBounds(chain);
    expect(bounds.conflicts.length).toBeGreaterThan(0);
    expectNear(totalWidening(bounds), oracle.leastWidening(chain), 1e-7);
    expectSameAsHighs(chain, [60, 80, 91, 100, 117]);
  });

  test("include a call and a put at one strike that break parity", () => {
    const chain = noisyChain(1, 0);
    const cheap = source.price(90, "call") - 0.5;
    const listed = [{ strike: 90, type: "call", bid: cheap - 0.1, ask: cheap, row: 40, reason: "in the money" }];
    const quotes = [...chain.quotes, ...listed];
    expectNear(
      totalWidening(digitalBounds({ ...chain, listed }, "all")),
      oracle.leastWidening({ ...chain, quotes }),
      1e-7,
    );
  });
});

describeWithMarketData("bounds on real chains", () => {
  const CHAINS = [
    ["cboe-spx-2011-01-24.dat", "2011-03-19"],
    ["cboe-spx-2022-06-10.csv", "2023-03-17"],
  ];

  test.each(CHAINS)("match HiGHS on %s, and hold a fit that is inside every spread", (file, expiry) => {
    const chain = readChain(pastedFile(file), expiry);
    const strikes = chain.quotes.map((quote) => quote.strike);
    const middle = strikes[strikes.length >> 1];
    expectSameAsHighs(chain, [strikes[0] / 2, strikes[0], middle, middle + 1.7, chain.forward, 1.1 * strikes.at(-1)]);
    const [{ distribution, quality }, bounds] = [fitChain(chain), digitalBounds(chain)];
    expect(quality.inside).toBe(1);
    for (const strike of strikes.flatMap((each) => [each, each + 2.5])) {
      expect(distribution.digital(strike)).toBeGreaterThanOrEqual(bounds.at(strike).low);
      expect(distribution.digital(strike)).toBeLessThanOrEqual(bounds.at(strike).high);
    }
  });
});
