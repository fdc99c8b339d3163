import { blackImpliedVol, blackPrice, earlyExercisePremium, europeanPrice } from "../../src";
import reference from "../fixtures/vanilla.json";

const marketOf = ({ rate, dividend, t }) => ({
  spot: 100,
  t,
  forward: 100 * Math.exp((rate - dividend) * t),
  discount: Math.exp(-rate * t),
});

describe("against QuantLib's finite differences, for stocks, futures and negative rates", () => {
  test("the premium is right to half a basis point of the spot", () => {
    for (const option of reference.american) {
      const { strike, type, vol, t, price } = option;
      const market = marketOf(option);
      const european = blackPrice(strike, market.forward, t, vol, type, market.discount);
      const premium = earlyExercisePremium(strike, type, vol * Math.sqrt(t), market);
      expect(Math.abs(european + premium - price)).toBeLessThan(0.005);
    }
  });

  test("stripping the premium gives the vol back to 0.02 vol points", () => {
    for (const option of reference.american) {
      const { strike, type, vol, t, price } = option;
      const market = marketOf(option);
      const stripped = europeanPrice(price, strike, type, market);
      expect(Math.abs(blackImpliedVol(stripped, strike, market.forward, t, type, market.discount) - vol)).toBeLessThan(
        2e-4,
      );
    }
  });
});

test("a price at or below its exercise value implies no vol", () => {
  const market = marketOf({ rate: 0.05, dividend: 0, t: 1 });
  expect(europeanPrice(50, 150, "put", market)).toBeNaN();
  expect(europeanPrice(49, 150, "put", market)).toBeNaN();
});

test("a call on a stock without dividends has no premium", () => {
  expect(europeanPrice(12.5, 100, "call", marketOf({ rate: 0.05, dividend: 0, t: 1 }))).toBeCloseTo(12.5, 10);
});
