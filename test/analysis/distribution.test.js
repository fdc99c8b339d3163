import { blackPrice, checkDistribution, greekOf, momentsOf, NoAnswerError, quantileOf } from "../../src";
import { bachelierValue, BL, Distribution, findArbitrage, fitChain } from "../../src";
import { distribution, madeUpChain } from "../support/made-up";

const market = { forward: 100, t: 2, discount: 0.9 };
const black = distribution({ model: "BLACK", ...market, sigma: 0.25 });
const sabr = distribution({ model: "SABR", ...market, alpha: 2.2, beta: 0.5, rho: -0.6, nu: 0.7 });

test("below zero there is no probability, and a call is the forward less the strike", () => {
  expect([black.density(-5), black.cdf(0), black.price(-5, "put"), black.digital(0)]).toEqual([0, 0, 0, 0.9]);
  expect(black.price(-5)).toBeCloseTo(0.9 * 105, 12);
  expect([black.cdf(-1e6, "log"), black.cdf(1e6, "log"), black.density(1e6, "log")]).toEqual([0, 1, 0]);
});

test("a probability far in either tail keeps its digits, and swapped limits are refused", () => {
  expect(black.probability(5000, 1e9) / black.exercise(5000, "call")).toBeCloseTo(1, 12);
  expect(black.probability(0, 1) / black.cdf(1)).toBeCloseTo(1, 12);
  expect(() => black.probability(110, 90)).toThrow(/Swap them/);
});

test("a quantile is found just short of where a smile's vols end", () => {
  const bounded = distribution({ model: "SABR", forward: 100, t: 30, alpha: 2, beta: 0.5, rho: 1, nu: 0.3 });
  expect(bounded.cdf(quantileOf(bounded, 0.001))).toBeCloseTo(0.001, 12);
});

test("quantiles are the lognormal's, far into both tails", () => {
  const s = 0.25 * Math.SQRT2;
  const exact = (z) => 100 * Math.exp(s * z - (s * s) / 2);
  expect(quantileOf(black, 1e-20) / exact(-9.262340089798407)).toBeCloseTo(1, 12);
  expect(quantileOf(black, 0.975) / exact(1.959963984540054)).toBeCloseTo(1, 12);
  expect(quantileOf(black, 0)).toBe(0);
});

test("the normal vol gives the same price by Bachelier's formula", () => {
  const deviation = sabr.vol(80, "normal") * Math.SQRT2;
  expect(0.9 * bachelierValue(80, 100, deviation, "put")).toBeCloseTo(sabr.price(80, "put"), 12);
});

test("a price that has underflowed has no vol, and the error says so", () => {
  expect(() => black.vol(1e12, "normal")).toThrow(NoAnswerError);
});

test("vega is per 1.00 of vol, and for a smile it is to a parallel shift", () => {
  for (const source of [black, sabr]) {
    const shifted = (change) => blackPrice(120, 100, 2, source.vol(120) + change, "call", 0.9);
    expect(greekOf(source, 120, "vega")).toBeCloseTo((shifted(1e-5) - shifted(-1e-5)) / 2e-5, 6);
  }
});

test("a call's delta less a put's is the discount", () => {
  for (const strike of [70, 130]) {
    expect(greekOf(sabr, strike, "delta", "call") - greekOf(sabr, strike, "delta", "put")).toBeCloseTo(0.9, 12);
  }
});

test("moments that a smile's wings spoil are taken over a stated range", () => {
  const { truncation } = momentsOf(sabr, "log");
  expect(sabr.density(1.01 * truncation.low)).toBeGreaterThan(0);
  expect(sabr.density(0.99 * truncation.low)).toBeLessThan(0);
  expect(truncation.massOutside).toBeCloseTo(1 - sabr.probability(truncation.low, truncation.high), 12);
  expect(momentsOf(black).truncation).toBeUndefined();
});

