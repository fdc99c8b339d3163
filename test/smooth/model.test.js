import fc from "fast-check";
import { checkDistribution, momentsOf, readBlock, writeBlock } from "../../src";
import { componentsOf } from "../../src/models/smooth/grid";
import { nodePrices, weightsUnder } from "../../src/models/smooth/nodes";
import expected from "../fixtures/smooth.json";
import { distribution } from "../support/made-up";

const [{ block: TYPED }] = expected.typed;
const expectNear = (value, target, tolerance = 1e-11) =>
  expect(Math.abs(value - target)).toBeLessThanOrEqual(tolerance * Math.abs(target));
const weightLists = fc.array(fc.double({ min: 1e-6, max: 1, noNaN: true }), { minLength: 30, maxLength: 30 });
const labelled = (weights) => Object.fromEntries(weights.map((weight, index) => [`weight${index + 1}`, weight]));

describe("a SMOOTH block", () => {
  test.each(expected.typed)("gives mpmath's integrals of its definition, case %#", ({ block, points, log, price }) => {
    const smooth = distribution(block);
    for (const { strike, density, call, digital } of points) {
      expectNear(smooth.density(strike), density);
      expectNear(smooth.price(strike), call);
      expectNear(smooth.digital(strike), digital);
    }
    for (const [scale, moments] of Object.entries({ log, price })) {
      const { mean, variance, skewness, kurtosis } = momentsOf(smooth, scale);
      [mean, variance, skewness, kurtosis].forEach((value, index) => expectNear(value, moments[index], 1e-9));
    }
  });

  test("has mass 1 and the forward as its mean, whatever its weights", () => {
    const property = fc.property(weightLists, (weights) => {
      const check = checkDistribution(distribution({ ...TYPED, count: 30, ...labelled(weights) }));
      expectNear(check.mass, 1, 1e-9);
      expectNear(check.mean, 1, 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("keeps its relative accuracy far in a tail", () => {
    const smooth = distribution(TYPED);
    const [strike, step] = [3000, 1e-3];
    expect(smooth.digital(strike)).toBeLessThan(1e-40);
    expectNear((smooth.price(strike - step) - smooth.price(strike + step)) / (2 * step), smooth.digital(strike), 1e-6);
  });

  test("is an error when it is cut short, since fewer weights would mean another grid", () => {
    expect(() => readBlock(writeBlock(distribution(TYPED)).slice(0, -1))).toThrow(/cut short/);
  });

  test.each([
    [{ high: -1 }, /high must be above low/],
    [{ weight3: -1 }, /weight3 must be at least 0/],
    [labelled(new Array(10).fill(0)), /sum above 0/],
  ])("refuses %j", (changes, message) => {
    expect(() => distribution({ ...TYPED, ...changes })).toThrow(message);
  });
});

describe("prices at the grid's nodes", () => {
  const means = componentsOf({ low: -1, high: 0.6, scale: 0.1, count: 30 }).logMeans.map(Math.exp);
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  test("any prices give a law with mass and mean 1 that is nowhere above them, and that law gives itself back", () => {
    const property = fc.property(weightLists, (shares) => {
      const prices = means.map((mean, node) => (node % 29 === 0 ? 0 : 0.1 * shares[node] * Math.min(mean, 1)));
      const weights = weightsUnder(means, prices);
      expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
      expectNear(sum(weights), 1);
      expectNear(sum(weights.map((weight, node) => weight * means[node])), 1);
      const own = nodePrices(means, weights);
      own.forEach((price, node) => expect(price).toBeLessThanOrEqual(prices[node] + 1e-15));
      weightsUnder(means, own).forEach((weight, node) => expect(weight).toBeCloseTo(weights[node], 12));
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});
