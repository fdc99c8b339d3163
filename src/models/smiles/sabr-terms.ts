// The two ratios in SABR's formula that are 0/0 at the money, each with two derivatives.
import type { Shape } from "./smile";

/** Nearer to zero than this, the closed forms of the derivatives cancel digits, and a series takes over. */
const SERIES_RADIUS = 0.1;
const NEGLIGIBLE_TERM = 1e-18;

/** Within this |u|, the two series below are exact to rounding, and much quicker than an exponential. */
const SHORT_SERIES_RADIUS = 0.75;

/** sinh(u/2) / (u/2), which is expm1(u) / u times the decay. */
export function sinhRatio(u: number): number {
  const v = 0.25 * u * u;
  if (!(Math.abs(u) < SHORT_SERIES_RADIUS)) return Math.sinh(0.5 * u) / (0.5 * u);
  return (
    1 + v * (1 / 6 + v * (1 / 120 + v * (1 / 5040 + v * (1 / 362880 + v * (1 / 39916800 + v * (1 / 6227020800))))))
  );
}

/** exp(-u/2). */
export function decayOf(u: number): number {
  if (u === 0) return 1;
  if (!(Math.abs(u) < SHORT_SERIES_RADIUS)) return Math.exp(-0.5 * u);
  const sinh = 0.5 * u * sinhRatio(u);
  return Math.sqrt(1 + sinh * sinh) - sinh;
}

/** The two functions that give a shape write it here. A scan for arbitrage would otherwise spend its time on garbage. */
export class ShapeHolder implements Shape {
  value = NaN;
  slope = NaN;
  curvature = NaN;
}

/** The derivatives of f(u) = g(u) / u, from f and the first two derivatives of g. */
function writeQuotient(out: ShapeHolder, first: number, second: number, u: number): void {
  const inverse = 1 / u;
  out.slope = (first - out.value) * inverse;
  out.curvature = (second - 2 * out.slope) * inverse;
}

/** Of expm1(u) / u. */
export function writeGrowthRatio(out: ShapeHolder, u: number, decay: number): void {
  out.value = sinhRatio(u) / decay;
  if (Math.abs(u) > SERIES_RADIUS) return writeQuotient(out, 1 / (decay * decay), 1 / (decay * decay), u);
  // The ratio is the integral of exp(u v) over v from 0 to 1.
  out.slope = out.curvature = 0;
  for (let n = 0, term = 1; Math.abs(term) > NEGLIGIBLE_TERM; term *= u / ++n) {
    out.slope += term / (n + 2);
    out.curvature += term / (n + 3);
  }
}

/** sqrt(1 - 2 rho z + z^2), as a sum that can't round below zero. */
export function sabrRoot(z: number, rho: number): number {
  return Math.sqrt((z - rho) * (z - rho) + (1 - rho) * (1 + rho));
}

/** exp|x(z)| - 1, where x(z) = ln((root + z - rho) / (1 - rho)). It is infinite at rho = 1 from z = 1 up, and its mirror. */
export function distanceGrowth(z: number, rho: number, root = sabrRoot(z, rho)): number {
  // x(z, rho) = -x(-z, -rho), and of the logarithm's two forms one is always free of cancellation.
  const size = Math.abs(z);
  const lean = z > 0 ? rho : -rho;
  const above = size > lean ? root + size - lean : 1 + lean;
  const below = size > lean ? 1 - lean : root - size + lean;
  return (size * (above + below)) / (below * (root + 1));
}

/** x(z) / z. */
export function distanceRatio(z: number, growth: number): number {
  return z === 0 ? 1 : Math.log1p(growth) / Math.abs(z);
}

export function writeDistanceRatio(out: ShapeHolder, z: number, rho: number): void {
  const root = sabrRoot(z, rho);
  out.value = distanceRatio(z, distanceGrowth(z, rho, root));
  if (Math.abs(z) > SERIES_RADIUS) return writeQuotient(out, 1 / root, (rho - z) / (root * root * root), z);
  // 1 / root generates the Legendre polynomials, so the ratio is the sum of P_n(rho) z^n / (n + 1).
  out.slope = rho / 2;
  out.curvature = 0;
  for (let n = 2, previous = 1, legendre = rho, power = 1; Math.abs(power) > NEGLIGIBLE_TERM; n++, power *= z) {
    const next = ((2 * n - 1) * rho * legendre - (n - 1) * previous) / n;
    previous = legendre;
    legendre = next;
    const term = (legendre * n * power) / (n + 1);
    out.curvature += (n - 1) * term;
    out.slope += z * term;
  }
}
