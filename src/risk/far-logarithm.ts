// The logarithm of a density so far out that the density itself underflows. Normal tails get there within 40 deviations.
import type { Distribution, SnpValues } from "../models";
import { ghSeries } from "../models/expansions/gh";
import { growthOf } from "../models/expansions/series";
import { normalisedTheta, snpSeries, snpSpread } from "../models/expansions/snp-series";
import { hermiteSum, PHYSICISTS, PROBABILISTS } from "../numerics/hermite";
import { SQRT_TWO_PI } from "../numerics/normal";
import { asGh } from "./as-gh";
import { lognormalParts } from "./lognormal-parts";

type Logarithm = (x: number) => number;

function timesNormal(centre: number, width: number, factor: (z: number) => number): Logarithm {
  return (x) => {
    const z = (x - centre) / width;
    return Math.log(Math.max(factor(z), 0) / (width * SQRT_TWO_PI)) - 0.5 * z * z;
  };
}

function ofSnp({ sigma, theta }: SnpValues, t: number): Logarithm {
  const unit = normalisedTheta(theta);
  const s = (sigma * Math.sqrt(t)) / snpSpread(unit).deviation;
  const centre = -0.5 * s * s - Math.log(growthOf(snpSeries(unit), s));
  return timesNormal(centre, s, (z) => hermiteSum(PROBABILISTS, unit, z) ** 2);
}

/** Of the log-return's density. It is -Infinity where that is not positive, and for a model with no such formula. */
export function farLogarithm(distribution: Distribution): Logarithm {
  const { model, values, t } = distribution;
  if (model.name === "SNP") return ofSnp(values as SnpValues, t);
  const gh = asGh(distribution);
  if (gh) {
    const { coefficients } = ghSeries(gh.a);
    return timesNormal(gh.mu * t, gh.sigma * Math.sqrt(t), (z) => hermiteSum(PHYSICISTS, coefficients, z));
  }
  const parts = (lognormalParts(distribution) ?? []).map(({ weight, ratio, totalVol }) =>
    timesNormal(Math.log(ratio) - 0.5 * totalVol * totalVol, totalVol, () => weight),
  );
  return (x) => {
    const terms = parts.map((part) => part(x));
    const largest = Math.max(...terms);
    return largest + Math.log(terms.reduce((sum, term) => sum + Math.exp(term - largest), 0));
  };
}
