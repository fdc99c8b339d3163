// A chain as arrays for a fit's inner loop, with the weight of each quote.
import { InputError } from "../input";
import { median } from "../numerics/median";
import type { Chain, Quote } from "../quotes";
import { blackTotalVega, type OptionType } from "../vanilla";

export const WEIGHTINGS = ["spread", "vol", "price", "relative"] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

/** Everything is undiscounted. A fit minimises the squares of (model value - value) / unit. */
export interface Targets {
  readonly count: number;
  readonly weighting: Weighting;
  readonly strikes: readonly number[];
  readonly types: readonly OptionType[];
  readonly values: readonly number[];
  readonly vols: readonly number[];
  /** A smile's fit may take (model vol - vol) * vega / unit, which is the same residual to first order. */
  readonly vegas: readonly number[];
  /** The error that counts as 1: a half-spread, a vol point, a basis point of the forward, or 1% of the price. */
  readonly units: readonly number[];
  readonly atTheMoneyVol: number;
}

const VOL_POINT = 0.01;
const BASIS_POINT = 1e-4;
const ONE_PERCENT = 0.01;
/** A locked quote would have infinite weight, so its spread counts as this share of the narrowest other one. */
const LOCKED_SPREAD = 0.5;
/** An error under this share of the forward is lost in a model's rounding. */
const SMALLEST_UNIT = 1e-13;

function halfSpread({ bid, ask }: Quote): number | undefined {
  return bid === undefined || ask === undefined ? undefined : (ask - bid) / 2;
}

export function hasSpreads(chain: Chain): boolean {
  return 2 * chain.quotes.filter((quote) => (halfSpread(quote) ?? 0) > 0).length > chain.quotes.length;
}

function spreadUnits(chain: Chain): number[] {
  if (!hasSpreads(chain)) {
    throw new InputError("weights=spread needs bids and asks, which these quotes lack. Use weights=vol.");
  }
  const given = chain.quotes.map(halfSpread);
  const positive = given.filter((half): half is number => half !== undefined && half > 0);
  const [narrowest, typical] = [positive.reduce((least, half) => Math.min(least, half)), median(positive)];
  return given.map((half) => (half === undefined ? typical : half || LOCKED_SPREAD * narrowest) / chain.discount);
}

/** The vol at the forward, between the two nearest quotes. */
export function atTheMoneyVol({ quotes, forward }: Chain): number {
  const index = quotes.findIndex((quote) => quote.strike >= forward);
  if (index <= 0) return quotes[index === 0 ? 0 : quotes.length - 1].vol;
  const [below, above] = [quotes[index - 1], quotes[index]];
  return below.vol + ((above.vol - below.vol) * (forward - below.strike)) / (above.strike - below.strike);
}

export function targetsOf(chain: Chain, weighting: Weighting = hasSpreads(chain) ? "spread" : "vol"): Targets {
  const { quotes, shift, discount } = chain;
  const [forward, rootT] = [chain.forward + shift, Math.sqrt(chain.t)];
  const values = quotes.map((quote) => quote.price / discount);
  const vegas = quotes.map((quote) => rootT * blackTotalVega(quote.strike + shift, forward, quote.vol * rootT));
  const units = {
    spread: () => spreadUnits(chain),
    vol: () => vegas.map((vega) => VOL_POINT * vega),
    price: () => values.map(() => BASIS_POINT * forward),
    relative: () => values.map((value) => ONE_PERCENT * value),
  }[weighting]();
  return {
    count: quotes.length,
    weighting,
    strikes: quotes.map((quote) => quote.strike),
    types: quotes.map((quote) => quote.type),
    values,
    vols: quotes.map((quote) => quote.vol),
    vegas,
    units: units.map((unit) => Math.max(unit, SMALLEST_UNIT * forward)),
    atTheMoneyVol: atTheMoneyVol(chain),
  };
}
