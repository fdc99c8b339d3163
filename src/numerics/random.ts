import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const GOLDEN_RATIO_BITS = 0x9e3779b1;
/** A seed fills only part of the state, and a few draws spread it over the rest. */
const WARM_UP_DRAWS = 16;

/** The generator is linear, so neighbouring seeds would stay related for ever. A multiplicative hash parts them. */
function scrambled(seed: number): number {
  let bits = seed | 0;
  for (let round = 0; round < 3; round++) bits = Math.imul(bits ^ (bits >>> 15), GOLDEN_RATIO_BITS) + 1;
  return bits ^ (bits >>> 16);
}

/** A repeatable stream of uniform draws, strictly between 0 and 1. */
export function uniformStream(seed: number): () => number {
  const generator = xoroshiro128plus(scrambled(seed));
  for (let draw = 0; draw < WARM_UP_DRAWS; draw++) generator.next();
  return () => uniformFloat64(generator) || Number.EPSILON / 4;
}
