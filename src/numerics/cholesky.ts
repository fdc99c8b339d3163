import { dotFrom } from "./dot";

/**
 * Forward substitution with a factor, on the four rows of `rows` that begin at `start`, for their columns `from` up to
 * `to`. Earlier columns count as 0. The rows share their loads, which cost more than the products.
 */
export function solveFourRows(
  factor: Float64Array,
  size: number,
  rows: Float64Array,
  start: number,
  from: number,
  to: number,
): void {
  const second = start + size;
  const third = second + size;
  const fourth = third + size;
  for (let column = from; column < to; column += 2) {
    // Two columns at a time. A last one on its own is paired with itself.
    const next = Math.min(column + 1, to - 1);
    const own = column * size;
    const other = next * size;
    let a = rows[start + column], b = rows[second + column], c = rows[third + column], d = rows[fourth + column]; // prettier-ignore
    let e = rows[start + next], f = rows[second + next], g = rows[third + next], h = rows[fourth + next]; // prettier-ignore
    for (let inner = from; inner < column; inner++) {
      // The | 0 spares each index a check for overflow.
      const left = factor[(own + inner) | 0];
      const right = factor[(other + inner) | 0];
      const inFirst = rows[(start + inner) | 0];
      const inSecond = rows[(second + inner) | 0];
      const inThird = rows[(third + inner) | 0];
      const inFourth = rows[(fourth + inner) | 0];
      a -= inFirst * left;
      b -= inSecond * left;
      c -= inThird * left;
      d -= inFourth * left;
      e -= inFirst * right;
      f -= inSecond * right;
      g -= inThird * right;
      h -= inFourth * right;
    }
    const diagonal = factor[own + column];
    rows[start + column] = a /= diagonal;
    rows[second + column] = b /= diagonal;
    rows[third + column] = c /= diagonal;
    rows[fourth + column] = d /= diagonal;
    if (next === column) return;
    const link = factor[other + column];
    const nextDiagonal = factor[other + next];
    rows[start + next] = (e - a * link) / nextDiagonal;
    rows[second + next] = (f - b * link) / nextDiagonal;
    rows[third + next] = (g - c * link) / nextDiagonal;
    rows[fourth + next] = (h - d * link) / nextDiagonal;
  }
}

/**
 * Overwrites the lower triangle of a symmetric matrix, stored by rows, with its Cholesky factor. The upper triangle
 * is neither read nor written. Returns false if the matrix is not positive definite.
 */
export function choleskyFactor(matrix: Float64Array, size: number): boolean {
  for (let row = 0, solved = 0; row < size; row++) {
    const rowStart = row * size;
    if (row > 0 && (size - row) % 4 === 0) solveFourRows(matrix, size, matrix, rowStart, 0, (solved = row));
    for (let column = solved; column <= row; column++) {
      const columnStart = column * size;
      const rest = matrix[rowStart + column] - dotFrom(matrix, rowStart, matrix, columnStart, column);
      if (column < row) matrix[rowStart + column] = rest / matrix[columnStart + column];
      else if (rest > 0) matrix[rowStart + row] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** Overwrites `vector` with the solution of A x = vector, given the factor of A. */
export function choleskySolve(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    vector[row] = (vector[row] - dotFrom(factor, row * size, vector, 0, row)) / factor[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const solved = (vector[row] /= factor[row * size + row]);
    for (let column = 0; column < row; column++) vector[column] -= factor[row * size + column] * solved;
  }
}
