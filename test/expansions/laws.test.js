import { Distribution, findArbitrage, greekOf, momentsOf, supportOf, writeBlock } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import cases from "../fixtures/expansions.json";
import { distribution } from "../support/made-up";

const expectNear = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));

const QUANTITIES = {
  call: (source, strike) => source.price(strike, "call"),
  put: (source, strike) => source.price(strike, "put"),
  above: (source, strike) => source.exercise(strike, "call"),
  below: (source, strike) => source.exercise(strike, "put"),
  density: (source, strike) => source.density(strike),
  vega: (source, strike) => greekOf(source, strike, "vega"),
};

describe.each(cases)("$name, against mpmath", ({ block, points, log, price }) => {
  test.each(Object.keys(QUANTITIES))("%s has nine digits, even nine deviations out", (name) => {
    const source = distribution(block);
    for (const point of points) expectNear(QUANTITIES[name](source, point.strike), point[name], 1e-9);
  });

  test("the moments of the log-return and of the price have nine digits", () => {
    for (const [scale, expected] of Object.entries({ log, price })) {
      const moments = momentsOf(distribution(block), scale);
      expect((moments.mean - expected.mean) / Math.sqrt(expected.variance)).toBeCloseTo(0, 9);
      for (const name of ["variance", "skewness", "kurtosis"]) expectNear(moments[name], expected[name], 1e-9);
    }
  });
});

const MARKET = { forward: 100, t: 0.5, discount: 0.98 };
const expectation = (source, f) => integrate((x) => f(x) * source.logDensity(x), supportOf(source));

describe("EDGEWORTH", () => {
  const blocks = [0.004, 0.2, 0.6].map((sigma) => ({ model: "EDGEWORTH", ...MARKET, sigma, skew: -0.4, exkurt: 0.8 }));

  test.each(blocks)("at sigma $sigma the price has the stated skewness and excess kurtosis", (block) => {
    const source = distribution(block);
    const breaks = Array.from({ length: 61 }, (_, index) => (index - 30) * 0.4 * block.sigma);
    const moment = (k) => integrate((x) => Math.expm1(x) ** k * source.logDensity(x), breaks);
    expect(moment(0)).toBeCloseTo(1, 10);
    expect(moment(1)).toBeCloseTo(0, 10);
    expect(moment(3) / moment(2) ** 1.5).toBeCloseTo(-0.4, 8);
    expect(moment(4) / moment(2) ** 2).toBeCloseTo(3.8, 8);
  });

  test.each(blocks)("at sigma $sigma vega is the price's slope in sigma", (block) => {
    const step = 1e-5 * block.sigma;
    for (const strike of [-1.5, 0, 1].map((away) => 100 * Math.exp(away * block.sigma))) {
      const [down, up] = [-step, step].map((by) => distribution({ ...block, sigma: block.sigma + by }).price(strike));
      expectNear(greekOf(distribution(block), strike, "vega"), (up - down) / (2 * step), 1e-6);
    }
  });

  test("with a lognormal's moments it is BLACK", () => {
    const black = distribution({ model: "BLACK", ...MARKET, sigma: 0.3 });
    const { skewness, kurtosis } = momentsOf(black);
    const source = distribution({ model: "EDGEWORTH", ...MARKET, sigma: 0.3, skew: skewness, exkurt: kurtosis - 3 });
    for (const strike of [60, 100, 150]) expect(source.price(strike)).toBeCloseTo(black.price(strike), 12);
  });
});

