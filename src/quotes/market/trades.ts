// Parity for last prices. They come from different moments, so each pair implies the forward of its own.
import { median } from "../../numerics/median";
import { medianSlope, parityLine, type Pair, type ParityLine } from "../parity";
import type { Offer } from "./offers";
import type { QuotedPair } from "./pairs";

/** Prices of one moment keep three in four pairs this near the line between their neighbours, as a share of a straddle. */
const SMOOTH = 0.01;
/** In days: how old a price is taken to be after one contract traded, and if the option did not trade at all. */
const AGES = { oneContract: 0.25, untraded: 10 };
/** A pair is compared with this many on each side. */
const NEIGHBOURS = 5;
const SLOPE_PAIRS = 40;

export const cheapestStraddle = (pairs: readonly QuotedPair[]) =>
  pairs.reduce((least, { call, put }) => Math.min(least, Number(call.price) + Number(put.price)), Infinity);

/** Whether single prices are too jagged for settlements or mids, whatever their header. `pairs` are by rising strike. */
export function areTrades(pairs: readonly QuotedPair[]): boolean {
  if (pairs.length < 3 || pairs[0].call.bid !== undefined) return false;
  const tolerance = SMOOTH * cheapestStraddle(pairs);
  const jagged = pairs.slice(1, -1).filter(({ strike, gap }, at) => {
    const [below, above] = [pairs[at], pairs[at + 2]];
    const share = (strike - below.strike) / (above.strike - below.strike);
    return Math.abs(below.gap + share * (above.gap - below.gap) - gap) > tolerance;
  });
  return 4 * jagged.length > pairs.length - 2;
}

/** The slope over all strikes. The pairs with the least gap would be those whose staleness flattens it most. */
export function tradedSlope(pairs: readonly Pair[]): number {
  const step = Math.ceil(pairs.length / SLOPE_PAIRS);
  return medianSlope(pairs.filter((_, at) => at % step === 0));
}

/**
 * The pairs, each as wide as it is likely to be stale. The underlying's move since a trade grows as the root of its
 * age. Where the table shows no ages, fresh pairs still lie near the money and agree with their neighbours.
 */
export function withAges(pairs: readonly QuotedPair[]): QuotedPair[] {
  const offers = pairs.flatMap(({ call, put }) => [call, put]);
  const latest = offers.reduce((most, { stamp }) => Math.max(most, stamp), 0);
  const idle = offers.some(({ volume }) => volume) ? AGES.untraded : AGES.oneContract;
  const ageOf = ({ stamp, volume = 0 }: Offer) =>
    (stamp > 0 ? latest - stamp : 0) + (volume > 0 ? AGES.oneContract / Math.sqrt(volume) : idle);
  const floor = SMOOTH * cheapestStraddle(pairs);
  return pairs.map((pair, at) => {
    const drift = (Number(pair.call.price) + Number(pair.put.price)) * Math.sqrt(ageOf(pair.call) + ageOf(pair.put));
    const around = pairs.slice(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1);
    const scatter = median(around.map(({ strike, gap }) => Math.abs(gap - pair.gap + strike - pair.strike)));
    return { ...pair, width: drift * Math.sqrt(scatter + floor) };
  });
}

function weightedMedian(pairs: readonly Pair[], valueOf: (pair: Pair) => number): number {
  const sorted = [...pairs].sort((first, second) => valueOf(first) - valueOf(second));
  let rest = sorted.reduce((sum, { width }) => sum + width ** -2, 0) / 2;
  return valueOf(sorted.find(({ width }) => (rest -= width ** -2) <= 0) ?? sorted[0]);
}

/** The forward of the freshest pairs, and how far from it they typically lie. */
export function tradedForward(pairs: readonly QuotedPair[], discount: number): { forward: number; miss: number } {
  const aged = withAges(pairs);
  const implied = ({ strike, gap }: Pair) => strike + gap / discount;
  const forward = weightedMedian(aged, implied);
  return { forward, miss: weightedMedian(aged, (pair) => Math.abs(implied(pair) - forward)) };
}

/** The line through all strikes. Stale prices err together, so its slope is no surer than their scatter over their span. */
export function tradedLine(pairs: readonly QuotedPair[]): ParityLine {
  const slope = tradedSlope(pairs);
  const line = parityLine(pairs, { discount: slope > 0 ? slope : 1 });
  const scatter = median(pairs.map(({ strike, gap }) => Math.abs(gap - line.discount * (line.forward - strike))));
  const centre = median(pairs.map(({ strike }) => strike));
  return { ...line, discountError: scatter / median(pairs.map(({ strike }) => Math.abs(strike - centre))) };
}
