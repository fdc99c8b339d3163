import betainc from "@stdlib/math-base-special-betainc";

/** The chance that Fisher's F, with these degrees of freedom, exceeds `statistic`. */
export function fisherTail(statistic: number, numerator: number, denominator: number): number {
  return betainc(denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2);
}

/** The chance that Student's t is further from 0 than `statistic`, on either side. */
export function studentTails(statistic: number, freedom: number): number {
  return fisherTail(statistic * statistic, 1, freedom);
}
