import fc from "fast-check";
import { payoffPrice, quantileOf, readPayoff, sampleOf } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import { uniformStream } from "../../src/numerics/random";
import { expectNear, made, ROWS } from "./blocks";

describe("a piecewise-linear payoff", () => {
  test.each(["MIXTURE", "NIG", "GH"])(
    "is worth its integral under a %s, with kinks, jumps and either ends",
    (model) => {
      const source = made(model);
      const point = fc.tuple(
        fc.integer({ min: 6, max: 14 }).map((tens) => 10 * tens),
        fc.integer({ min: -20, max: 20 }),
      );
      const matches = (unsorted, ends) => {
        const points = [...unsorted].sort(([first], [second]) => first - second);
        const payout = (price) => {
          const next = points.findIndex(([level]) => level > price);
          const at = next < 0 ? points.length - 1 : Math.max(next, 1);
          const [[left, atLeft], [right, atRight]] = [points[at - 1], points[at]];
          if (next <= 0 && (ends === "flat" || left === right)) return next === 0 ? atLeft : atRight;
          return atLeft + ((atRight - atLeft) * (price - left)) / (right - left);
        };
        const breaks = [0, 1, ...Array.from({ length: 60 }, (_, index) => 10 + 10 * index)];
        const direct = 0.98 * integrate((price) => payout(price) * source.density(price), breaks);
        expectNear(payoffPrice(source, points, ends), direct, 1e-8);
      };
      const points = fc.array(point, { minLength: 2, maxLength: 6 });
      fc.assert(fc.property(points, fc.constantFrom("extend", "flat"), matches), { seed: 6, numRuns: 25 });
    },
  );

  test("is read under a header and above blank rows of any kind", () => {
    const cells = [
      ["Level", "Payout"],
      [0, 0],
      [100, 0],
      [110, 10],
      [0, 0],
      [null, ""],
    ];
    expect(readPayoff(cells)).toEqual(cells.slice(1, 4));
  });

  test("must have rising levels", () => {
    expect(() =>
      payoffPrice(made("BLACK"), [
        [100, 0],
        [90, 1],
      ]),
    ).toThrow(/90 follows 100/);
  });
});

describe("draws", () => {
  test.each(Object.keys(ROWS))("from a %s are the quantiles of the seed's uniform numbers", (model) => {
    const [source, uniform] = [made(model), uniformStream(3)];
    for (const draw of sampleOf(source, 300, 3)) expectNear(source.cdf(draw), (source.law.mass ?? 1) * uniform(), 1e-9);
  });

  test("do not depend on how many are asked for", () => {
    expect(sampleOf(made("NIG"), 50, 1).slice(0, 5)).toEqual(sampleOf(made("NIG"), 5, 1));
  });

  test("find two narrow peaks far apart", () => {
    const source = made("MIXTURE", { sigma1: 1e-4, sigma2: 1e-4 });
    const uniform = uniformStream(0);
    for (const draw of sampleOf(source, 50)) expectNear(draw, quantileOf(source, uniform()), 1e-6);
  });

  test("follow a sound left tail that is too long to tabulate", () => {
    const source = made("NIG", { alpha: 1.01, beta: -1, mu: 0.4, delta: 0.45 });
    expect(source.cdf(-50, "log")).toBeGreaterThan(0.005);
    const uniform = uniformStream(0);
    for (const draw of sampleOf(source, 300)) {
      const p = uniform();
      if (p > source.cdf(-50, "log")) expectNear(source.cdf(draw), p, 1e-9);
      else expect(draw).toBeLessThan(1e-18);
    }
  });

  test("are refused if the density is materially negative, or its mass is not 1", () => {
    expect(() => sampleOf(made("GC", { skew: -1.5, exkurt: 0.5 }), 5)).toThrow(/density is negative/);
    expect(() => sampleOf(made("SABR", { t: 10, nu: 1 }), 5)).toThrow(/negative/);
    expect(() => sampleOf(made("GH", { a0: 0.9 }), 5)).toThrow(/its mass is 0.908/);
  });
});
