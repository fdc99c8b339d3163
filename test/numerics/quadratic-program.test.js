import loadHighs from "highs";
import { QuadraticProgram } from "../../src/numerics/quadratic-program";
import { uniformStream } from "../../src/numerics/random";

const dot = (first, second) => first.reduce((sum, value, index) => sum + value * second[index], 0);

/** Least squares under constraints that a known point meets, some of them only just. */
function madeUpProgram(seed) {
  const uniform = uniformStream(seed);
  const draws = (length) => Array.from({ length }, () => 2 * uniform() - 1);
  const size = 2 + (seed % 11);
  const columns = Array.from({ length: size }, () => draws(size + 4));
  const target = draws(size + 4).map((value) => 5 * value);
  const feasible = draws(size);
  const constraints = Array.from({ length: 3 * size }, (_, index) => {
    const normal = draws(size);
    const isEquality = index < Math.min(seed % 3, size - 1);
    return { normal, isEquality, bound: dot(normal, feasible) - (isEquality || index % 4 === 0 ? 0 : uniform()) };
  });
  const hessian = columns.map((row) => columns.map((column) => dot(row, column)));
  return { size, columns, target, constraints, hessian, gradient: columns.map((column) => -dot(column, target)) };
}

function add(program, { normal, bound, isEquality }) {
  return isEquality ? program.addEquality(normal, bound) : program.addInequality(normal, bound);
}

function solved({ hessian, gradient, constraints }) {
  const program = QuadraticProgram.fromHessian(hessian.flat(), gradient);
  constraints.forEach((constraint) => add(program, constraint));
  expect(program.solve()).toBe("optimal");
  return program;
}

function asLpText({ hessian, gradient, constraints }) {
  const term = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;
  const linear = (values) => values.map((value, index) => term(value, `x${index}`)).join(" ");
  const quadratic = hessian.flatMap((row, i) =>
    row.slice(0, i + 1).map((value, j) => term(i === j ? value : 2 * value, `x${i} * x${j}`)),
  );
  return [
    `Minimize\n obj: ${linear(gradient)} + [ ${quadratic.join(" ")} ] / 2\nSubject To`,
    ...constraints.map((each, row) => ` c${row}: ${linear(each.normal)} ${each.isEquality ? "=" : ">="} ${each.bound}`),
    "Bounds",
    ...gradient.map((_, index) => ` -100 <= x${index} <= 100`),
    "End",
  ].join("\n");
}

const SEEDS = Array.from({ length: 30 }, (_, index) => index + 1);

describe("the quadratic program", () => {
  test("finds the minimum that HiGHS finds", async () => {
    const highs = await loadHighs();
    for (const problem of SEEDS.map(madeUpProgram)) {
      const reference = highs.solve(asLpText(problem));
      expect(reference.Status).toBe("Optimal");
      solved(problem).point.forEach((value, index) =>
        expect(value).toBeCloseTo(reference.Columns[`x${index}`].Primal, 5),
      );
    }
  });

  test("meets the Karush-Kuhn-Tucker conditions to rounding", () => {
    for (const problem of SEEDS.map(madeUpProgram)) {
      const program = solved(problem);
      const slope = problem.hessian.map((row, index) => dot(row, program.point) + problem.gradient[index]);
      problem.constraints.forEach(({ normal, bound, isEquality }, index) => {
        const [slack, multiplier] = [dot(normal, program.point) - bound, program.multiplier(index)];
        expect(isEquality ? -Math.abs(slack) : Math.min(slack, multiplier)).toBeGreaterThan(-1e-11);
        expect(slack * multiplier).toBeCloseTo(0, 9);
        normal.forEach((value, at) => (slope[at] -= multiplier * value));
      });
      expect(Math.hypot(...slope)).toBeLessThan(1e-10);
    }
  });

  test("reaches the same point from least squares, with the constraints added one solve at a time", () => {
    for (const problem of SEEDS.map(madeUpProgram)) {
      const columns = Float64Array.from([...problem.columns.flat(), ...problem.target]);
      const program = QuadraticProgram.fromLeastSquares(columns, problem.size);
      for (const constraint of [...problem.constraints].reverse()) {
        add(program, constraint);
        expect(program.solve()).toBe("optimal");
      }
      solved(problem).point.forEach((value, index) => expect(program.point[index]).toBeCloseTo(value, 9));
    }
  });

  test("accepts a repeated constraint, and reports constraints that contradict each other", () => {
    const program = QuadraticProgram.fromHessian([1, 0, 0, 1], [0, 0]);
    program.addEquality([1, 1], 2);
    program.addEquality([2, 2], 4);
    program.addInequality([1, 0], 1.5);
    program.addInequality([1, 0], 1.5);
    expect(program.solve()).toBe("optimal");
    expect([...program.point]).toEqual([expect.closeTo(1.5, 14), expect.closeTo(0.5, 14)]);
    program.addInequality([0, 1], 1);
    expect(program.solve()).toBe("infeasible");
  });

  test("is refused where the minimum is not unique", () => {
    expect(QuadraticProgram.fromHessian([1, 1, 1, 1], [0, 0])).toBeUndefined();
    expect(QuadraticProgram.fromLeastSquares(Float64Array.of(1, 0, 2, 0, 1, 1), 2)).toBeUndefined();
  });
});
