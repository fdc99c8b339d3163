// Figures and closed forms from the five papers. Those that belong to one function are beside its other tests.
import { normalCdf, normalDensity } from "../../src/numerics/normal";
import { distribution } from "../support/made-up";

const STRIKES = [60, 80, 100, 120, 140];

test("Tavin's NIG of Table 7 gives digitals within 0.06% of the SVI row of Table 2", () => {
  const nig = distribution({
    model: "NIG",
    forward: 100,
    t: 1,
    alpha: 15.2107,
    beta: -10.92,
    mu: 0.3068,
    delta: 0.3256,
  });
  const percents = STRIKES.map((strike) => 100 * nig.digital(strike));
  expect(percents).toEqual([95.311, 81.408, 52.157, 18.641, 2.9].map((each) => expect.closeTo(each, 3)));
  [95.31, 81.35, 52.17, 18.67, 2.87].forEach((svi, at) => expect(Math.abs(percents[at] - svi)).toBeLessThan(0.06));
});

test("GC of order 4 gives the modified Corrado-Su price, Leon, Mencia and Sentana's (C6)", () => {
  const [forward, s, skew, exkurt] = [100, 0.3, -0.7, 1.8];
  const source = distribution({ model: "GC", forward, t: 1, sigma: s, skew, exkurt });
  const growth = 1 + (skew * s ** 3) / 6 + (exkurt * s ** 4) / 24;
  for (const strike of STRIKES) {
    const d = Math.log(forward / strike / growth) / s + s / 2;
    const shape = (skew * (2 * s - d)) / 6 + (exkurt * (3 * s * s - 3 * d * s + d * d - 1)) / 24;
    const plain = forward * normalCdf(d) - strike * normalCdf(d - s);
    expect(source.price(strike)).toBeCloseTo(plain + (s * forward * normalDensity(d) * shape) / growth, 11);
  }
});

test("GC of a higher order gives Powojowski's call, a finite sum of Hermite polynomials", () => {
  const [forward, s, skew, exkurt, k5, k6] = [100, 0.3, -0.5, 1, -0.8, 1.5];
  const source = distribution({ model: "GC", forward, t: 1, sigma: s, skew, exkurt, k5, k6 });
  const weights = { 3: skew / 6, 4: exkurt / 24, 5: k5 / 120, 6: (k6 + 10 * skew ** 2) / 720 };
  const overOrders = (term) => Object.entries(weights).reduce((sum, [n, weight]) => sum + weight * term(+n), 0);
  const hermite = (n, z) => (n < 2 ? z ** n : z * hermite(n - 1, z) - (n - 1) * hermite(n - 2, z));
  const growth = 1 + overOrders((n) => s ** n);
  for (const strike of STRIKES) {
    const u = Math.log((strike * growth) / forward) / s + s / 2;
    const inner = (n) => (n < 2 ? 0 : s * (hermite(n - 2, u) + inner(n - 1)));
    const plain = forward * normalCdf(s - u) - strike * normalCdf(-u);
    const shape = overOrders(inner);
    expect(source.price(strike)).toBeCloseTo(plain + strike * normalDensity(u) * shape, 11);
  }
});
