import fc from "fast-check";
import { blackValue, checkDistribution, momentsOf } from "../../src";
import { HESTON_LABELS, integratedVariance } from "../../src/models/structural/heston/exponent";
import { FULL_ACCURACY, HestonPricer } from "../../src/models/structural/heston/pricer";
import fixture from "../fixtures/structural.json";
import { blockOf, relativeError } from "./support";

const USUAL = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const heston = (rows) => blockOf("HESTON", { ...USUAL, ...rows });

describe("prices", () => {
  test.each(fixture.hestonQuantLib)(
    "match QuantLib's to 1e-12 of the forward at t = $block.t",
    ({ block, strikes, calls }) => {
      strikes.forEach((strike, index) =>
        expect(Math.abs(heston(block).price(strike) - calls[index])).toBeLessThan(1e-10),
      );
    },
  );

  test.each(fixture.hestonWings)(
    "as small as $price match mpmath to 1e-10 of themselves",
    ({ block, strike, price }) => {
      expect(relativeError(heston(block).price(strike, strike > 100 ? "call" : "put"), price)).toBeLessThan(1e-10);
    },
  );

  test("a one-day call at twice the forward is within 1e-12 of 0, and not negative", () => {
    const call = heston({ t: 1 / 365, v0: 0.007, theta: 0.007, kappa: 0.8, xi: 0.1, rho: -0.2 }).price(200);
    expect(call).toBeGreaterThanOrEqual(0);
    expect(call).toBeLessThan(1e-12);
  });

  test.each([
    [0, 1.5],
    [0, 0],
    [1e-12, 1.5],
    [1e-12, 0],
  ])("with xi = %d and kappa = %d are Black's at the integrated variance", (xi, kappa) => {
    const variance = kappa === 0 ? 0.04 : 0.06 - (0.02 * (1 - Math.exp(-kappa))) / kappa;
    for (const strike of [40, 100, 250]) {
      expect(
        relativeError(heston({ xi, kappa }).price(strike), blackValue(strike, 100, Math.sqrt(variance), "call")),
      ).toBeLessThan(1e-9);
    }
  });

  test.each([1e-200, 1, 400, 1e200])("an hour from expiry, are the intrinsic value at strike %d", (strike) => {
    const source = heston({ t: 1 / 8760 });
    expect([source.price(strike), source.price(strike, "put")]).toEqual([
      Math.max(100 - strike, 0),
      Math.max(strike - 100, 0),
    ]);
    expect([source.cdf(strike), source.density(strike)]).toEqual([strike > 100 ? 1 : 0, 0]);
  });

  test("do not depend on which strikes were priced before", () => {
    const used = heston({});
    [20, 500, 100].forEach((strike) => used.density(strike));
    expect(used.price(130)).toBe(heston({}).price(130));
  });

  test("have the analytic gradient that differences give", () => {
    const gradient = new Float64Array(5);
    for (const [strike, type] of [
      [60, "put"],
      [100, "call"],
      [150, "call"],
    ]) {
      new HestonPricer(USUAL, 0.7, 100, FULL_ACCURACY, true).value(strike, type, gradient);
      HESTON_LABELS.forEach((label, index) => {
        const moved = (step) => heston({ t: 0.7, [label]: USUAL[label] + step }).price(strike, type);
        expect(relativeError(gradient[index], (moved(1e-5) - moved(-1e-5)) / 2e-5)).toBeLessThan(1e-6);
      });
    }
  });
});

describe("at the edges", () => {
  test("rho = 1 with kappa = xi / 2 gives the noncentral chi-square's probabilities", () => {
    const { block, strikes, digitals } = fixture.hestonOnItsBound;
    strikes.forEach((strike, index) =>
      expect(relativeError(heston(block).digital(strike), digitals[index])).toBeLessThan(1e-11),
    );
  });

  test("rho = -1 bounds the price, with mass 1 and the forward below the bound", () => {
    const source = heston({ rho: -1 });
    const bound = 100 * Math.exp((0.04 + 1.5 * 0.06) / 0.6);
    expect(source.price(0.99 * bound)).toBeGreaterThan(0);
    expect([source.price(1.0001 * bound), source.density(1.0001 * bound)]).toEqual([0, 0]);
    expect(checkDistribution(source)).toMatchObject({ mass: expect.closeTo(1, 9), mean: expect.closeTo(1, 9) });
  });

  test("a variance that stays at 0 is refused", () => {
    expect(() => heston({ v0: 0, kappa: 0 })).toThrow(/never moves/);
  });

  test("no price, probability or density is negative or missing, out to 400 deviations", () => {
    const logUniform = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
    const values = fc.record({
      v0: logUniform(1e-4, 2),
      kappa: fc.oneof(fc.constant(0), logUniform(0.01, 50)),
      theta: logUniform(1e-3, 1),
      xi: logUniform(1e-3, 5),
      rho: fc.oneof(
        fc.constantFrom(-1, 1),
        logUniform(1, 3).map((each) => each - 2),
      ),
      t: logUniform(1 / 365, 30),
    });
    const isSound = (rows) => {
      const source = heston(rows);
      let previous = 0;
      for (const deviations of [-400, -150, -40, -12, -4, -1, 0, 1, 4, 12, 40, 150, 400]) {
        const x = deviations * Math.sqrt(integratedVariance(rows, rows.t));
        if (Math.abs(x) > 600) continue;
        const strike = source.strikeAt(x);
        const cdf = source.cdf(strike);
        expect(
          Math.min(source.price(strike), source.price(strike, "put"), source.density(strike)),
        ).toBeGreaterThanOrEqual(0);
        expect(cdf + source.digital(strike)).toBeCloseTo(1, 13);
        expect(cdf).toBeGreaterThanOrEqual(previous - 1e-15);
        previous = cdf;
      }
    };
    fc.assert(fc.property(values, isSound), { seed: 3, numRuns: 300 });
  });
});

describe("moments", () => {
  test.each(fixture.hestonMoments)("match mpmath's at kappa = $block.kappa, t = $block.t", ({ block, log, price }) => {
    const source = heston({ ...block, forward: 1 });
    const { variance, skewness, kurtosis } = momentsOf(source);
    Object.values(momentsOf(source, "log")).forEach((moment, index) =>
      expect(relativeError(moment, log[index])).toBeLessThan(1e-11),
    );
    [variance, skewness, kurtosis].forEach((moment, index) =>
      expect(relativeError(moment, price[index])).toBeLessThan(1e-9),
    );
  });

  test("of the price are in closed form until the fourth explodes, and not after", () => {
    // With rho = 0 and kappa = 0, the moment of order n explodes at t = pi / (xi sqrt(n (n - 1))).
    const explosion = Math.PI / (0.6 * Math.sqrt(12));
    const at = (share) => heston({ kappa: 0, rho: 0, t: share * explosion });
    expect(at(0.99).law.priceMoments()).toBeDefined();
    expect(at(1.01).law.priceMoments()).toBeUndefined();
    expect(momentsOf(at(1.01)).truncation).toBeDefined();
  });
});
