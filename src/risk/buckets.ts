// The six classes of moneyness F/K of Bakshi, Cao and Chen, as Leon, Mencia and Sentana (2005) use them.
const EDGES = [0.94, 0.97, 1, 1.03, 1.06];

export const MONEYNESS_BUCKETS: readonly string[] = [
  "<0.94",
  "0.94-0.97",
  "0.97-1.00",
  "1.00-1.03",
  "1.03-1.06",
  ">1.06",
];

/** An index into MONEYNESS_BUCKETS. An edge belongs to the bucket above it. */
export function bucketOf(strike: number, forward: number): number {
  return EDGES.filter((edge) => forward / strike >= edge).length;
}
