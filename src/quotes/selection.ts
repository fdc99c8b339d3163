// The quotes that a fit uses: one a strike, out of the money, with a reason for every other.
import { blackTotalVol, intrinsicValue, outOfTheMoney } from "../vanilla";
import type { Chain, Quote } from "./chain";
import { DUPLICATE, NO_QUOTE, type Offer } from "./market/offers";

export type Market = Pick<Chain, "forward" | "t" | "discount" | "shift">;

/** A quote for a fit, with the offer that it came from and the other option at its strike. */
export interface Candidate {
  readonly quote: Quote;
  readonly offer: Offer;
  readonly twin?: Offer;
}

export const BELOW_SHIFT = "the strike is too low for the shift";
export const TOO_HIGH = "above the highest possible price";
const IN_THE_MONEY = "in the money";
/** Time value under this share of a price in the money is lost in its rounding. */
const ROUNDING = 1e-12;

function giveVol(offer: Offer, { forward, t, discount, shift }: Market): void {
  const { strike, type, price } = offer;
  if (price === undefined) return;
  const timeValue = price / discount - intrinsicValue(strike, forward, type);
  const vol = strike + shift > 0 ? blackTotalVol(timeValue, strike + shift, forward + shift) / Math.sqrt(t) : NaN;
  if (vol > 0 && vol < Infinity && timeValue > ROUNDING * price) offer.vol = vol;
  else if (strike + shift <= 0) offer.reason ??= BELOW_SHIFT;
  else offer.reason ??= vol === Infinity ? TOO_HIGH : "no time value";
}

function candidateOf(offers: readonly Offer[], { forward, discount }: Market): Candidate | undefined {
  const { strike } = offers[0];
  const type = outOfTheMoney(strike, forward);
  const [outside, inside] = [true, false].map((isOut) => offers.find((offer) => (offer.type === type) === isOut));
  // If no one bids for the option out of the money, its twin's time value is only noise.
  const offer = outside && (outside.reason !== NO_QUOTE || !inside) ? outside : inside;
  if (inside && offer !== inside) inside.reason ??= IN_THE_MONEY;
  if (!offer || offer.reason !== undefined || offer.price === undefined || offer.vol === undefined) return undefined;
  const intrinsic = discount * intrinsicValue(strike, forward, offer.type);
  const quote = { strike, type, price: offer.price - intrinsic, vol: offer.vol };
  const twin = offer === outside ? inside : undefined;
  if (offer.bid === undefined || offer.ask === undefined) return { quote, offer, twin };
  if (offer.bid > intrinsic)
    return { quote: { ...quote, bid: offer.bid - intrinsic, ask: offer.ask - intrinsic }, offer, twin };
  offer.reason = "no time value in the bid";
  return undefined;
}

/** An exchange settles every worthless option at one tick, so a run of equal prices at the end of a wing says nothing. */
function withoutFloor(wing: readonly Candidate[]): Candidate[] {
  const floor = wing[0]?.offer.price;
  const run = wing.findIndex(({ offer }) => offer.price !== floor || offer.bid !== undefined);
  if (run < 2) return [...wing];
  for (const { offer } of wing.slice(0, run)) offer.reason = "at the minimum price";
  return wing.slice(run);
}

/** Gives each offer its vol and its reason. `offers` are by rising strike, and `strikes` counts the distinct ones. */
export function candidatesOf(offers: readonly Offer[], market: Market): { candidates: Candidate[]; strikes: number } {
  const byStrike = new Map<number, Offer[]>();
  for (const offer of offers) {
    giveVol(offer, market);
    if (offer.reason !== DUPLICATE)
      byStrike.set(
        offer.strike,
        [...(byStrike.get(offer.strike) ?? []), offer].sort(
          (first, second) => Number(second.hasType) - Number(first.hasType),
        ),
      );
  }
  const all = [...byStrike.values()].flatMap((own) => candidateOf(own, market) ?? []);
  const used = new Set(all.map(({ offer }) => offer));
  for (const offer of offers) if (!used.has(offer)) offer.reason ??= DUPLICATE;
  return { candidates: withoutFloor(withoutFloor(all).reverse()).reverse(), strikes: byStrike.size };
}
