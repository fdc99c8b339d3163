// Made-up blocks that these tests share.
import { normalQuantile } from "../../src/numerics/normal";
import { uniformStream } from "../../src/numerics/random";
import { distribution } from "../support/made-up";

export const MARKET = { forward: 100, t: 0.5, discount: 0.98 };

export const ROWS = {
  BLACK: { sigma: 0.2 },
  MIXTURE: { weight1: 0.75, ratio1: 1.04, sigma1: 0.15, weight2: 0.25, ratio2: 0.88, sigma2: 0.3 },
  JUMP: { sigma: 0.15, lambda: 0.4, kappa: -0.15 },
  MERTON: { sigma: 0.15, lambda: 0.8, kappa: -0.1, delta: 0.1 },
  NIG: { alpha: 15, beta: -8, mu: 0.13, delta: 0.22 },
  SNP: { sigma: 0.2, theta0: 1, theta1: 0.3, theta2: 0.1, theta3: -0.1, theta4: 0.05 },
  GC: { sigma: 0.2, skew: -0.4, exkurt: 1 },
  HERMITE: { sigma: 0.2, b3: -0.15, b4: 0.2 },
  GH: { mu: -0.02, sigma: 0.2, a0: 0.992, a1: 0, a2: -0.002, a3: -0.002, a4: 0.001 },
  SVI: { a: 0.01, b: 0.06, rho: -0.6, m: 0.03, sigma: 0.2 },
  SABR: { alpha: 2, beta: 0.5, rho: -0.4, nu: 0.6 },
  TREE: { spacing: 0.1, probability0: 0.1, probability1: 0.2, probability2: 0.5, probability3: 0.2 },
  HESTON: { v0: 0.04, kappa: 2, theta: 0.05, xi: 0.5, rho: -0.7 },
  SMOOTH: { low: -0.5, high: 0.3, scale: 0.3, weight1: 1, weight2: 4, weight3: 12, weight4: 20, weight5: 3 },
};

export const made = (model, changes = {}) => distribution({ model, ...MARKET, ...ROWS[model], ...changes });
export const blockOf = (model, changes = {}) => Object.entries({ model, ...MARKET, ...ROWS[model], ...changes });

export function normalStream(seed) {
  const uniform = uniformStream(seed);
  return () => normalQuantile(uniform());
}

export function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance);
}
