/** The sum of products over the length of `first`. */
export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/** The dot product of two runs within arrays. It keeps two sums, so that neither waits for the other. */
export function dotFrom(
  first: Float64Array,
  firstStart: number,
  second: Float64Array,
  secondStart: number,
  length: number,
) {
  let even = (length & 1) === 1 ? first[firstStart + length - 1] * second[secondStart + length - 1] : 0;
  let odd = 0;
  // The | 0 spares each index a check for overflow.
  for (let index = 1; index < length; index += 2) {
    even += first[(firstStart + index - 1) | 0] * second[(secondStart + index - 1) | 0];
    odd += first[(firstStart + index) | 0] * second[(secondStart + index) | 0];
  }
  return even + odd;
}
