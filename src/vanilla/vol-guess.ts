// A first guess of the total vol s that is right to about six digits at the vols of most markets.
//
// The normalised price is the integral of phi(x/u) exp(-u^2/8) over u from 0 to s. Without the exponential it is
// Bachelier's price, s phi(h) q(h) with h = |x|/s and q = 1 - h R(h), whose inverse is a function of |x|/price alone and
// is tabulated. The exponential's series then gives corrections in s^2 and s^4.
import { millsRatio, normalDensity, SQRT_TWO_PI } from "../numerics/normal";

/** The table is of h / v^2, at v^2 = ln(1 + |x|/price), in which it is smooth from the money to 11 deviations out. */
const HIGHEST_V = 8;
const NODES_A_UNIT = 64;
const NEWTON_STEPS = 4;
/** From here the corrections are too large to be a series. */
const LARGEST_TOTAL_VOL = 1.5;
/** Keeps 0/0 from the money itself. */
const LEAST_ODDS = 1e-8;

function bachelierTable(): Float64Array {
  const table = new Float64Array(HIGHEST_V * NODES_A_UNIT + 2).fill(1 / SQRT_TWO_PI);
  for (let node = 1; node < table.length; node++) {
    const square = (node / NODES_A_UNIT) ** 2;
    let h = table[node - 1] * square;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const q = 1 - h * millsRatio(h);
      h -= h * q * Math.log(h / (normalDensity(h) * q * Math.expm1(square)));
    }
    table[node] = h / square;
  }
  return table;
}

const BACHELIER = bachelierTable();

/** For a normalised price at x = -|ln(F/K)|. It is NaN where the vol is too high or the strike too far for this guess. */
export function smallVolGuess(price: number, x: number): number {
  const odds = LEAST_ODDS - x / price;
  const square = Math.log(1 + odds);
  const position = Math.sqrt(square) * NODES_A_UNIT;
  if (!(position < HIGHEST_V * NODES_A_UNIT)) return NaN;
  const node = (position + 0.5) | 0;
  const d = position - node;
  // The table is even in v.
  const before = BACHELIER[node === 0 ? 1 : node - 1];
  const here = BACHELIER[node];
  const after = BACHELIER[node + 1];
  const h = square * (here + 0.5 * d * (after - before + d * (after + before - 2 * here)));
  const s = (price * odds) / h;
  if (s > LARGEST_TOTAL_VOL) return NaN;
  // The integrals of u^2 phi(x/u) and u^4 phi(x/u), over s^3 phi(h) and s^5 phi(h).
  const second = (1 - h * h * (1 - h * millsRatio(h))) * (1 / 3);
  const fourth = (1 - h * h * second) * 0.2;
  return s * (1 + s * s * (second / 8 + (s * s * (second * (2 - h * h * second) - fourth)) / 128));
}
