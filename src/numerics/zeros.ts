// Scratch arrays. A typed array of more than 8 numbers gets memory of its own from the system, which costs more than
// a small fit's step, so these are cut from a shared slab. A slab is freed with the last array that was cut from it.

const SLAB_LENGTH = 8192;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

let slab = new ArrayBuffer(0);
let taken = SLAB_LENGTH;

/** Not for an array that is kept or sent to another thread, which would take its whole slab along. */
export function zeros(length: number): Float64Array {
  if (length <= 8 || length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (taken + length > SLAB_LENGTH) [slab, taken] = [new ArrayBuffer(SLAB_LENGTH * BYTES), 0];
  taken += length;
  return new Float64Array(slab, (taken - length) * BYTES, length);
}
