// The early-exercise premium, so that an American quote can be fitted as the European one of the same vol.
//
// The premium is the difference between two prices on one binomial tree, so most of the tree's error cancels. Black's
// formula takes the last step, and two tree sizes are extrapolated (Broadie and Detemple, 1996). A tree, unlike the
// faster boundary methods, also covers negative rates, where there can be two exercise boundaries. Dividends count as
// the continuous yield that the spot and the forward imply.
import { findRoot } from "../numerics/roots";
import { blackValue } from "./black";
import { blackTotalVol } from "./implied-vol";
import { intrinsicValue, type OptionType } from "./payoff";

export interface AmericanMarket {
  readonly forward: number;
  readonly t: number;
  readonly discount: number;
  /** What exercise delivers today. For an option on a future, it is the forward. */
  readonly spot: number;
}

const COARSE_STEPS = 96;
const SMALLEST_TOTAL_VOL = 1e-5;
const LARGEST_TOTAL_VOL = 10;
const VOL_TOLERANCE = 1e-7;
/** A price within this share of its exercise value is on it. */
const AT_EXERCISE = 1e-9;

/** The tree is on the forward, a martingale, so its probabilities are valid at any carry. */
function treePremium(strike: number, type: OptionType, totalVol: number, market: AmericanMarket, steps: number) {
  const { forward, discount, spot } = market;
  const sign = type === "call" ? 1 : -1;
  const stepVol = totalVol / Math.sqrt(steps);
  const up = Math.exp(stepVol);
  const stepDiscount = discount ** (1 / steps);
  const upWeight = stepDiscount / (1 + up);
  const downWeight = upWeight * up;
  const spacing = up * up;
  const values = new Float64Array(steps);
  let european = 0;
  // The European price needs no induction: it weighs the last nodes by their binomial state prices, kept as logs.
  let logWeight = (steps - 1) * Math.log(downWeight);
  for (let node = 0; node < steps; node++) {
    const nodeForward = forward * Math.exp((2 * node - steps + 1) * stepVol);
    const held = stepDiscount * blackValue(strike, nodeForward, stepVol, type);
    european += Math.exp(logWeight) * held;
    logWeight += Math.log((steps - 1 - node) / (node + 1)) - stepVol;
    values[node] = Math.max(held, sign * (nodeForward * (spot / forward) ** (1 / steps) - strike));
  }
  for (let step = steps - 2; step >= 0; step--) {
    let signedSpot = sign * forward * Math.exp(-step * stepVol) * (spot / forward) ** (1 - step / steps);
    for (let node = 0; node <= step; node++) {
      const held = downWeight * values[node] + upWeight * values[node + 1];
      const exercised = signedSpot - sign * strike;
      values[node] = exercised > held ? exercised : held;
      signedSpot *= spacing;
    }
  }
  return values[0] - european;
}

/** Early exercise pays only if it earns interest on what is received, or saves a cost on what is given up. */
function isNeverExercisedEarly(type: OptionType, { forward, discount, spot }: AmericanMarket): boolean {
  const dividendDiscount = (discount * forward) / spot;
  return type === "call" ? dividendDiscount >= 1 && discount <= 1 : discount >= 1 && dividendDiscount <= 1;
}

/** How much more the American option is worth today than the European one, at this vol * sqrt(t). */
export function earlyExercisePremium(strike: number, type: OptionType, totalVol: number, market: AmericanMarket) {
  if (isNeverExercisedEarly(type, market)) return 0;
  const [coarse, fine] = [1, 2].map((times) => treePremium(strike, type, totalVol, market, times * COARSE_STEPS));
  // Far out of the money both are next to nothing, and their extrapolation may be a hair below it.
  return Math.max(2 * fine - coarse, 0);
}

/** The European price at the vol that an American price implies. NaN where it implies none, as at its exercise value. */
export function europeanPrice(americanPrice: number, strike: number, type: OptionType, market: AmericanMarket): number {
  const { forward, discount, spot } = market;
  if (isNeverExercisedEarly(type, market)) return americanPrice;
  if (!(americanPrice > intrinsicValue(strike, spot, type) * (1 + AT_EXERCISE))) return NaN;
  const european = (totalVol: number) => discount * blackValue(strike, forward, totalVol, type);
  const asEuropean = (price: number) =>
    blackTotalVol(price / discount - intrinsicValue(strike, forward, type), strike, forward);
  const known = new Map<number, number>();
  const excess = (totalVol: number) => {
    if (!known.has(totalVol)) {
      known.set(totalVol, european(totalVol) + earlyExercisePremium(strike, type, totalVol, market) - americanPrice);
    }
    return known.get(totalVol)!;
  };
  // Reading the price as European overstates the vol. Taking off that vol's premium nearly always understates it.
  const high = Math.min(asEuropean(americanPrice), LARGEST_TOTAL_VOL);
  if (!(high > SMALLEST_TOTAL_VOL)) return NaN;
  if (high < LARGEST_TOTAL_VOL && excess(high) <= VOL_TOLERANCE * americanPrice) return americanPrice;
  const guess = asEuropean(americanPrice - excess(high));
  const low = guess > 0 && guess < high && excess(guess) <= 0 ? guess : SMALLEST_TOTAL_VOL;
  return european(findRoot(excess, low, high, VOL_TOLERANCE));
}
