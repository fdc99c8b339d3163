// The optional filters of the empirical papers, as in Bedoui and Hamdi (2010). None applies by default.
import { InputError } from "../input";
import { median } from "../numerics/median";
import { intrinsicValue } from "../vanilla";
import type { Settings } from "./options";
import type { Candidate, Market } from "./selection";

/** Without spreads, a pair breaks parity when it misses by this many times the median miss. */
const OUTLYING_MISS = 7;
/** A breach under this share of the forward is rounding. */
const ROUNDING = 1e-9;

function without(
  candidates: readonly Candidate[],
  reason: string,
  isOut: (candidate: Candidate) => boolean,
): Candidate[] {
  return candidates.filter((candidate) => {
    if (!isOut(candidate)) return true;
    candidate.offer.reason = reason;
    return false;
  });
}

function withinParity(candidates: readonly Candidate[], { forward, discount }: Market): Candidate[] {
  const miss = ({ quote, twin }: Candidate) =>
    twin?.price === undefined
      ? NaN
      : Math.abs(twin.price - discount * intrinsicValue(twin.strike, forward, twin.type) - quote.price);
  const typical = median(candidates.map(miss).filter(Number.isFinite));
  const half = ({ bid = 0, ask = 0 }: { bid?: number; ask?: number }) => Math.abs(ask - bid) / 2;
  const room = ({ quote, twin }: Candidate) => half(quote) + half(twin ?? {}) || OUTLYING_MISS * typical;
  return without(
    candidates,
    "breaks put-call parity",
    (each) => miss(each) > room(each) + ROUNDING * Math.abs(forward),
  );
}

/**
 * As calls, prices must fall with the strike, no faster than the discount, and be convex. A breach counts only if it
 * could be traded at the bids and asks. The quote whose removal leaves the least breach goes, until there is none.
 */
function withoutArbitrage(candidates: readonly Candidate[], { forward, discount, shift }: Market): Candidate[] {
  const points = candidates.map((candidate) => {
    const { strike, type, price, bid = price, ask = price } = candidate.quote;
    const toCall = type === "put" ? discount * (forward - strike) : 0;
    return { candidate, strike, bid: bid + toCall, ask: ask + toCall };
  });
  type Point = Omit<(typeof points)[number], "candidate">;
  const origin: Point = { strike: -shift, bid: discount * (forward + shift), ask: discount * (forward + shift) };
  const breach = (left: Point, middle: Point, right?: Point) => {
    const chord = right
      ? left.ask + ((right.ask - left.ask) * (middle.strike - left.strike)) / (right.strike - left.strike)
      : left.ask;
    const steepest = left.bid - discount * (middle.strike - left.strike);
    return (
      Math.max(middle.bid - Math.min(chord, left.ask), steepest - middle.ask, ROUNDING * (forward + shift)) -
      ROUNDING * (forward + shift)
    );
  };
  const breachAt = (line: Point[], at: number) => breach(line[at - 1] ?? origin, line[at], line[at + 1]);
  for (let at = 0; at < points.length; at++) {
    if (breachAt(points, at) === 0) continue;
    const [start, end] = [Math.max(at - 3, 0), Math.min(at + 5, points.length)];
    const left = (suspect: number) => {
      const rest = points.slice(start, end).filter((_, index) => start + index !== suspect);
      return rest.reduce((sum, _, index) => sum + breachAt(rest, index), 0);
    };
    const [culprit] = [at, at + 1, at - 1]
      .filter((each) => points[each])
      .sort((first, second) => left(first) - left(second));
    points.splice(culprit, 1)[0].candidate.offer.reason = "static arbitrage";
    at = Math.max(at - 3, -1);
  }
  return points.map(({ candidate }) => candidate);
}

export function filtered(all: readonly Candidate[], market: Market, settings: Settings): Candidate[] {
  const {
    minMoneyness = -Infinity,
    maxMoneyness = Infinity,
    minPrice = 0,
    minVolume = 0,
    minOpenInterest = 0,
    filters,
  } = settings;
  if (minMoneyness >= maxMoneyness)
    throw new InputError(`minmoneyness must be below maxmoneyness, but is ${minMoneyness}.`);
  const moneyness = ({ quote }: Candidate) => (quote.strike + market.shift) / (market.forward + market.shift);
  let kept = without(all, "below minmoneyness", (each) => moneyness(each) < minMoneyness * (1 - ROUNDING));
  kept = without(kept, "above maxmoneyness", (each) => moneyness(each) > maxMoneyness * (1 + ROUNDING));
  kept = without(kept, "below minprice", ({ quote }) => quote.price < minPrice * (1 - ROUNDING));
  kept = without(kept, "below minvolume", ({ offer }) => (offer.volume ?? 0) < minVolume);
  kept = without(kept, "below minopeninterest", ({ offer }) => (offer.openInterest ?? 0) < minOpenInterest);
  if (filters.includes("parity")) kept = withinParity(kept, market);
  return filters.includes("arbitrage") ? withoutArbitrage(kept, market) : kept;
}
