import { checkDistribution, InputError, momentsOf, supportOf } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import { balanced, blockOf, mixtureRows, relativeError } from "./support";

function integratedMoments(source, of) {
  const breaks = supportOf(source, (x) => Math.exp(4 * Math.abs(x)));
  const expectation = (f) => integrate((x) => f(of(x)) * source.logDensity(x), breaks);
  const mean = expectation((y) => y);
  const [variance, third, fourth] = [2, 3, 4].map((power) => expectation((y) => (y - mean) ** power));
  return { mean, variance, skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 };
}

describe("Bedoui and Hamdi's price moments", () => {
  const printed = (source) => {
    const { variance, skewness, kurtosis } = momentsOf(source);
    return [Math.sqrt(variance), skewness, kurtosis];
  };
  const fromLogs = (components) => {
    const parts = components.map(([weight, m, s]) => [weight, Math.exp(m + (s * s) / 2), s]);
    const forward = parts.reduce((sum, [weight, mean]) => sum + weight * mean, 0);
    return blockOf("MIXTURE", { forward, ...mixtureRows(balanced(parts)) });
  };

  // The inputs are printed to three or four digits, and the moments agree about as far.
  test.each([
    ["the lognormal", fromLogs([[1, 8.6153, 0.0211]]), [116.41, 0.0633, 3.0071]],
    [
      "the first mixture",
      fromLogs([
        [0.2713, 8.5705, 0.0671],
        [0.7287, 8.6319, 0.0325],
      ]),
      [281.66, -0.8106, 4.2986],
    ],
    [
      "the second mixture",
      fromLogs([
        [0.2729, 8.562, 0.0796],
        [0.7271, 8.7089, 0.0393],
      ]),
      [470.1, -0.9653, 3.5049],
    ],
    [
      "the jump",
      blockOf("JUMP", { forward: 5852, t: 43 / 365, sigma: 0.0979, lambda: 0.6082, kappa: -0.1283 }),
      [277.4, -1.059, 4.93],
    ],
  ])("%s reproduces", (_, source, expected) => {
    printed(source).forEach((moment, index) => expect(relativeError(moment, expected[index])).toBeLessThan(2e-3));
  });
});

describe.each([
  [
    "MIXTURE",
    mixtureRows(
      balanced([
        [1, 0.8, 0.3],
        [3, 1, 0.1],
        [1, 1.2, 0.002],
      ]),
    ),
  ],
  ["JUMP", { sigma: 0.01, lambda: 0.2, kappa: -0.6 }],
  ["MERTON", { sigma: 0.1, lambda: 2, kappa: -0.1, delta: 0.2 }],
  ["NIG", { alpha: 15, beta: -6, mu: 0.1, delta: 0.3 }],
  ["HESTON", { v0: 0.04, kappa: 2, theta: 0.05, xi: 0.3, rho: -0.6 }],
])("%s", (model, rows) => {
  test.each(["price", "log"])("closed-form %s moments are the density's", (scale) => {
    const source = blockOf(model, rows);
    const expected = integratedMoments(source, scale === "log" ? (x) => x : (x) => source.strikeAt(x));
    const moments = momentsOf(source, scale);
    for (const name of Object.keys(expected)) expect(relativeError(moments[name], expected[name])).toBeLessThan(1e-9);
  });
});

describe("MIXTURE", () => {
  test("keeps the digits of its kurtosis at a vol of 1e-6", () => {
    const { kurtosis } = momentsOf(
      blockOf(
        "MIXTURE",
        mixtureRows([
          [0.5, 1, 1e-6],
          [0.5, 1, 2e-6],
        ]),
      ),
    );
    expect(kurtosis).toBeCloseTo((3 * 8.5) / 2.5 ** 2, 9);
  });

  test("with 500 narrow components, integrates to mass 1 and the forward", () => {
    const components = Array.from({ length: 500 }, (_, index) => [1 + (index % 3), 0.5 + index / 500, 5e-4]);
    const { mass, mean } = checkDistribution(blockOf("MIXTURE", mixtureRows(balanced(components))));
    expect([mass, mean]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
  });

  test("takes thirds typed to six decimals, and then holds parity exactly", () => {
    const source = blockOf("MIXTURE", mixtureRows([0.9, 1, 1.100001].map((ratio) => [0.333333, ratio, 0.2])));
    expect(source.price(90, "call") - source.price(90, "put")).toBeCloseTo(10, 12);
  });

  test.each([
    [
      [
        [0.3, 1, 0.2],
        [0.6, 1, 0.1],
      ],
      /weights must sum to 1, but sum to 0.9. weight2 = 0.7 /,
    ],
    [
      [
        [0.2, 0.9, 0.2],
        [0.8, 1, 0.1],
      ],
      /weight \* ratio must sum to 1, but sums to 0.98. ratio2 = 1.025 /,
    ],
  ])("says which sum is wrong, and what would mend it", (components, message) => {
    expect(() => blockOf("MIXTURE", mixtureRows(components))).toThrow(message);
  });
});

describe("JUMP", () => {
  test.each([0, 1])("is Black's when the jump has probability %d", (lambda) => {
    const price = blockOf("JUMP", { sigma: 0.2, lambda, kappa: -0.3 }).price(110);
    expect(price).toBeCloseTo(blockOf("BLACK", { sigma: 0.2 }).price(110), 12);
  });

  test("refuses a probability above 1, and a size in percent", () => {
    expect(() => blockOf("JUMP", { sigma: 0.2, lambda: 1.5, kappa: -0.1 })).toThrow(/at most 1, but is 1.5/);
    expect(() => blockOf("JUMP", { sigma: 0.2, lambda: 0.5, kappa: -12 })).toThrow(/Did you mean -0.12/);
  });
});

describe("MERTON", () => {
  test("with 800 jumps of no size, the call is Black's 23.505867004864", () => {
    const market = { forward: 120 * Math.exp(0.02), discount: Math.exp(-0.03) };
    const source = blockOf("MERTON", { ...market, sigma: 0.2, lambda: 800, kappa: 0, delta: 0 });
    expect(source.price(100)).toBeCloseTo(23.505867004864, 11);
  });

  test.each([
    [0, -0.5],
    [800, -0.02],
    [60, -0.8],
    [20, 3],
  ])("holds parity with lambda %d and kappa %d", (lambda, kappa) => {
    const source = blockOf("MERTON", { sigma: 0.2, lambda, kappa, delta: 0.05 });
    expect(source.price(90, "call") - source.price(90, "put")).toBeCloseTo(10, 10);
  });

  test("keeps the rare counts that make a far wing", () => {
    // Ending this low takes 43 halvings or more.
    const tail = blockOf("MERTON", { sigma: 0.01, lambda: 1, kappa: -0.5, delta: 0 }).cdf(0.5 - 42.5 * Math.LN2, "log");
    let [term, expected] = [Math.exp(-1), 0];
    for (let n = 1; n < 80; n++) {
      term /= n;
      if (n >= 43) expected += term;
    }
    expect(relativeError(tail, expected)).toBeLessThan(1e-12);
  });

  test("refuses jumps that move the price beyond what a number holds", () => {
    expect(() => blockOf("MERTON", { sigma: 0.2, lambda: 5000, kappa: -0.9, delta: 0 })).toThrow(InputError);
  });
});
