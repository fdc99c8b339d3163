import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Neighbouring seeds give alike first draws, so those are thrown away. */
const WARM_UP_DRAWS = 16;

/** A repeatable stream of uniform draws, strictly between 0 and 1. */
export function uniformStream(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  for (let draw = 0; draw < WARM_UP_DRAWS; draw++) generator.next();
  return () => uniformFloat64(generator) || Number.EPSILON / 4;
}
