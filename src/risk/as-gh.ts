// GC, HERMITE and GH are each a normal density times a polynomial, and GH can state any of them.
import type { Distribution, GcValues, GhValues, HermiteValues } from "../models";
import { GH_NORMS } from "../models/expansions/gh";
import { coefficientsOfCumulants } from "../models/expansions/gram-charlier";
import { growthOf } from "../models/expansions/series";
import { PHYSICISTS, timesHermites } from "../numerics/hermite";

/** From a series in the normalised physicists' polynomials. mu puts the mean on the forward, or is NaN if none can. */
export function ghValues(sigma: number, coefficients: readonly number[], t: number): GhValues {
  const growth = growthOf({ kind: PHYSICISTS, coefficients }, sigma * Math.sqrt(t));
  const a = coefficients.map((value, n) => value / GH_NORMS[n]);
  return { mu: -0.5 * sigma * sigma - Math.log(growth) / t, sigma, a };
}

/** From b_3, b_4, ..., the coefficients of the normalised probabilists' polynomials. */
export function ghOfHermite(sigma: number, b: readonly number[], t: number): GhValues {
  const series = [1, 0, 0, ...b];
  const terms = timesHermites(PHYSICISTS, [1], series.length - 1);
  const coefficients = series.map((_, n) => series.reduce((sum, value, k) => sum + value * (terms[k][n] ?? 0), 0));
  return ghValues(sigma, coefficients, t);
}

/** Undefined for any other model. */
export function asGh({ model, values, t }: Distribution): GhValues | undefined {
  if (model.name === "GH") return values as GhValues;
  if (model.name === "HERMITE") return ghOfHermite(Number(values.sigma), (values as HermiteValues).b, t);
  if (model.name !== "GC") return undefined;
  const { sigma, skew, exkurt, k } = values as GcValues;
  return ghOfHermite(sigma, coefficientsOfCumulants([skew, exkurt, ...k]), t);
}
