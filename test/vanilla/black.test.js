import fc from "fast-check";
import { bachelierDeviation, bachelierValue, blackImpliedVol, blackPrice, blackTotalVol, blackValue } from "../../src";
import { InputError, NoAnswerError } from "../../src";
import reference from "../fixtures/vanilla.json";

const relativeError = (value, expected) => Math.abs(value / expected - 1);

describe("against 80-digit values", () => {
  test("Black's price keeps its relative accuracy at tiny vols and far from the money", () => {
    for (const { strike, totalVol, call } of reference.black) {
      // One rounding of the vol moves the price by this many roundings.
      const sensitivity = 1 + (Math.log(strike / 100) / totalVol) ** 2;
      expect(relativeError(blackValue(strike, 100, totalVol, "call"), call)).toBeLessThan(2e-15 * sensitivity);
    }
  });

  test("the implied vol is right to a few roundings", () => {
    for (const { strike, totalVol, call } of reference.black) {
      expect(relativeError(blackTotalVol(call, strike, 100), totalVol)).toBeLessThan(totalVol > 5 ? 2e-14 : 2e-15);
    }
  });

  test("Bachelier's price and its inverse hold at a negative forward", () => {
    for (const { strike, deviation, call } of reference.bachelier) {
      expect(relativeError(bachelierValue(strike, -0.01, deviation, "call"), call)).toBeLessThan(1e-12);
      expect(relativeError(bachelierDeviation(call, strike, -0.01), deviation)).toBeLessThan(1e-14);
    }
  });
});

test("the implied vol inverts the price at any moneyness and vol", () => {
  const between = (min, max) => fc.integer({ min: 0, max: 1e9 }).map((step) => min + ((max - min) * step) / 1e9);
  const property = fc.property(between(-12, 1.5), between(-30, 30), (logVol, deviations) => {
    const totalVol = Math.exp(logVol);
    const strike = 100 * Math.exp(deviations * totalVol);
    const value = blackValue(strike, 100, totalVol, strike < 100 ? "put" : "call");
    return relativeError(blackTotalVol(value, strike, 100), totalVol) < 1e-14;
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

describe("blackImpliedVol", () => {
  test("takes a discounted, in-the-money price", () => {
    expect(blackImpliedVol(blackPrice(120, 100, 2, 0.3, "put", 0.9), 120, 100, 2, "put", 0.9)).toBeCloseTo(0.3, 14);
  });

  test("gives 0 at intrinsic value, however the subtraction rounds", () => {
    expect(blackImpliedVol(1576.65, 500, 2076.65, 1)).toBe(0);
    expect(blackImpliedVol(0.1, 0.2, 0.3, 1)).toBe(0);
    expect(blackImpliedVol(0, 120, 100, 1)).toBe(0);
  });

  test("tells a price that is too low from one that is too high", () => {
    expect(() => blackImpliedVol(19, 80, 100, 1)).toThrow(/too low.*intrinsic value, 20\./);
    expect(() => blackImpliedVol(100, 80, 100, 1)).toThrow(/too high.*forward, 100,/);
    expect(() => blackImpliedVol(81, 80, 100, 1, "put")).toThrow(NoAnswerError);
  });
});

test("blackPrice is the intrinsic value at expiry or with no vol, and refuses a vol in percent", () => {
  expect(blackPrice(80, 100, 0, 0.2)).toBe(20);
  expect(blackPrice(120, 100, 1, 0, "put", 0.5)).toBe(10);
  expect(() => blackPrice(100, 100, 1, 20)).toThrow(InputError);
  expect(() => blackPrice(100, 100, 1, 20)).toThrow(/Did you mean 0.2\?.*percent/);
});
