// The least-squares problem of any model that is a mixture of lognormals. The costly derivatives, of each quote to each
// component, are Black's own. The cheap ones, of each component to each coordinate, are taken by differences.
import type { Market } from "../../models";
import type { LognormalComponent } from "../../models/structural/lognormal-mixture";
import type { LeastSquaresProblem } from "../../numerics/least-squares";
import { normalCdf, normalDensity } from "../../numerics/normal";
import type { Targets } from "../targets";
import { Misfit } from "./misfit";

/** Undefined where the point is not allowed. */
export type ComponentsAt = (point: Float64Array) => readonly LognormalComponent[] | undefined;

const STEP = 1e-7;

export function mixtureSquares(
  targets: Targets,
  market: Market,
  componentsAt: ComponentsAt,
  bounds: readonly (readonly [low: number, high: number])[],
): LeastSquaresProblem {
  const [{ count, strikes }, { forward }] = [targets, market];
  const misfit = new Misfit(targets, market);
  const logMoneyness = strikes.map((strike) => Math.log(forward / strike));
  const signs = targets.types.map((type) => (type === "call" ? 1 : -1));
  let components: readonly LognormalComponent[] = [];
  /** For each component and quote: the value, and its derivatives to the log of the ratio and to the total vol. */
  let partials = new Float64Array(0);
  return {
    residualCount: count,
    lower: bounds.map(([low]) => low),
    upper: bounds.map(([, high]) => high),
    residuals(point, out) {
      components = componentsAt(point) ?? [];
      if (partials.length < 3 * count * components.length) partials = new Float64Array(6 * count * components.length);
      out.fill(components.length > 0 ? 0 : NaN);
      let at = 0;
      for (const { weight, ratio, totalVol } of components) {
        const logRatio = Math.log(ratio);
        for (let quote = 0; quote < count; quote++, at += 3) {
          const sign = signs[quote];
          const strike = strikes[quote];
          const d2 = (logMoneyness[quote] + logRatio) / totalVol - 0.5 * totalVol;
          partials[at + 1] = sign * ratio * forward * normalCdf(sign * (d2 + totalVol));
          partials[at] = partials[at + 1] - sign * strike * normalCdf(sign * d2);
          partials[at + 2] = strike * normalDensity(d2);
          out[quote] += weight * partials[at];
        }
      }
      for (let quote = 0; quote < count; quote++) out[quote] = misfit.error(quote, out[quote]);
    },
    jacobian(point, out) {
      out.fill(0);
      const moved = Float64Array.from(point);
      for (let column = 0; column < point.length; column++) {
        const step = point[column] + STEP > bounds[column][1] ? -STEP : STEP;
        moved[column] += step;
        const after = componentsAt(moved) ?? [];
        moved[column] = point[column];
        for (let index = 0; index < Math.min(components.length, after.length); index++) {
          const { weight, ratio, totalVol } = components[index];
          const byValue = (after[index].weight - weight) / step;
          const byRatio = (weight * Math.log(after[index].ratio / ratio)) / step;
          const byVol = (weight * (after[index].totalVol - totalVol)) / step;
          for (let quote = 0, at = 3 * count * index; quote < count; quote++, at += 3) {
            out[column * count + quote] +=
              byValue * partials[at] + byRatio * partials[at + 1] + byVol * partials[at + 2];
          }
        }
        for (let quote = 0; quote < count; quote++) out[column * count + quote] *= misfit.slopes[quote];
      }
    },
  };
}
