import erfcinv from "@stdlib/math-base-special-erfcinv";

export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / SQRT_TWO_PI;
}

/** Between these, Mills' ratio is a Taylor polynomial about the nearest node, whose first omitted term is below 1e-16. */
const LOWEST_NODE = -1;
const HIGHEST_NODE = 16;
const NODES_A_UNIT = 16;
const TERMS = 9;
/** Enough for a whole step from node to node, and for Laplace's continued fraction beyond the highest. */
const MORE_TERMS = 16;

function continuedFraction(z: number): number {
  let denominator = z;
  for (let n = MORE_TERMS; n > 0; n--) denominator = z + n / denominator;
  return 1 / denominator;
}

/** Solves R' = z R - 1 downwards, the direction in which errors die out, and carries each sum's rounding along. */
function taylorTable(): Float64Array {
  const last = (HIGHEST_NODE - LOWEST_NODE) * NODES_A_UNIT;
  const table = new Float64Array((last + 1) * TERMS);
  for (let node = last, ratio = continuedFraction(HIGHEST_NODE), lost = 0; node >= 0; node--) {
    const z = LOWEST_NODE + node / NODES_A_UNIT;
    const terms = [ratio, z * ratio - 1 + z * lost];
    for (let n = 2; n < MORE_TERMS; n++) terms.push((z * terms[n - 1] + terms[n - 2]) / n);
    table.set(terms.slice(0, TERMS), node * TERMS);
    const rise = lost + terms.slice(1).reduceRight((sum, term) => -(sum + term) / NODES_A_UNIT, 0);
    lost = rise - (ratio + rise - ratio);
    ratio += rise;
  }
  return table;
}

const TAYLOR = taylorTable();

const AT_ZERO = TAYLOR[-LOWEST_NODE * NODES_A_UNIT * TERMS];

function beyondTheTable(z: number): number {
  return z < 0 ? 1 / normalDensity(z) - millsRatio(-z) : continuedFraction(z);
}

/**
 * Mills' ratio, (1 - Phi(z)) / phi(z). It neither underflows nor loses digits far in the upper tail. Every price is
 * made of it, and a library's erfcx takes several times as long.
 */
export function millsRatio(z: number): number {
  if (!(z >= LOWEST_NODE && z <= HIGHEST_NODE)) return beyondTheTable(z);
  const node = ((z - LOWEST_NODE) * NODES_A_UNIT + 0.5) | 0;
  const d = z - (LOWEST_NODE + node / NODES_A_UNIT);
  const square = d * d;
  const c = TAYLOR;
  const at = node * TERMS;
  const odd = c[at + 1] + square * (c[at + 3] + square * (c[at + 5] + square * c[at + 7]));
  const even = c[at + 2] + square * (c[at + 4] + square * (c[at + 6] + square * c[at + 8]));
  return c[at] + d * (odd + d * even);
}

/** Phi(z), with full relative accuracy in the lower tail. */
export function normalCdf(z: number): number {
  const tail = (0.5 * Math.exp(-0.5 * z * z) * millsRatio(Math.abs(z))) / AT_ZERO;
  return z > 0 ? 1 - tail : tail;
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
