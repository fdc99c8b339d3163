import { HORIZON_DAYS, modelFreeMoments, Options, QUOTE_OPTIONS, readChain, skewIndex } from "../../src";
import { usableChains, vixIndex, type Cell, type Cells } from "../../src";
import { momentRows, type Result, type Value } from "../results";

function indexOf(index: typeof vixIndex, quotes: Cells, input: Cells | undefined): number {
  const options = Options.from(input).expectOnly([...QUOTE_OPTIONS, "horizon"]);
  return index(usableChains(quotes, options), options.number("horizon", HORIZON_DAYS));
}

/**
 * The volatility index of an option chain, in vol points, by Cboe's VIX method.
 * @customfunction RND.VIX
 * @param quotes The option chain as pasted, with calls and puts at expiries on both sides of 30 days.
 * @param options Text such as "rate=0.04; horizon=93", or two columns. horizon is in days; 30 by default.
 * @example =RND.VIX(chain, "horizon=60")
 * @cancelable
 */
export function rndVix(quotes: Cells, options?: Cells): Value {
  return indexOf(vixIndex, quotes, options);
}

/**
 * The skew index of an option chain by Cboe's SKEW method: 100 less ten times the skewness of the log-return.
 * @customfunction RND.SKEW
 * @param quotes The option chain as pasted, with calls and puts at expiries on both sides of 30 days.
 * @param options Text such as "rate=0.04; horizon=93", or two columns. horizon is in days; 30 by default.
 * @example =RND.SKEW(chain, "horizon=60")
 * @cancelable
 */
export function rndSkew(quotes: Cells, options?: Cells): Value {
  return indexOf(skewIndex, quotes, options);
}

/**
 * The model-free moments of ln(price / forward), straight from the quotes, by Bakshi, Kapadia and Madan's method.
 * @customfunction RND.BKM
 * @param quotes The option chain as pasted, title rows and all.
 * @param expiry The expiry date, or the years to expiry for a table of one expiry. Leave it out if the table has just one.
 * @param options Text such as "forward=4350", or two columns of labels and values.
 * @example =RND.BKM(quotes)
 * @cancelable
 */
export function rndBkm(quotes: Cells, expiry?: Cell, options?: Cells): Result {
  return momentRows(modelFreeMoments(readChain(quotes, expiry, Options.from(options).expectOnly(QUOTE_OPTIONS))));
}
