// SNP as ln sigma and theta. The root of its density is a Hermite series, so wherever the raw variable is placed, the
// nearest theta in Hellinger distance is a projection of the root of the target.
import { SNP } from "../../models";
import { normalisedTheta } from "../../models/expansions/snp-series";
import { hermiteTerms, PROBABILISTS } from "../../numerics/hermite";
import type { Family } from "./family";
import type { Target } from "./target";

/** The placements that are tried, in the target's deviations. */
const OFFSETS = [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2];
const WIDTHS = [0.5, 0.65, 0.8, 1, 1.2];

function projection({ nodes, weights, heights }: Target, centre: number, width: number, order: number): number[] {
  const theta = new Array<number>(order + 1).fill(0);
  nodes.forEach((x, node) => {
    const z = (x - centre) / width;
    const share = weights[node] * Math.sqrt(heights[node]) * Math.exp(-0.25 * z * z);
    if (share > 0) hermiteTerms(PROBABILISTS, order, z).forEach((term, n) => (theta[n] += share * term));
  });
  return normalisedTheta(theta);
}

export function snpFamily(order: number): Family {
  return {
    model: SNP,
    valuesAt: ([logVol, ...theta]) => ({ sigma: Math.exp(logVol), theta: normalisedTheta(theta) }),
    starts(target, { mean, variance }) {
      const [deviation, logVol] = [Math.sqrt(variance), Math.log(variance / target.t) / 2];
      return OFFSETS.flatMap((offset) =>
        WIDTHS.map((width) => [logVol, ...projection(target, mean + offset * deviation, width * deviation, order)]),
      );
    },
  };
}
