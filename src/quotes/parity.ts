// Put-call parity: call - put = discount * (forward - strike), a line through the strikes that have both prices.
import { median } from "../numerics/median";

export interface Pair {
  readonly strike: number;
  /** The call's price less the put's. */
  readonly gap: number;
  /** How far off `gap` may be, up to a factor that all pairs share: the half-spreads, where there are any. */
  readonly width: number;
}

export interface ParityLine {
  readonly forward: number;
  readonly discount: number;
  /** The standard error of `discount`: Infinity from too few pairs, and 0 if it was given. */
  readonly discountError: number;
}

/** Tukey's biweight gives no weight from this many robust deviations out. */
const OUTLIER = 4.685;
const DEVIATIONS_PER_MEDIAN = 1.4826;
const REWEIGHTINGS = 8;
/** The start is taken from this many pairs at most, nearest the money, where quotes are freshest. */
const STARTING_PAIRS = 25;
/** A residual under this share of the strikes' size is rounding. */
const ROUNDING = 1e-13;

export function nearestTheMoney(pairs: readonly Pair[], count: number): Pair[] {
  return [...pairs].sort((first, second) => Math.abs(first.gap) - Math.abs(second.gap)).slice(0, count);
}

/** Siegel's repeated median of the slopes, with the sign of a discount factor. Half of the pairs may be wrong. */
export function medianSlope(pairs: readonly Pair[]): number {
  const slopesFrom = (from: Pair) =>
    pairs.filter((to) => to !== from).map((to) => (from.gap - to.gap) / (to.strike - from.strike));
  return median(pairs.map((pair) => median(slopesFrom(pair))));
}

/** The robust line through pairs of distinct strikes. A known forward or discount is held. */
export function parityLine(pairs: readonly Pair[], known: { forward?: number; discount?: number } = {}): ParityLine {
  const near = nearestTheMoney(pairs, STARTING_PAIRS);
  const slope = known.discount ?? (near.length > 1 ? medianSlope(near) : 1);
  let discount = slope > 0 ? slope : 1;
  let forward = known.forward ?? median(near.map(({ strike, gap }) => strike + gap / discount));
  let discountError = known.discount === undefined ? Infinity : 0;
  const size = near.reduce((largest, { strike }) => Math.max(largest, Math.abs(strike)), 0);
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const misses = pairs.map(({ strike, gap, width }) => (gap - discount * (forward - strike)) / width);
    const deviation = DEVIATIONS_PER_MEDIAN * median(misses.map(Math.abs));
    let [total, sumX, sumY, sumXX, sumXY, kept] = [0, 0, 0, 0, 0, 0];
    pairs.forEach(({ strike, gap, width }, index) => {
      const distance = misses[index] / (OUTLIER * Math.max(deviation, (ROUNDING * size) / width));
      if (!(Math.abs(distance) < 1)) return;
      const [weight, x] = [((1 - distance * distance) / width) ** 2, forward - strike];
      total += weight;
      sumX += weight * x;
      sumY += weight * gap;
      sumXX += weight * x * x;
      sumXY += weight * x * gap;
      kept++;
    });
    if (kept === 0) break;
    const isFree = known.forward === undefined;
    const leverage = isFree ? sumXX - (sumX * sumX) / total : sumXX;
    const fitted = (isFree ? sumXY - (sumX * sumY) / total : sumXY) / leverage;
    if (known.discount === undefined && kept > (isFree ? 1 : 0) && fitted > 0 && Number.isFinite(fitted)) {
      discount = fitted;
      const freedom = kept - (isFree ? 2 : 1);
      discountError = freedom > 0 ? deviation * Math.sqrt(kept / freedom / leverage) : Infinity;
    }
    if (isFree) forward += (sumY / discount - sumX) / total;
  }
  return { forward, discount, discountError };
}
