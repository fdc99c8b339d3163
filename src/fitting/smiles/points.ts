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
  const { count, strikes, vols, vegas, units } = targets;
  const k: number[] = [];
  const weights: number[] = [];
  let squares = 0;
  for (let index = 0; index < count; index++) {
    k.push(Math.log((strikes[index] + chain.shift) / (chain.forward + chain.shift)));
    weights.push(vegas[index] / units[index]);
    squares += weights[index] * weights[index];
  }
  const size = Math.sqrt(squares);
  for (let index = 0; index < count; index++) weights[index] = size > 0 ? weights[index] / size : 1 / Math.sqrt(count);
  return { count, k, vols, weights, width: targets.atTheMoneyVol * Math.sqrt(chain.t) };
}

/**
 * About `count` points that a smooth smile fits much as it does all of them, for a search that is finished on all. Each
 * is the weighted mean of a run of neighbours, which is cut short where strikes are far apart.
 */
export function fewerPoints(points: SmilePoints, count: number): SmilePoints {
  if (points.count <= 2 * count) return points;
  const k: number[] = [];
  const vols: number[] = [];
  const weights: number[] = [];
  const longest = Math.ceil(points.count / count);
  const widest = (2 * (points.k[points.count - 1] - points.k[0])) / count;
  for (let first = 0, next = 0; first < points.count; first = next) {
    let mass = 0;
    let centre = 0;
    let vol = 0;
    for (; next < Math.min(points.count, first + longest) && points.k[next] - points.k[first] <= widest; next++) {
      const weight = points.weights[next] * points.weights[next] + Number.MIN_VALUE;
      mass += weight;
      centre += (weight / mass) * (points.k[next] - centre);
      vol += (weight / mass) * (points.vols[next] - vol);
    }
    k.push(centre);
    vols.push(vol);
    weights.push(Math.sqrt(mass));
  }
  return { count: k.length, k, vols, weights, width: points.width };
}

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
