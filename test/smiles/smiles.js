// Made-up smiles, and what the tests of them share.
import { distribution, madeUpChain } from "../support/made-up";

export const market = { forward: 100, t: 0.5, discount: 0.98 };
export const SVI_ROWS = { model: "SVI", ...market, a: 0.008, b: 0.07, rho: -0.6, m: 0.05, sigma: 0.18 };
export const SABR_ROWS = { model: "SABR", ...market, alpha: 2.2, beta: 0.5, rho: -0.5, nu: 0.7 };

export const ladder = (low, high, count) =>
  Array.from({ length: count }, (_, at) => low + ((high - low) * at) / (count - 1));

export const skewedChain = (options) =>
  madeUpChain(distribution(SVI_ROWS), { strikes: ladder(60, 140, 41), ...options });

export const worstVolError = ({ distribution: fitted, chain }) =>
  Math.max(...chain.quotes.map(({ strike, vol }) => Math.abs(fitted.vol(strike) - vol)));

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}
