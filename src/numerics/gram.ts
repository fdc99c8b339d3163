/**
 * Writes the lower triangle of A' A, by rows of `size`, and some entries above it, for the first `size` columns of a matrix that is stored by
 * columns of length `rows`. It takes two columns against four, because a load costs more than a product.
 */
export function writeGram(columns: Float64Array, rows: number, size: number, out: Float64Array): void {
  for (let upper = size % 2 === 0 ? 0 : -1; upper < size; upper += 2) {
    // A block that reaches past an edge repeats a column, and writes the same sum twice.
    const p = Math.max(upper, 0);
    const q = upper + 1;
    for (let a = 0; a <= q; a += 4) {
      const b = Math.min(a + 1, q);
      const c = Math.min(a + 2, q);
      const d = Math.min(a + 3, q);
      let pa = 0, pb = 0, pc = 0, pd = 0, qa = 0, qb = 0, qc = 0, qd = 0; // prettier-ignore
      const toQ = (q - p) * rows, toA = (a - p) * rows, toB = (b - p) * rows, toC = (c - p) * rows, toD = (d - p) * rows; // prettier-ignore
      for (let at = p * rows, end = at + rows; at < end; at++) {
        const inP = columns[at];
        const inQ = columns[(at + toQ) | 0];
        const inA = columns[(at + toA) | 0];
        const inB = columns[(at + toB) | 0];
        const inC = columns[(at + toC) | 0];
        const inD = columns[(at + toD) | 0];
        pa += inP * inA;
        pb += inP * inB;
        pc += inP * inC;
        pd += inP * inD;
        qa += inQ * inA;
        qb += inQ * inB;
        qc += inQ * inC;
        qd += inQ * inD;
      }
      out[p * size + a] = pa;
      out[p * size + b] = pb;
      out[p * size + c] = pc;
      out[p * size + d] = pd;
      out[q * size + a] = qa;
      out[q * size + b] = qb;
      out[q * size + c] = qc;
      out[q * size + d] = qd;
    }
  }
}
