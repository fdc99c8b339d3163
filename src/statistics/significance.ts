import { incompleteBeta } from "../numerics/incomplete-beta";

/** The chance that Fisher's F, with these degrees of freedom, exceeds `statistic`. */
export function fisherTail(statistic: number, numerator: number, denominator: number): number {
  const odds = (numerator * statistic) / denominator;
  return incompleteBeta(1 / (1 + odds), denominator / 2, numerator / 2, 1 / (1 + 1 / odds));
}

/** The chance that Student's t is further from 0 than `statistic`, on either side. */
export function studentTails(statistic: number, freedom: number): number {
  return fisherTail(statistic * statistic, 1, freedom);
}
