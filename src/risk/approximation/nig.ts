// NIG as (ln deviation, ln(delta gamma), atanh(beta / alpha), mean), which vary far more independently than its own.
import { NIG, type NigValues } from "../../models";
import { nigLogMoment } from "../../models/structural/nig";
import { leastNigKurtosis, nigFromMoments } from "../nig-moments";
import type { Family } from "./family";

/** The nearest NIG is often a limit, the normal or the inverse Gaussian. These stop the search just short of them. */
const LARGEST_LOG_SHAPE = 16;
const LARGEST_ASYMMETRY = 5;
/** A start has at least this share more excess kurtosis than its skewness needs, and this much more again. */
const KURTOSIS_MARGIN = 0.05;

export function onTheForward(values: NigValues): NigValues {
  return { ...values, mu: -nigLogMoment(values) };
}

/** With `martingale`, the mean is not searched, but set so that the price's is the forward. */
export function nigFamily(martingale: boolean): Family {
  const kept = martingale ? 3 : 4;
  const pointOf = ({ alpha, beta, delta }: NigValues, mean: number, deviation: number) => {
    const shape = delta * Math.sqrt(alpha * alpha - beta * beta);
    return [Math.log(deviation), Math.log(shape), Math.atanh(beta / alpha), mean / deviation].slice(0, kept);
  };
  return {
    model: NIG,
    lower: [-Infinity, -LARGEST_LOG_SHAPE, -LARGEST_ASYMMETRY],
    upper: [Infinity, LARGEST_LOG_SHAPE, LARGEST_ASYMMETRY],
    valuesAt([logDeviation, logShape, asymmetry, location = 0]) {
      const [deviation, rootShape] = [Math.exp(logDeviation), Math.exp(logShape / 2)];
      const alpha = (rootShape * Math.cosh(asymmetry) ** 2) / deviation;
      const values = {
        alpha,
        beta: alpha * Math.tanh(asymmetry),
        mu: deviation * (location - rootShape * Math.tanh(asymmetry)),
        delta: (deviation * rootShape) / Math.cosh(asymmetry),
      };
      return martingale ? onTheForward(values) : values;
    },
    starts(_, { mean, variance, skewness, kurtosis }) {
      const least = leastNigKurtosis(skewness);
      const shapes = [
        { skewness, kurtosis: Math.max(kurtosis, least + KURTOSIS_MARGIN * (least - 2)) },
        { skewness: -0.5, kurtosis: 4 },
        { skewness: 0, kurtosis: 3.01 },
      ];
      return shapes.map((shape) => pointOf(nigFromMoments({ mean, variance, ...shape }), mean, Math.sqrt(variance)));
    },
  };
}
