// The two ratios in SABR's formula that are 0/0 at the money, each with two derivatives.
import type { Shape } from "./smile";

/** Nearer to zero than this, the closed forms of the derivatives cancel digits, and a series takes over. */
const SERIES_RADIUS = 0.1;
const SERIES_TERMS = 20;

/** expm1(u) / u. */
export function growthRatio(u: number): number {
  return u === 0 ? 1 : Math.expm1(u) / u;
}

/** The shape of f(u) = g(u) / u, from f and the first two derivatives of g. */
function quotientShape(value: number, first: number, second: number, u: number): Shape {
  const slope = (first - value) / u;
  return { value, slope, curvature: (second - 2 * slope) / u };
}

export function growthRatioShape(u: number): Shape {
  const value = growthRatio(u);
  if (Math.abs(u) > SERIES_RADIUS) return quotientShape(value, Math.exp(u), Math.exp(u), u);
  // The ratio is the integral of exp(u v) over v from 0 to 1.
  let [slope, curvature] = [0, 0];
  for (let n = 0, term = 1; n < SERIES_TERMS && term !== 0; term *= u / ++n) {
    slope += term / (n + 2);
    curvature += term / (n + 3);
  }
  return { value, slope, curvature };
}

/** sqrt(1 - 2 rho z + z^2), as a sum that can't round below zero. */
export function sabrRoot(z: number, rho: number): number {
  return Math.sqrt((z - rho) * (z - rho) + (1 - rho) * (1 + rho));
}

/** x(z) / z, where x(z) = ln((root + z - rho) / (1 - rho)). It is infinite at rho = 1 from z = 1 up, and its mirror. */
export function distanceRatio(z: number, rho: number, root = sabrRoot(z, rho)): number {
  if (z === 0) return 1;
  // x(z, rho) = -x(-z, -rho), and of the logarithm's two forms one is always free of cancellation.
  const size = Math.abs(z);
  const lean = z > 0 ? rho : -rho;
  const argument = size > lean ? (root + size - lean) / (1 - lean) : (1 + lean) / (root - size + lean);
  return Math.log1p((size * (argument + 1)) / (root + 1)) / size;
}

export function distanceRatioShape(z: number, rho: number): Shape {
  const root = sabrRoot(z, rho);
  const value = distanceRatio(z, rho, root);
  if (Math.abs(z) > SERIES_RADIUS) return quotientShape(value, 1 / root, (rho - z) / (root * root * root), z);
  // 1 / root generates the Legendre polynomials, so the ratio is the sum of P_n(rho) z^n / (n + 1).
  let [slope, curvature, previous, legendre, power] = [rho / 2, 0, 1, rho, 1];
  for (let n = 2; n <= SERIES_TERMS; n++) {
    const next = ((2 * n - 1) * rho * legendre - (n - 1) * previous) / n;
    previous = legendre;
    legendre = next;
    const term = (legendre * n * power) / (n + 1);
    curvature += (n - 1) * term;
    slope += z * term;
    power *= z;
  }
  return { value, slope, curvature };
}
