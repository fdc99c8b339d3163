// The cumulants of Heston's log-return, in closed form. The exponent's B = sum of B_n z^n obeys the Riccati equation
//   B' = z (z - 1) / 2 - (kappa - rho xi z) B + xi^2 B^2 / 2,   and A' = B,
// so each B_n solves a linear equation in the ones before it, and is a sum of terms u^j exp(-m kappa t u) in u = time / t.
import type { HestonValues } from "./exponent";

/** The coefficient of u^j exp(-m kappa t u) is at [m][j]. */
type Terms = number[][];

/** Below this kappa t the exponentials cancel each other, so they are expanded into powers of u. */
const SERIES_LIMIT = 1.5;
const SERIES_LENGTH = 48;

function addTerm(terms: Terms, m: number, j: number, coefficient: number): void {
  while (terms.length <= m) terms.push([]);
  while (terms[m].length <= j) terms[m].push(0);
  terms[m][j] += coefficient;
}

/** The sum of factor * first * second over the products given. */
function sumOfProducts(...products: [factor: number, first: Terms, second: Terms][]): Terms {
  const sum: Terms = [];
  for (const [factor, first, second] of products) {
    first.forEach((row, m) =>
      second.forEach((other, n) =>
        row.forEach((left, i) => other.forEach((right, j) => addTerm(sum, m + n, i + j, factor * left * right))),
      ),
    );
  }
  return sum;
}

/** The solution of y' = source - decays * rate * y, from y(0) = 0. */
function solve(source: Terms, decays: 0 | 1, rate: number): Terms {
  if (rate < SERIES_LIMIT) {
    const series = [0];
    for (let j = 0; j < SERIES_LENGTH; j++) series.push(((source[0][j] ?? 0) - decays * rate * series[j]) / (j + 1));
    return [series];
  }
  const solution: Terms = [];
  source.forEach((row, m) => {
    if (m === decays) return row.forEach((coefficient, j) => addTerm(solution, m, j + 1, coefficient / (j + 1)));
    let coefficient = 0;
    for (let j = row.length - 1; j >= 0; j--) {
      coefficient = (row[j] - (j + 1) * coefficient) / ((decays - m) * rate);
      addTerm(solution, m, j, coefficient);
    }
    addTerm(solution, decays, 0, -coefficient);
  });
  return solution;
}

/** The first four. */
export function hestonCumulants({ v0, kappa, theta, xi, rho }: HestonValues, t: number): number[] {
  const [rate, cross, square, one] = [kappa * t, rho * xi * t, xi * xi * t, [[1]]];
  const next = (...products: [number, Terms, Terms][]) => solve(sumOfProducts(...products), 1, rate);
  const first = next([-t / 2, one, one]);
  const second = next([t / 2, one, one], [cross, first, one], [square / 2, first, first]);
  const third = next([cross, second, one], [square, first, second]);
  const fourth = next([cross, third, one], [square, first, third], [square / 2, second, second]);
  const atExpiry = (terms: Terms) =>
    terms.reduce((sum, row, m) => sum + Math.exp(-m * rate) * row.reduce((total, each) => total + each, 0), 0);
  return [first, second, third, fourth].map(
    (terms, index) => [1, 2, 6, 24][index] * (v0 * atExpiry(terms) + rate * theta * atExpiry(solve(terms, 0, rate))),
  );
}
