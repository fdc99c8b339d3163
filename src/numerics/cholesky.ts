/**
 * Overwrites the lower triangle of a symmetric matrix, stored by rows, with its Cholesky factor. The upper triangle
 * is neither read nor written. Returns false if the matrix is not positive definite.
 */
export function choleskyFactor(matrix: Float64Array, size: number): boolean {
  for (let row = 0; row < size; row++) {
    const rowStart = row * size;
    for (let column = 0; column <= row; column++) {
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
