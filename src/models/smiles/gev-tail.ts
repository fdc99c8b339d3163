// An upper tail of generalised extreme-value form (Figlewski 2010). At y = (x - join) / scale,
//
//   P(X > x) = 1 - exp(-T),   T = T0 (1 + xi y)^(-1/xi),   E(X - x)+ = scale (1 + xi y) sum (-1)^(n+1) T^n / (n! (n - xi))
//
// Its three parameters match the body's probability, density and option value at the join, which keeps mass and mean.
import { findRoot } from "../../numerics/roots";

export interface TailPoint {
  /** Of the option that pays beyond the point. */
  readonly value: number;
  readonly probability: number;
  readonly density: number;
}

export interface Tail {
  at(x: number): TailPoint;
  /** Where the tail stops; Infinity if it never does. */
  readonly end: number;
}

/** From -1 down the density does not fall to zero at the tail's end, and from 1 up there is no mean. */
const LOWEST_XI = -1;
const HIGHEST_XI = 1 - 1e-9;
/** Past this T0, which leaves 0.03% of the probability to the body, the series cancels digits. */
const LARGEST_T = 8;
const NOTHING: TailPoint = { value: 0, probability: 0, density: 0 };

function excessSeries(T: number, xi: number): number {
  let sum = 0;
  for (let n = 1, term = T; Math.abs(term) > Number.EPSILON * Math.abs(sum); term *= -T / ++n) sum += term / (n - xi);
  return sum;
}

/** Undefined if no such tail matches. */
export function gevTail(join: number, { value, probability, density }: TailPoint): Tail | undefined {
  const T0 = -Math.log1p(-probability);
  if (!(T0 > 0 && T0 < LARGEST_T && density > 0 && value > 0)) return undefined;
  const scale = ((1 - probability) * T0) / density;
  const xi = findRoot((each) => value / (scale * excessSeries(T0, each)) - 1, LOWEST_XI, HIGHEST_XI, 1e-16);
  if (Number.isNaN(xi)) return undefined;
  return {
    end: xi < 0 ? join - scale / xi : Infinity,
    at(x) {
      const y = (x - join) / scale;
      if (xi * y <= -1) return NOTHING;
      const T = T0 * Math.exp(xi === 0 ? -y : -Math.log1p(xi * y) / xi);
      if (!(T > 0)) return NOTHING;
      const localScale = scale * (1 + xi * y);
      return {
        value: localScale * excessSeries(T, xi),
        probability: -Math.expm1(-T),
        density: (T * Math.exp(-T)) / localScale,
      };
    },
  };
}
