import { scaledBesselK1 } from "../../src/numerics/bessel";
import { Complex } from "../../src/numerics/complex";
import { solveHingeProgram } from "../../src/numerics/hinge-program";
import fixture from "../fixtures/structural.json";
import { relativeError } from "./support";

test.each(fixture.besselK1)("exp(x) K1(x) matches mpmath at %d", (x, expected) => {
  expect(relativeError(scaledBesselK1(x), expected)).toBeLessThan(4e-15);
});

describe("a complex number", () => {
  const complex = (re, im) => new Complex().set(re, im);

  test("has the root on the right, on either side of the cut", () => {
    expect(complex(-3, 4).sqrt()).toEqual(complex(1, 2));
    expect(complex(-3, -4).sqrt()).toEqual(complex(1, -2));
  });

  test.each([
    [1e-20, -3e-20],
    [0.3, 2],
    [-4, -1],
  ])("log1p undoes expm1 at %d, %d", (re, im) => {
    const back = complex(re, im).expm1().log1p();
    expect(Math.max(relativeError(back.re, re), relativeError(back.im, im))).toBeLessThan(1e-14);
  });
});

describe("the hinge program", () => {
  const { points, rows, low, high, least } = fixture.hingeProgram;
  const prior = 1 / points.length;
  const equalities = [
    { first: 0, entries: points.map(() => 1), value: 1 },
    { first: 0, entries: points, value: 0 },
  ];
  const bands = rows.map((entries, row) => ({ first: 0, entries, low: low[row], high: high[row], cost: Infinity }));
  const solve = (program) =>
    solveHingeProgram(
      { equalities, bands, ...program },
      points.map(() => 0.5),
    );
  const squares = (p) => [(p - prior) ** 2, 2 * (p - prior), 2];
  const entropy = (p) => [p * Math.log(p / prior), Math.log(p / prior) + 1, 1 / p];
  const absolute = points.map((_, first) => ({ first, entries: [1], low: prior, high: prior, cost: 1 }));

  test.each([
    ["squares", { smooth: squares }, (p) => squares(p)[0]],
    ["entropy", { smooth: entropy }, (p) => entropy(p)[0]],
    ["absolute", { bands: [...bands, ...absolute] }, (p) => Math.abs(p - prior)],
  ])("reaches SciPy's least %s", (name, program, cost) => {
    const { point, converged } = solve(program);
    expect(converged).toBe(true);
    expect(
      relativeError(
        point.reduce((sum, p) => sum + cost(p), 0),
        least[name],
      ),
    ).toBeLessThan(1e-6);
  });

  test("does not claim to have solved what is infeasible", () => {
    expect(solve({ bands: [{ first: 0, entries: [1], low: 2, high: 3, cost: Infinity }] }).converged).toBe(false);
  });
});
