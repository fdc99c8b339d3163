import { checkDistribution, momentsOf, nigDensity } from "../../src";
import fixture from "../fixtures/structural.json";
import { blockOf, relativeError } from "./support";

test.each(fixture.nigWings)(
  "the wing at $strike matches mpmath to 1e-9 of itself",
  ({ block, strike, price, density }) => {
    const source = blockOf("NIG", block);
    expect(relativeError(source.price(strike, strike > 100 ? "call" : "put"), price)).toBeLessThan(1e-9);
    expect(relativeError(source.density(strike), density)).toBeLessThan(1e-9);
    expect(relativeError(nigDensity(block)(Math.log(strike / 100)), strike * density)).toBeLessThan(1e-9);
  },
);

test("is used as given: parity and the check both follow its own mean", () => {
  const source = blockOf("NIG", { alpha: 10, beta: -3, mu: 0.2, delta: 0.4 });
  const mean = 100 * Math.exp(0.2 + 0.4 * (Math.sqrt(91) - Math.sqrt(96)));
  expect(source.price(90, "call") - source.price(90, "put")).toBeCloseTo(mean - 90, 11);
  const check = checkDistribution(source);
  expect(check.mean).toBeCloseTo(mean / 100, 11);
  expect(check.arbitrage).toEqual([expect.stringMatching(/the mean is 1.10/)]);
});

test("where the price has no fourth moment, its moments state a range", () => {
  expect(momentsOf(blockOf("NIG", { alpha: 3, beta: 0, mu: 0, delta: 0.1 })).truncation).toBeDefined();
  expect(momentsOf(blockOf("NIG", { alpha: 5, beta: 0, mu: 0, delta: 0.1 })).truncation).toBeUndefined();
});

test("refuses tails that make no density, or no mean", () => {
  expect(() => blockOf("NIG", { alpha: 5, beta: -6, mu: 0, delta: 0.1 })).toThrow(/between -alpha and alpha/);
  expect(() => blockOf("NIG", { alpha: 5, beta: 4.5, mu: 0, delta: 0.1 })).toThrow(/has no mean/);
});
