/** A column counts as a combination of the earlier ones if less than this share of its length is left over. */
const DEPENDENCE = 1e-15;

/**
 * Reflects a matrix, stored by columns of length `rows`, until its first `size` columns hold the R of a QR
 * factorisation on and above the diagonal, and any further columns hold Q' times themselves. Below R's diagonal is
 * scratch. Returns false if those columns are dependent.
 */
export function triangularise(columns: Float64Array, rows: number, size: number): boolean {
  if (rows < size) return false;
  for (let pivot = 0; pivot < size; pivot++) {
    const start = pivot * rows + pivot;
    const end = (pivot + 1) * rows;
    let above = 0;
    let below = 0;
    for (let at = pivot * rows; at < start; at++) above += columns[at] * columns[at];
    for (let at = start; at < end; at++) below += columns[at] * columns[at];
    if (!(below > DEPENDENCE * DEPENDENCE * above && below < Infinity)) return false;
    // The sign is the one that avoids cancellation.
    const diagonal = columns[start] > 0 ? -Math.sqrt(below) : Math.sqrt(below);
    columns[start] -= diagonal;
    const scale = 1 / (diagonal * columns[start]);
    for (let offset = rows; start + offset < columns.length; offset += rows) {
      let along = 0;
      for (let at = start; at < end; at++) along += columns[at] * columns[at + offset];
      along *= scale;
      for (let at = start; at < end; at++) columns[at + offset] += along * columns[at];
    }
    columns[start] = diagonal;
  }
  return true;
}