test("a negative density is reported as it is, and the check says where", () => {
  const svi = distribution({
    model: "SVI",
    forward: 1,
    t: 1,
    a: -0.041,
    b: 0.1331,
    rho: 0.306,
    m: 0.3586,
    sigma: 0.4153,
  });
  const [low, high] = /negative density from ([\d.]+) to ([\d.]+)/
    .exec(checkDistribution(svi).arbitrage[0])
    .slice(1)
    .map(Number);
  expect(
    [0.999 * low, 1.001 * low, 0.999 * high, 1.001 * high].map((strike) => Math.sign(svi.density(strike))),
  ).toEqual([1, -1, -1, 1]);
});

test("the check follows a smile whose tail vanishes and then comes back", () => {
  const smile = distribution({ model: "QUADRATIC", forward: 100, t: 1 / 365, c0: 0.2, c1: 1, c2: 1 });
  expect(Math.abs(smile.cdf(85))).toBeLessThan(1e-30);
  expect(smile.cdf(10)).toBeLessThan(-0.1);
  expect(findArbitrage(smile).join()).toMatch(/negative density/);
});

test("the check goes on to a BL block's last point, past a stretch with nothing in it", () => {
  // Beyond 1.1 the density is 0, and then has a trough and a peak that cancel.
  const moneyness = [0.9, 1, 1.1, 2, 2.5, 3, 3.5, 4];
  const density = [0, 10, 0, 0, -0.125, 0, 0.125, 0];
  const { arbitrage, negativeMass } = checkDistribution(new Distribution(BL, market, { moneyness, density }));
  expect(arbitrage[0]).toMatch(/negative density from 200 to 300/);
  expect(negativeMass).toBeCloseTo(0.0625, 8);
});

test("the check counts a sound HESTON's tails, however far they run", () => {
  const heavy = distribution({ model: "HESTON", forward: 100, t: 30, v0: 0.04, kappa: 0, theta: 0, xi: 0.5, rho: 0.9 });
  expect(heavy.cdf(-50, "log")).toBeGreaterThan(1e-4);
  expect(checkDistribution(heavy)).toMatchObject({
    arbitrage: [],
    mass: expect.closeTo(1, 8),
    mean: expect.closeTo(1, 8),
  });
});

test("moments are refused where the valid range holds too little of the density", () => {
  const steep = distribution({ model: "QUADRATIC", forward: 100, t: 30, c0: 0.2, c1: 3, c2: 1 });
  expect(() => momentsOf(steep)).toThrow(/valid only from [\d.]+ to [\d.]+, too little/);
});

test("a very wide MERTON has the price moments of its generating function", () => {
  const wide = distribution({ model: "MERTON", forward: 1, t: 30, sigma: 1e-4, lambda: 0.5, kappa: -0.9, delta: 0 });
  const raw = (n) => Math.exp(15 * (0.1 ** n - 1 + 0.9 * n) + 1.5e-7 * n * (n - 1));
  const fourth = raw(4) - 4 * raw(3) + 6 * raw(2) - 3;
  expect(momentsOf(wide).kurtosis / (fourth / (raw(2) - 1) ** 2)).toBeCloseTo(1, 10);
});

test("deep in the money a delta keeps its digits, and no probability rounds to above 1", () => {
  expect(greekOf(black, 1e14, "delta", "put")).toBeCloseTo(-0.9, 14);
  for (let theta2 = 0.01; theta2 < 0.3; theta2 += 0.01) {
    const snp = distribution({ model: "SNP", ...market, sigma: 0.2, theta0: 1, theta1: -0.3, theta2 });
    expect(snp.cdf(1e9)).toBeLessThanOrEqual(1);
  }
});

test("a fit to one wing says that the other is a guess", () => {
  expect(fitChain(madeUpChain(black, { strikes: [60, 70, 80] }), "BLACK").status).toMatch(/no quote lies above/);
  expect(fitChain(madeUpChain(black, { strikes: [60, 70, 101] }), "BLACK").status).toBe("ok");
});
