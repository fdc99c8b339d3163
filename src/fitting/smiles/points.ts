// A chain as points on a smile.
import { choleskyFactor, choleskySolve } from "../../numerics/cholesky";
import type { FitProblem } from "../problem";

/** A fit minimises the squares of weight * (model vol - vol). */
export interface SmilePoints {
  readonly count: number;
  /** ln(K/F), rising; with a shift, both are shifted. */
  readonly k: readonly number[];
  readonly vols: readonly number[];
  /** Scaled to a mean square of 1 / count, so that a cost is a mean squared error in vol. */
  readonly weights: readonly number[];
  /** The at-the-money total vol. */
  readonly width: number;
}

export function smilePoints({ targets, chain }: Pick<FitProblem, "targets" | "chain">): SmilePoints {
  const weights = targets.vegas.map((vega, index) => vega / targets.units[index]);
  const size = Math.sqrt(weights.reduce((sum, weight) => sum + weight * weight, 0));
  return {
    count: targets.count,
    k: targets.strikes.map((strike) => Math.log((strike + chain.shift) / (chain.forward + chain.shift))),
    vols: targets.vols,
    weights: weights.map((weight) => (size > 0 ? weight / size : 1 / Math.sqrt(targets.count))),
    width: targets.atTheMoneyVol * Math.sqrt(chain.t),
  };
}

export const byCost = (first: { cost: number }, second: { cost: number }) => first.cost - second.cost || 0;

/** Keeps the normal equations solvable when the columns are nearly dependent. */
const RIDGE = 1e-13;

/** The weighted least-squares coefficients of a few columns. `write` fills in one point's row and returns its target. */
export function regress(
  size: number,
  weights: readonly number[],
  write: (index: number, row: number[]) => number,
): Float64Array {
  const [normal, solution] = [new Float64Array(size * size), new Float64Array(size)];
  const row = new Array<number>(size).fill(0);
  for (let index = 0; index < weights.length; index++) {
    const target = write(index, row);
    for (let first = 0; first < size; first++) {
      const weighted = weights[index] * weights[index] * row[first];
      solution[first] += weighted * target;
      for (let second = 0; second <= first; second++) normal[first * size + second] += weighted * row[second];
    }
  }
  for (let first = 0; first < size; first++) normal[first * (size + 1)] *= 1 + RIDGE;
  if (!choleskyFactor(normal, size)) return solution.fill(NaN);
  choleskySolve(normal, size, solution);
  return solution;
}
