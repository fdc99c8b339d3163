/**
 * Forward substitution with a factor, on the four rows of `rows` that begin at `start`, for their columns `from` up to
 * `to`. Earlier columns count as 0. Four sums that share their loads take about as long as one and a half.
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
  for (let column = from; column < to; column++) {
    const own = column * size;
    let a = rows[start + column];
    let b = rows[second + column];
    let c = rows[third + column];
    let d = rows[fourth + column];
    for (let inner = from; inner < column; inner++) {
      // The | 0 spares each index a check for overflow.
      const entry = factor[(own + inner) | 0];
      a -= rows[(start + inner) | 0] * entry;
      b -= rows[(second + inner) | 0] * entry;
      c -= rows[(third + inner) | 0] * entry;
      d -= rows[(fourth + inner) | 0] * entry;
    }
    const diagonal = factor[own + column];
    rows[start + column] = a / diagonal;
    rows[second + column] = b / diagonal;
    rows[third + column] = c / diagonal;
    rows[fourth + column] = d / diagonal;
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
      let rest = matrix[rowStart + column];
      for (let inner = 0; inner < column; inner++) rest -= matrix[rowStart + inner] * matrix[columnStart + inner];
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
    let rest = vector[row];
    for (let column = 0; column < row; column++) rest -= factor[row * size + column] * vector[column];
    vector[row] = rest / factor[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const solved = (vector[row] /= factor[row * size + row]);
    for (let column = 0; column < row; column++) vector[column] -= factor[row * size + column] * solved;
  }
}
