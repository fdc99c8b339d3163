// Durrleman's condition for SVI. The density has the sign of
//
//   g = (1 - k w' / (2 w))^2 - w'^2 (1 / w + 1 / 4) / 4 + w'' / 2
//
// which is searched along k = m + sigma sinh(u). Far out g tends to 1/4 - slope^2 / 16, so this covers Lee's bound too.
import type { SviValues } from "../../models";
import { findMinimum } from "../../numerics/minimum";

const REACH = 18;
export const COARSE_STEP = 0.6;
export const FINE_STEP = 0.1;
const TOLERANCE = 1e-4;

/** g at a given e^u. A variance that is not positive counts as a plain failure. */
export function durrleman({ a, b, rho, m, sigma }: SviValues, growth: number): number {
  const sinh = 0.5 * (growth - 1 / growth);
  const cosh = 0.5 * (growth + 1 / growth);
  const w = a + 0.5 * b * sigma * ((1 + rho) * growth + (1 - rho) / growth);
  if (!(w > 0)) return -1;
  const slope = b * (rho + sinh / cosh);
  const lean = 1 - ((m + sigma * sinh) * slope) / (2 * w);
  return lean * lean - 0.25 * slope * slope * (1 / w + 0.25) + b / (2 * sigma * cosh * cosh * cosh);
}

export interface Dip {
  /** e^u. */
  readonly growth: number;
  readonly value: number;
}

/** The lowest g on one side of m. */
export function lowestDip(values: SviValues, side: -1 | 1, step: number): Dip {
  const factor = Math.exp(side * step);
  let lowest = { growth: 1, value: durrleman(values, 1) };
  let before = Infinity;
  let here = lowest.value;
  let growth = 1;
  for (let u = 0; u < REACH; u += step) {
    const after = durrleman(values, growth * factor);
    if (here < before && here <= after) {
      const [inner, outer] = [u === 0 ? 1 : growth / factor, growth * factor];
      const dip = findMinimum(
        (at) => durrleman(values, at),
        Math.min(inner, outer),
        Math.max(inner, outer),
        TOLERANCE * growth,
      );
      if (dip.value < lowest.value) lowest = { growth: dip.at, value: dip.value };
    }
    before = here;
    here = after;
    growth *= factor;
  }
  return here < lowest.value ? { growth, value: here } : lowest;
}

export function isButterflyFree(values: SviValues): boolean {
  return lowestDip(values, -1, FINE_STEP).value >= 0 && lowestDip(values, 1, FINE_STEP).value >= 0;
}
