import type { Moments } from "../model";
import { lognormalMoments, momentsFromRaw } from "../moments";

/** Above this ln(E[S^2] / E[S]^2) raw moments keep their digits, and the lognormal's may be far too large to correct. */
const WIDE = 0.5;

/**
 * The price's moments from `logMoment(n)` = ln E[(S/F)^n]. Raw moments cancel at small vols, so these are the
 * lognormal's plus terms in the third and fourth differences of `logMoment`, which for a lognormal are zero.
 */
export function priceMomentsFromLog(logMoment: (power: number) => number, forward: number): Moments {
  const [first, second, third, fourth] = [1, 2, 3, 4].map(logMoment);
  const a = second - 2 * first;
  if (a > WIDE) return momentsFromRaw([first, second, third, fourth].map(Math.exp), 0, forward);
  const b = third - 3 * second + 3 * first;
  const c = fourth - 4 * third + 6 * second - 4 * first;
  const lognormal = lognormalMoments(forward * Math.exp(first), Math.sqrt(a));
  const [w, cube, y] = [Math.expm1(a), Math.exp(3 * a), Math.expm1(b)];
  const excess =
    Math.expm1(3 * a) * Math.expm1(4 * b + c) + Math.exp(4 * b) * Math.expm1(c) + y * y * (6 + y * (4 + y));
  return {
    ...lognormal,
    skewness: lognormal.skewness + (cube * y) / w ** 1.5,
    kurtosis: lognormal.kurtosis + (cube * excess) / (w * w),
  };
}
