// Where the descent starts, as the logarithm of the density at each component.
import type { SmoothValues } from "../../models";
import { componentsOf, type Components } from "../../models/smooth/grid";
import { gridOf } from "../../models/smooth/smooth";
import { totalVolAt, type Outline } from "./layout";
import { roughnessOf, roughnessPenalties } from "./shape";

/** Each point gets the density that it would have if its own implied vol held at every strike. */
export function firstGuess({ logMeans }: Components, outline: Outline): Float64Array {
  return logMeans.map((x) => {
    const totalVol = totalVolAt(outline, x);
    return -0.5 * (x / totalVol + 0.5 * totalVol) ** 2 - Math.log(totalVol);
  });
}

/** An earlier fit, carried to these components by straight lines. Undefined if a weight of 0 leaves it no logarithm. */
export function guessFrom(
  start: SmoothValues,
  { logMeans }: Components,
  outline: Outline,
): { f: Float64Array; roughness: number } | undefined {
  if (!start.weight.every((weight) => weight > 0)) return undefined;
  const { logMeans: nodes, widths } = componentsOf(gridOf(start));
  const own = widths.map((width, index) => Math.log(start.weight[index] / width));
  let above = 1;
  const f = logMeans.map((x) => {
    while (above + 1 < nodes.length && nodes[above] < x) above++;
    return own[above] + ((own[above] - own[above - 1]) * (x - nodes[above])) / (nodes[above] - nodes[above - 1]);
  });
  return { f, roughness: roughnessOf(roughnessPenalties(nodes, outline), own) };
}
