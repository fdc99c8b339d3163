// Series in the polynomials p_n(z) = He_n(r z) / sqrt(n!), which follow
//
//   sqrt(n + 1) p_(n+1) = r z p_n - sqrt(n) p_(n-1).
//
// With r = 1 they are the probabilists' Hermite polynomials h_n, orthonormal under phi. With r = sqrt(2) they are the
// physicists', H_n / sqrt(2^n n!), and the products p_n phi are themselves orthogonal. Rewriting one kind in the
// other can cost a factor of 3^(n/2) in rounding, so every formula takes r and none converts.

/** The square of r. */
export type HermiteKind = 1 | 2;
export const PROBABILISTS: HermiteKind = 1;
export const PHYSICISTS: HermiteKind = 2;

export const HIGHEST_DEGREE = 400;

/** sqrt(n) and 1 / sqrt(n), which every recurrence needs at every step. */
export const ROOTS = Float64Array.from({ length: HIGHEST_DEGREE + 3 }, (_, n) => Math.sqrt(n));
export const INVERSE_ROOTS = ROOTS.map((root) => 1 / root);

export type Coefficients = ArrayLike<number>;

/** p_0(z), ..., p_degree(z). */
export function hermiteTerms(kind: HermiteKind, degree: number, z: number): number[] {
  const terms = [1];
  for (let n = 0, previous = 0; n < degree; previous = terms[n++]) {
    terms.push((ROOTS[kind] * z * terms[n] - ROOTS[n] * previous) * INVERSE_ROOTS[n + 1]);
  }
  return terms;
}

/** The series at z, times `factor`. The factor goes in first, so that a huge polynomial times 0 is 0. */
export function hermiteSum(kind: HermiteKind, coefficients: Coefficients, z: number, factor = 1): number {
  const stretched = ROOTS[kind] * z;
  let previous = 0;
  let term = factor;
  let sum = coefficients[0] * term;
  for (let n = 1; n < coefficients.length; n++) {
    const next = (stretched * term - ROOTS[n - 1] * previous) * INVERSE_ROOTS[n];
    previous = term;
    term = next;
    sum += coefficients[n] * term;
  }
  return sum;
}

/** The series times z, which is one term longer. */
export function timesZ(kind: HermiteKind, coefficients: Coefficients): number[] {
  const product = new Array<number>(coefficients.length + 1).fill(0);
  for (let n = 0; n < coefficients.length; n++) {
    product[n + 1] += coefficients[n] * ROOTS[n + 1] * INVERSE_ROOTS[kind];
    if (n > 0) product[n - 1] += coefficients[n] * ROOTS[n] * INVERSE_ROOTS[kind];
  }
  return product;
}

/** The series times each of h_0, ..., h_degree, taken at `offset + slope * z`. */
export function timesHermites(kind: HermiteKind, coefficients: Coefficients, degree: number, offset = 0, slope = 1) {
  const products = [Array.from(coefficients)];
  for (let k = 0; k < degree; k++) {
    const [last, earlier] = [products[k], products[k - 1] ?? []];
    products.push(
      timesZ(kind, last).map(
        (moved, n) => (slope * moved + offset * (last[n] ?? 0) - ROOTS[k] * (earlier[n] ?? 0)) * INVERSE_ROOTS[k + 1],
      ),
    );
  }
  return products;
}

/** The series of the derivative, one term shorter. */
export function derivativeOf(kind: HermiteKind, coefficients: Coefficients): number[] {
  const derivative: number[] = [];
  for (let n = 1; n < coefficients.length; n++) derivative.push(ROOTS[kind] * ROOTS[n] * coefficients[n]);
  return derivative;
}

/** The series of z -> P(z + shift), by Taylor's formula. */
export function shifted(kind: HermiteKind, coefficients: Coefficients, shift: number): number[] {
  return Array.from(coefficients, (_, n) => {
    let sum = 0;
    for (let k = coefficients.length - 1; k >= n; k--) {
      sum = coefficients[k] + (sum * ROOTS[kind] * shift * ROOTS[k + 1]) / (k + 1 - n);
    }
    return sum;
  });
}
