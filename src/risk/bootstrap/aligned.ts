// Two models can state one density in several ways, and a refit that picks another would pass for a large error.
import type { ParameterValues, SnpValues } from "../../models";
import type { MixtureValues } from "../../models/structural/mixture";
import { dot } from "../../numerics/dot";

function withLikeSign(values: SnpValues, reference: SnpValues): SnpValues {
  return dot(values.theta, reference.theta) < 0 ? { ...values, theta: values.theta.map((each) => -each) } : values;
}

/** Each of the reference's components in turn takes the nearest one that is left. */
function inLikeOrder({ weight, ratio, sigma }: MixtureValues, reference: MixtureValues, t: number): MixtureValues {
  const left = weight.map((_, index) => index);
  const order = left.slice().map((place) => {
    const gaps = left.map((index) =>
      Math.hypot(
        Math.log(ratio[index] / reference.ratio[place]),
        (sigma[index] - reference.sigma[place]) * Math.sqrt(t),
      ),
    );
    return left.splice(gaps.indexOf(Math.min(...gaps)), 1)[0];
  });
  const ordered = (list: readonly number[]) => order.map((index) => list[index]);
  return { weight: ordered(weight), ratio: ordered(ratio), sigma: ordered(sigma) };
}

/** The same density, stated as nearly as it can be in the way of `reference`. */
export function aligned(
  model: string,
  values: ParameterValues,
  reference: ParameterValues,
  t: number,
): ParameterValues {
  if (model === "SNP") return withLikeSign(values as SnpValues, reference as SnpValues);
  return model === "MIXTURE" ? inLikeOrder(values as MixtureValues, reference as MixtureValues, t) : values;
}
