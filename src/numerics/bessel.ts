const EULER_GAMMA = 0.5772156649015329;
const SERIES_LIMIT = 2;

/** sqrt(x) exp(x) K1(x) for x >= 2, in Chebyshev polynomials of 4/x - 1: mpmath's values, interpolated at 40 nodes. */
const CHEBYSHEV = Float64Array.of(
  1.3603130952422213,
  0.10392373657681724,
  -0.002857816859622779,
  0.00019521551847135162,
  -1.936197974166083e-5,
  2.406484947837217e-6,
  -3.5019606030878126e-7,
  5.7410841254500495e-8,
  -1.0345762465678097e-8,
  2.0150497551970347e-9,
  -4.1903547593419254e-10,
  9.218315187605315e-11,
  -2.129967838427791e-11,
  5.139639673482343e-12,
  -1.2891739609498229e-12,
  3.348419666052243e-13,
  -8.976705182010146e-14,
  2.4771544242195988e-14,
  -7.019837089214768e-15,
  2.0387031662398614e-15,
  -6.057047270643026e-16,
  1.838093575243038e-16,
  -5.689462849193679e-17,
  1.794051047886331e-17,
);

/** Abramowitz and Stegun, 9.6.11. */
function besselK1BySeries(x: number): number {
  const quarterSquare = 0.25 * x * x;
  let factor = Math.log(0.5 * x) + EULER_GAMMA - 0.5;
  let sum = 0;
  for (let k = 1, term = 1; term > Number.EPSILON / 16; k++) {
    sum += term * factor;
    term *= quarterSquare / (k * (k + 1));
    factor -= 0.5 / k + 0.5 / (k + 1);
  }
  return 1 / x + 0.5 * x * sum;
}

/** exp(x) K1(x) for x > 0, where K1 is the modified Bessel function of the second kind. It never underflows. */
export function scaledBesselK1(x: number): number {
  if (x < SERIES_LIMIT) return Math.exp(x) * besselK1BySeries(x);
  const y = 4 / x - 1;
  let latest = 0;
  let earlier = 0;
  for (let degree = CHEBYSHEV.length - 1; degree > 0; degree--) {
    const next = CHEBYSHEV[degree] + 2 * y * latest - earlier;
    earlier = latest;
    latest = next;
  }
  return (CHEBYSHEV[0] + y * latest - earlier) / Math.sqrt(x);
}
