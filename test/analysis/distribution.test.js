import { blackPrice, checkDistribution, greekOf, momentsOf, NoAnswerError, quantileOf } from "../../src";
import { bachelierValue } from "../../src";
import { distribution } from "../support/made-up";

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
