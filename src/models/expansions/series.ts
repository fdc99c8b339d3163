// Integrals of a normal density times a Hermite series, f(z) = phi(z) * sum c_n p_n(z), one term at a time.
//
// All of them come from one identity, with r as in numerics/hermite:
//
//   sqrt(n + 1) p_(n+1) phi = (r^2 - 1) sqrt(n) p_(n-1) phi - r (p_n phi)'.
//
// Integrating it by parts against a payoff gives a recurrence on the option's value itself. The usual form, an
// asset leg less a cash leg, would cancel most of its digits at a small vol.
import { dot } from "../../numerics/dot";
import { INVERSE_ROOTS, ROOTS, timesZ, type Coefficients, type HermiteKind } from "../../numerics/hermite";
import { millsRatio, normalCdf, normalDensity } from "../../numerics/normal";
import { logRatio, type OptionType } from "../../vanilla";
import { blackValueFromVega } from "../../vanilla/black";
import type { Moments } from "../model";
import { lognormalMoments, momentsFromRaw } from "../moments";

export interface Series {
  readonly kind: HermiteKind;
  readonly coefficients: Coefficients;
}

/** The integrals of exp(s z - s^2 / 2) p_n phi. At s = 0 they are the terms' masses. */
export function growthTerms(kind: HermiteKind, count: number, s: number): number[] {
  const terms = [1];
  for (let n = 0, previous = 0; n + 1 < count; previous = terms[n++]) {
    terms.push(((kind - 1) * ROOTS[n] * previous + ROOTS[kind] * s * terms[n]) * INVERSE_ROOTS[n + 1]);
  }
  return terms;
}

/** E[exp(s z)] over the normal's own exp(s^2 / 2). At s = 0 it is the mass. */
export function growthOf({ kind, coefficients }: Series, s: number): number {
  return dot(coefficients, growthTerms(kind, coefficients.length, s));
}

/** The integral of f above z for a call, and below it for a put. */
export function tailOf({ kind, coefficients }: Series, z: number, type: OptionType): number {
  const sign = type === "call" ? 1 : -1;
  let [earlierHeight, height] = [0, sign * normalDensity(z)];
  let [earlierTail, tail] = [0, normalCdf(-sign * z)];
  let sum = coefficients[0] * tail;
  for (let n = 0; n + 1 < coefficients.length; n++) {
    const nextTail = ((kind - 1) * ROOTS[n] * earlierTail + ROOTS[kind] * height) * INVERSE_ROOTS[n + 1];
    const nextHeight = (ROOTS[kind] * z * height - ROOTS[n] * earlierHeight) * INVERSE_ROOTS[n + 1];
    earlierTail = tail;
    tail = nextTail;
    earlierHeight = height;
    height = nextHeight;
    sum += coefficients[n + 1] * tail;
  }
  return sum;
}

/** What each term of a series adds to one option, where the price at expiry is `centre * exp(s z - s^2 / 2)`. */
export class OptionTerms {
  readonly values: Float64Array;
  /** The derivatives of the values to ln(centre). */
  readonly slopes: Float64Array;

  constructor(
    private readonly kind: HermiteKind,
    count: number,
  ) {
    this.values = new Float64Array(count);
    this.slopes = new Float64Array(count);
  }

  write(strike: number, type: OptionType, centre: number, s: number): this {
    const { kind, values, slopes } = this;
    const r = ROOTS[kind];
    const x = logRatio(centre, strike);
    const z = 0.5 * s - x / s;
    // Heights and tails are in units of the strike, and a put's tail counts as negative. All share one exponential.
    let height = strike * normalDensity(z);
    const smallTail = height * millsRatio(Math.abs(z));
    let tail = type === "call" ? (z > 0 ? smallTail : strike - smallTail) : z > 0 ? smallTail - strike : -smallTail;
    let value = blackValueFromVega(strike, centre, s, type, x, height);
    let earlierHeight = 0;
    let earlierTail = 0;
    let earlierValue = 0;
    for (let n = 0; n < values.length; n++) {
      values[n] = value;
      slopes[n] = value + tail;
      const back = ROOTS[n] * INVERSE_ROOTS[n + 1];
      const forth = r * INVERSE_ROOTS[n + 1];
      const nextValue = (kind - 1) * back * earlierValue + forth * s * (value + tail);
      const nextTail = (kind - 1) * back * earlierTail + forth * height;
      const nextHeight = forth * z * height - back * earlierHeight;
      earlierValue = value;
      earlierTail = tail;
      earlierHeight = height;
      value = nextValue;
      tail = nextTail;
      height = nextHeight;
    }
    return this;
  }
}

/** The moments of `offset + scale * z`, with f rescaled to unit mass. */
export function linearMoments({ kind, coefficients }: Series, offset: number, scale: number): Moments {
  const masses = growthTerms(kind, coefficients.length + 4, 0);
  const mass = dot(coefficients, masses);
  let product = coefficients;
  const raw = [1, 2, 3, 4].map(() => dot((product = timesZ(kind, product)), masses) / mass);
  return momentsFromRaw(raw, offset, scale);
}

/**
 * The moments of `centre * exp(s z - s^2 / 2)`, with f rescaled to unit mass. They come from powers of
 * y = exp(s z - s^2 / 2) - 1, for which (y^k)' = k s (y^k + y^(k-1)): powers of the price itself would cancel to
 * s^4 of their size.
 */
export function exponentialMoments({ kind, coefficients }: Series, centre: number, s: number): Moments {
  const { variance, skewness, kurtosis } = lognormalMoments(1, s);
  let lower = growthTerms(kind, coefficients.length, 0);
  const mass = dot(coefficients, lower);
  const raw = [0, variance, skewness * variance ** 1.5, kurtosis * variance ** 2].map((first, index) => {
    const terms = [first];
    for (let n = 0, previous = 0; n + 1 < coefficients.length; previous = terms[n++]) {
      const slope = (index + 1) * s * (terms[n] + lower[n]);
      terms.push(((kind - 1) * ROOTS[n] * previous + ROOTS[kind] * slope) * INVERSE_ROOTS[n + 1]);
    }
    lower = terms;
    return dot(coefficients, terms) / mass;
  });
  return momentsFromRaw(raw, centre, centre);
}
