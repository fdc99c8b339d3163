// Prices and moments of a weighted sum of lognormals, in moneyness.
import { normalCdf, SQRT_TWO_PI } from "../../numerics/normal";
import type { OptionType } from "../../vanilla";
import { normalisedPrice } from "../../vanilla/black";
import type { Moments } from "../model";

export interface Lognormal {
  readonly weight: number;
  readonly logMean: number;
  readonly mean: number;
  readonly width: number;
}

/** This many widths from a strike, a component's time value and its tail are below 1e-19 of its weight. */
const NEAR = 9;
/** At this many they underflow. */
const FAR = 39;
/** A sum below this could feel what lies beyond NEAR, so it is taken again in full. */
const SMALL_SUM = 1e-5;

/** Whether both of Black's d1 and d2 are more than `reach` from 0, at `distance` from the component's log-mean. */
export function isOutOfReach(distance: number, width: number, reach: number): boolean {
  return Math.abs(distance) > width * (reach + 0.5 * width);
}

export function mixtureValue(parts: readonly Lognormal[], moneyness: number, type: OptionType, reach = NEAR): number {
  const [x, sign] = [Math.log(moneyness), type === "call" ? 1 : -1];
  let sum = 0;
  for (const { weight, logMean, mean, width } of parts) {
    const distance = logMean - x;
    if (sign * distance > 0) sum += weight * sign * (mean - moneyness);
    if (isOutOfReach(distance, width, reach)) continue;
    sum += weight * Math.sqrt(mean * moneyness) * normalisedPrice(-Math.abs(distance), width);
  }
  return sum < SMALL_SUM && reach === NEAR ? mixtureValue(parts, moneyness, type, FAR) : sum;
}

export function mixtureExercise(
  parts: readonly Lognormal[],
  moneyness: number,
  type: OptionType,
  reach = NEAR,
): number {
  const [x, sign] = [Math.log(moneyness), type === "call" ? 1 : -1];
  let sum = 0;
  for (const { weight, logMean, width } of parts) {
    const z = sign * ((logMean - x) / width - 0.5 * width);
    if (z > NEAR) sum += weight;
    else if (z > -reach) sum += weight * normalCdf(z);
  }
  if (sum < SMALL_SUM && reach === NEAR) return mixtureExercise(parts, moneyness, type, FAR);
  // The weights' sum may round to just above 1.
  return Math.min(sum, 1);
}

/** The density of the log-return at ln(moneyness). */
export function mixtureLogDensity(parts: readonly Lognormal[], moneyness: number, reach = NEAR): number {
  const x = Math.log(moneyness);
  let sum = 0;
  for (const { weight, logMean, width } of parts) {
    const z = (logMean - x) / width - 0.5 * width;
    if (Math.abs(z) < reach) sum += (weight * Math.exp(-0.5 * z * z)) / width;
  }
  return sum < SMALL_SUM && reach === NEAR ? mixtureLogDensity(parts, moneyness, FAR) : sum / SQRT_TWO_PI;
}

type Central = readonly [offset: number, second: number, third: number, fourth: number];

/** Pools the components' own central moments. Raw moments would lose every digit of a narrow law's kurtosis. */
function pooled(parts: readonly Lognormal[], mean: number, central: (part: Lognormal) => Central): Moments {
  let [variance, third, fourth] = [0, 0, 0];
  for (const part of parts) {
    const [d, m2, m3, m4] = central(part);
    variance += part.weight * (m2 + d * d);
    third += part.weight * (m3 + d * (3 * m2 + d * d));
    fourth += part.weight * (m4 + d * (4 * m3 + d * (6 * m2 + d * d)));
  }
  return { mean, variance, skewness: third / variance ** 1.5, kurtosis: fourth / (variance * variance) };
}

export function mixtureLogMoments(parts: readonly Lognormal[]): Moments {
  const centre = ({ logMean, width }: Lognormal) => logMean - 0.5 * width * width;
  const mean = parts.reduce((sum, part) => sum + part.weight * centre(part), 0);
  return pooled(parts, mean, (part) => [centre(part) - mean, part.width ** 2, 0, 3 * part.width ** 4]);
}

/** Of the price, for a mixture whose mean is 1. */
export function mixturePriceMoments(parts: readonly Lognormal[], forward: number): Moments {
  const moments = pooled(parts, forward, ({ logMean, mean, width }) => {
    const q = Math.expm1(width * width);
    const variance = mean * mean * q;
    const kurtosis = 3 + q * (16 + q * (15 + q * (6 + q)));
    return [Math.expm1(logMean), variance, variance * mean * q * (q + 3), variance * variance * kurtosis];
  });
  return { ...moments, variance: forward * forward * moments.variance };
}
