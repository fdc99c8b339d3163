// Quotes as limits on the undiscounted call curve, which is convex, falls from the forward and never rises.
import { InputError } from "../../input";
import type { Chain, ListedQuote, Quote } from "../../quotes";
import type { OptionType } from "../../vanilla";

/** Which quotes count: those that a fit uses, or also the zero bids and the options in the money. */
export const QUOTE_SETS = ["fitted", "all"] as const;
export type QuoteSet = (typeof QUOTE_SETS)[number];

/** The values that one quote allows the call at its strike. Strikes are shifted, so that prices start at 0. */
export interface Gate {
  readonly strike: number;
  readonly floor: number;
  readonly ceiling: number;
}

export interface QuotedGate extends Gate {
  readonly quote: { readonly strike: number; readonly type: OptionType; readonly bid: number; readonly ask: number };
}

function gateOf({ strike, type, price, bid, ask }: Quote | ListedQuote, chain: Chain): QuotedGate {
  const quote = { strike, type, bid: bid ?? (ask === undefined ? (price ?? 0) : 0), ask: ask ?? price ?? 0 };
  const parity = type === "put" ? chain.forward - strike : 0;
  return {
    strike: strike + chain.shift,
    floor: quote.bid / chain.discount + parity,
    ceiling: quote.ask / chain.discount + parity,
    quote,
  };
}

/** A quote that a fit sets aside counts if someone offers it. A last price or a crossed market binds no one. */
function isOffered({ reason, strike, bid = 0, ask = 0 }: ListedQuote, shift: number): boolean {
  return reason !== undefined && strike + shift > 0 && ask > 0 && bid <= ask;
}

/** By rising strike. A quote without a bid and an ask must be met exactly. */
export function gatesOf(chain: Chain, set: QuoteSet): QuotedGate[] {
  const others = set === "all" ? chain.listed.filter((quote) => isOffered(quote, chain.shift)) : [];
  const gates = [...chain.quotes, ...others].map((quote) => gateOf(quote, chain));
  if (gates.length === 0)
    throw new InputError("This expiry has no usable quote. RND.CHAIN shows why each was left out.");
  return gates.sort((first, second) => first.strike - second.strike);
}
