// Conversions that the models' closed-form moments share.
import type { Moments } from "./model";

/** From E[y], E[y^2], E[y^3] and E[y^4], the moments of `offset + scale * y`. Choose y with a mean near zero. */
export function momentsFromRaw(raw: readonly number[], offset = 0, scale = 1): Moments {
  const [mean, second, third, fourth] = raw;
  const variance = second - mean * mean;
  return {
    mean: offset + scale * mean,
    variance: scale * scale * variance,
    skewness: (third - mean * (3 * second - 2 * mean * mean)) / variance ** 1.5,
    kurtosis: (fourth - mean * (4 * third - mean * (6 * second - 3 * mean * mean))) / (variance * variance),
  };
}

export function momentsFromCumulants([mean, variance, third, fourth]: readonly number[]): Moments {
  return { mean, variance, skewness: third / variance ** 1.5, kurtosis: 3 + fourth / (variance * variance) };
}

export function lognormalMoments(mean: number, totalVol: number): Moments {
  const w = Math.expm1(totalVol * totalVol);
  return {
    mean,
    variance: mean * mean * w,
    skewness: (w + 3) * Math.sqrt(w),
    kurtosis: 3 + w * (16 + w * (15 + w * (6 + w))),
  };
}
