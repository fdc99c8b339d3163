// Today's quotes priced from the previous day's fit of the same expiry, in the three ways of Facius and Rakyan (2017),
// section 4.3. With x = mu * t + sigma * sqrt(t) * z, where z has mean 0, the law of z is yesterday's, and the forward, t and discount are
// today's. Then nothing more is updated, or sigma, or mu and sigma, by least squares on today's prices.
import { widthOf } from "../analysis";
import { readBlock } from "../blocks";
import { leastSquares } from "../numerics/least-squares";
import type { PricedQuote } from "../risk";
import { carriedShape } from "./carried-shape";
import type { ExpiryFit } from "./expiry";

export const UPDATES = ["nothing", "sigma", "mu and sigma"] as const;
export type Update = (typeof UPDATES)[number];

/** The log of the largest factor by which sigma may move in a day. */
const LARGEST_LOG_CHANGE = 3;

export function forecastQuotes(previous: ExpiryFit, today: ExpiryFit, t: number): Record<Update, PricedQuote[]> {
  const source = readBlock(previous.block);
  const origin = previous.moments?.mean ?? 0;
  const valuesOf = carriedShape(source, origin);
  const { quotes, discount } = today;
  const logMoneynesses = quotes.map(({ strike, forward }) => Math.log(strike / forward));
  const [timeLeft, width] = [t / source.t, widthOf(source)];
  const callsAt = ([drift, logChange]: Iterable<number>) =>
    valuesOf(origin * timeLeft + drift * width, Math.sqrt(timeLeft) * Math.exp(logChange), logMoneynesses).map(
      (value, index) => {
        const { strike, forward } = quotes[index];
        return discount * (forward * value + Math.max(forward - strike, 0));
      },
    );
  const residuals = (point: Float64Array, out: Float64Array) =>
    callsAt(point).forEach((call, index) => (out[index] = call - quotes[index].market));
  const refit = (reach: number, start: ArrayLike<number>) => {
    const bounds = { lower: [-reach, -LARGEST_LOG_CHANGE], upper: [reach, LARGEST_LOG_CHANGE] };
    return leastSquares({ residualCount: quotes.length, residuals, ...bounds }, start, { tolerance: 1e-6 }).point;
  };
  const priced = (point: Iterable<number>) => callsAt(point).map((model, index) => ({ ...quotes[index], model }));
  const newSigma = refit(0, [0, 0]);
  return { nothing: priced([0, 0]), sigma: priced(newSigma), "mu and sigma": priced(refit(Infinity, newSigma)) };
}
