// The strikes that have both a call and a put, for parity.
import { median } from "../../numerics/median";
import type { Offer } from "./offers";
import type { Pair } from "../parity";

export interface QuotedPair extends Pair {
  readonly call: Offer;
  readonly put: Offer;
}

/** A locked or very narrow quote is trusted no more than one with this share of the typical spread. */
const NARROWEST = 0.25;

export function pairsOf(offers: readonly Offer[]): QuotedPair[] {
  const good = offers.filter(({ reason, hasType }) => reason === undefined && hasType);
  const puts = new Map(good.filter(({ type }) => type === "put").map((put) => [put.strike, put]));
  const half = ({ bid = 0, ask = 0 }: Offer) => (ask - bid) / 2;
  const pairs = good.flatMap((call) => {
    const put = call.type === "call" ? puts.get(call.strike) : undefined;
    return put
      ? [
          {
            call,
            put,
            strike: call.strike,
            gap: Number(call.price) - Number(put.price),
            width: Math.hypot(half(call), half(put)),
          },
        ]
      : [];
  });
  const typical = median(pairs.map(({ width }) => width));
  // Without spreads, a price is the staler the deeper it is in the money.
  return pairs.map((pair) => ({
    ...pair,
    width: typical > 0 ? Math.max(pair.width, NARROWEST * typical) : Number(pair.call.price) + Number(pair.put.price),
  }));
}
