// SVI's errors in vol and their derivatives, at a point (floor, b, angle, m, sigma), where rho = sin(angle) and floor is
// the lowest total variance. A box then keeps the variance positive. Two more residuals penalise butterfly arbitrage.
import type { SviValues } from "../../models";
import type { LeastSquaresProblem } from "../../numerics/least-squares";
import type { SmilePoints } from "./points";
import { COARSE_STEP, durrleman, lowestDip } from "./svi-butterfly";

/** An augmented Lagrangian: each side's residual is weight * max(0, goal - g), and the caller moves the goals. */
export interface Penalty {
  weight: number;
  readonly goals: [left: number, right: number];
}

const DIFFERENCE_STEP = 1e-7;
/** Bounds, in at-the-money total vols or their square. They stop a drift along a valley where the fit is level. */
const LOWEST_FLOOR = 1e-4;
const NARROWEST_BEND = 1e-3;
const FURTHEST_BEND = 10;

export function pointOf({ a, b, rho, m, sigma }: SviValues): number[] {
  return [a + b * sigma * Math.sqrt(1 - rho * rho), b, Math.asin(rho), m, sigma];
}

export function valuesOf(point: ArrayLike<number>, pinned: Partial<SviValues>): SviValues {
  const a = pinned.a ?? point[0] - point[1] * point[4] * Math.cos(point[2]);
  return { a, b: point[1], rho: pinned.rho ?? Math.sin(point[2]), m: point[3], sigma: point[4] };
}

export function sviSquares(
  { count, k, vols, weights, width }: SmilePoints,
  t: number,
  pinned: Partial<SviValues>,
  penalty?: Penalty,
): LeastSquaresProblem {
  const residualCount = count + (penalty ? 2 : 0);
  const [roots, modelVols] = [new Float64Array(count), new Float64Array(count)];
  /** Where each side's penalty bites, as e^u; 0 where it does not. */
  const dips = [0, 0];
  const reach = FURTHEST_BEND * Math.max(width, -k[0], k[count - 1]);
  const angle = pinned.rho === undefined ? undefined : Math.asin(pinned.rho);
  const floor = pinned.a === undefined ? undefined : 0;
  const typical = [width * width, width, 1, width, width];
  return {
    residualCount,
    lower: [
      floor ?? LOWEST_FLOOR * width * width,
      pinned.b ?? 0,
      angle ?? -Math.PI / 2,
      pinned.m ?? -reach,
      pinned.sigma ?? NARROWEST_BEND * width,
    ],
    upper: [floor ?? Infinity, pinned.b ?? Infinity, angle ?? Math.PI / 2, pinned.m ?? reach, pinned.sigma ?? reach],
    residuals(point, out) {
      const values = valuesOf(point, pinned);
      const { a, b, rho, m, sigma } = values;
      for (let index = 0; index < count; index++) {
        const y = k[index] - m;
        roots[index] = Math.sqrt(y * y + sigma * sigma);
        modelVols[index] = Math.sqrt((a + b * (rho * y + roots[index])) / t);
        out[index] = weights[index] * (modelVols[index] - vols[index]);
      }
      for (let side = 0; penalty && side < 2; side++) {
        const dip = lowestDip(values, side === 0 ? -1 : 1, COARSE_STEP);
        out[count + side] = penalty.weight * Math.max(0, penalty.goals[side] - dip.value);
        dips[side] = out[count + side] > 0 ? dip.growth : 0;
      }
    },
    jacobian(point, out) {
      const values = valuesOf(point, pinned);
      const { b, rho, m, sigma } = values;
      const cos = Math.cos(point[2]);
      // With a pinned, the floor is no parameter, and the other columns lose its terms.
      const viaFloor = pinned.a === undefined ? 1 : 0;
      for (let index = 0; index < count; index++) {
        const y = k[index] - m;
        const scale = weights[index] / (2 * t * modelVols[index]);
        out[index] = scale * viaFloor;
        out[residualCount + index] = scale * (rho * y + roots[index] - viaFloor * sigma * cos);
        out[2 * residualCount + index] = scale * b * (cos * y + viaFloor * sigma * rho);
        out[3 * residualCount + index] = -scale * b * (rho + y / roots[index]);
        out[4 * residualCount + index] = scale * b * (sigma / roots[index] - viaFloor * cos);
      }
      // A minimum moves with the parameters only to second order, so g is differenced at the dip as it stands.
      for (let parameter = 0; penalty && parameter < point.length; parameter++) {
        const [held, step] = [point[parameter], DIFFERENCE_STEP * typical[parameter]];
        point[parameter] += step;
        const moved = valuesOf(point, pinned);
        point[parameter] = held;
        for (let side = 0; side < 2; side++) {
          const fall = dips[side] === 0 ? 0 : durrleman(values, dips[side]) - durrleman(moved, dips[side]);
          out[parameter * residualCount + count + side] = (penalty.weight * fall) / step;
        }
      }
    },
  };
}