describe("GC and HERMITE", () => {
  test("GC's rows are the log-return's standardised cumulants, at any order", () => {
    const rows = { skew: -0.5, exkurt: 1, k5: -0.8, k6: 1.5, k7: 0.4, k8: -2 };
    const source = distribution({ model: "GC", ...MARKET, sigma: 0.2, ...rows });
    const { mean, variance } = momentsOf(source, "log");
    const m = Array.from({ length: 9 }, (_, k) => expectation(source, (x) => ((x - mean) / Math.sqrt(variance)) ** k));
    const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
    const cumulants = [0];
    for (let n = 1; n <= 8; n++) {
      cumulants[n] = cumulants.reduce(
        (rest, each, j) => (j ? rest - choose(n - 1, j - 1) * each * m[n - j] : rest),
        m[n],
      );
    }
    Object.values(rows).forEach((value, index) => expect(cumulants[index + 3]).toBeCloseTo(value, 6));
  });

  test("HERMITE's skewness is sqrt(6) b3 and its kurtosis 3 + sqrt(24) b4: Bedoui's Tables 5 and 10", () => {
    const source = distribution({ model: "HERMITE", ...MARKET, sigma: 0.1435, b3: -0.4283, b4: 0.496 });
    const { skewness, kurtosis } = momentsOf(source, "log");
    expect(skewness).toBeCloseTo(-1.049, 3);
    expect(kurtosis).toBeCloseTo(3 + Math.sqrt(24) * 0.496, 12);
    const same = distribution({ model: "GC", ...MARKET, sigma: 0.1435, skew: skewness, exkurt: kurtosis - 3 });
    expect(source.price(95)).toBeCloseTo(same.price(95), 12);
  });

  test("HERMITE's block has the labels sigma, b3, b4, ...", () => {
    const source = distribution({ model: "HERMITE", ...MARKET, sigma: 0.2, b3: -0.1, b4: 0.1, b5: 0.01 });
    expect(writeBlock(source).slice(5)).toEqual(Object.entries({ count: 3, sigma: 0.2, b3: -0.1, b4: 0.1, b5: 0.01 }));
  });

  test("a negative density is reported, and one that leaves no drift is refused", () => {
    const block = { model: "GC", ...MARKET, sigma: 0.2, skew: -2, exkurt: 1 };
    expect(findArbitrage(distribution(block))[0]).toMatch(/negative density/);
    expect(() => distribution({ ...block, sigma: 3 })).toThrow(/No drift puts the mean on the forward/);
  });
});

describe("SNP", () => {
  const { model } = distribution({ model: "SNP", ...MARKET, sigma: 0.2, theta0: 1 });
  const snp = (theta) => new Distribution(model, MARKET, { sigma: 0.2, theta });

  test("theta's scale and sign, and zeros at its end, change nothing", () => {
    const price = snp([1, -0.4, 0.25]).price(90);
    for (const scale of [-3, 1e-200, 1e200])
      expectNear(snp([scale, -0.4 * scale, 0.25 * scale, 0]).price(90), price, 1e-13);
  });

  test("a theta of zeros is refused", () => {
    expect(() => snp([0, 0])).toThrow(/theta must not be all 0/);
  });

  test("absurdly far strikes give 0, not an overflow", () => {
    const source = new Distribution(model, { ...MARKET, t: 1e-4 }, { sigma: 0.05, theta: new Array(31).fill(1) });
    expect([source.price(1e200), source.price(1e-200, "put"), source.density(1e200), source.cdf(1e-200)]).toEqual([
      0, 0, 0, 0,
    ]);
  });
});

describe("a typed GH block", () => {
  test("is used as given, and states its own mass and mean", () => {
    const source = distribution({ model: "GH", ...MARKET, mu: 0.05, sigma: 0.2, a0: 1, a1: 0.02, a2: 0.05 });
    expect(source.law.mass).toBeCloseTo(1.1, 14);
    expectNear(source.law.mean, 100 * expectation(source, Math.exp), 1e-12);
    expect(findArbitrage(source)).toEqual([expect.stringMatching(/mass is 1.1/), expect.stringMatching(/mean is/)]);
  });

  test("is refused if it has no mass", () => {
    expect(() => distribution({ model: "GH", ...MARKET, mu: 0, sigma: 0.2, a0: 0, a1: 1 })).toThrow(/mass of 0/);
  });
});
