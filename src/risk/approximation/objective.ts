// A distance from the target as a least-squares problem in a family's point.
import { attempt, StatePriceError } from "../../input";
import type { Law } from "../../models";
import type { LeastSquaresProblem } from "../../numerics/least-squares";
import type { DistanceKind } from "../distance";
import type { Family } from "./family";
import type { Target } from "./target";

/** Stands in for a density that has underflowed, so that its logarithm is a number. */
const SMALLEST_DENSITY = 1e-300;
const DIFFERENCE_STEP = 1e-7;
/** Within this relative gap between p and q, KL's residual is Hellinger's, doubled, to rounding. */
const NEARLY_EQUAL = 1e-6;

/** A residual whose square is the distance's integrand, up to a factor, and its derivative to the candidate's q. */
interface Residual {
  value(p: number, q: number): number;
  slope(p: number, q: number, value: number): number;
}

const isNear = (p: number, q: number) => Math.abs(q - p) < NEARLY_EQUAL * p;

const RESIDUALS: Record<DistanceKind, Residual> = {
  l2: { value: (p, q) => q - p, slope: () => 1 },
  hellinger: { value: (p, q) => Math.sqrt(q) - Math.sqrt(p), slope: (_, q) => 0.5 / Math.sqrt(q) },
  kl: {
    value: (p, q) =>
      isNear(p, q) ? (q - p) / Math.sqrt(p) : Math.sign(q - p) * Math.sqrt(2 * (q - p - p * Math.log(q / p))),
    slope: (p, q, value) => (isNear(p, q) ? 1 / Math.sqrt(p) : (1 - p / q) / value),
  },
};

/** The law of S/F at a point, if the model allows it. */
export function lawAt(family: Family, point: ArrayLike<number>, t: number): Law | undefined {
  const law = attempt(() => family.model.law(family.valuesAt(Array.from(point)), { forward: 1, t, discount: 1 }));
  return law instanceof StatePriceError ? undefined : law;
}

export function distanceProblem(
  family: Family,
  target: Target,
  kind: DistanceKind,
): Required<Pick<LeastSquaresProblem, "jacobian">> & LeastSquaresProblem {
  const count = target.nodes.length;
  const residual = RESIDUALS[kind];
  const least = kind === "l2" ? -Infinity : SMALLEST_DENSITY;
  const wanted = target.heights.map((height) => Math.max(height, least));
  const [ratios, roots] = [target.nodes.map(Math.exp), target.weights.map(Math.sqrt)];
  const [heights, slopes] = [new Float64Array(count), new Float64Array(count)];
  const writeHeights = (point: Float64Array, out: Float64Array) => {
    const law = lawAt(family, point, target.t);
    for (let node = 0; node < count; node++) out[node] = law ? ratios[node] * law.density(ratios[node]) : NaN;
    return law !== undefined;
  };
  return {
    residualCount: count,
    lower: family.lower,
    upper: family.upper,
    residuals(point, out) {
      writeHeights(point, heights);
      for (let node = 0; node < count; node++) {
        const q = Math.max(heights[node], least);
        const value = residual.value(wanted[node], q);
        out[node] = roots[node] * value;
        slopes[node] = heights[node] > least ? roots[node] * residual.slope(wanted[node], q, value) : 0;
      }
    },
    // Only the density is differenced: a root or a logarithm of it bends too sharply where it is near 0.
    jacobian(point, out) {
      point.forEach((value, parameter) => {
        const column = out.subarray(parameter * count, (parameter + 1) * count);
        const step = [DIFFERENCE_STEP, -DIFFERENCE_STEP].find((each) => {
          point[parameter] = value + each;
          return writeHeights(point, column);
        });
        point[parameter] = value;
        for (let node = 0; node < count; node++) {
          column[node] = step ? (slopes[node] * (column[node] - heights[node])) / step : 0;
        }
      });
    },
  };
}
