// The density to approximate, on fixed quadrature nodes, so that a distance is a sum of squares.
import type { Distribution } from "../../models";
import { gaussLegendre } from "../../numerics/quadrature";
import type { CommonRange } from "../common-range";

export interface Target {
  readonly t: number;
  /** Log-returns, their quadrature weights, and the density at each. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  readonly heights: readonly number[];
}

const NODES_A_PANEL = 6;
/** A candidate's probability counts also where the target has none, out to these multiples of the target's reach. */
const FURTHER_REACH = [1.2, 1.5, 2, 3];

export function targetOf(distribution: Distribution, { breaks, cut }: CommonRange): Target {
  const beyond = (side: 0 | 1, end: number) => (cut[side] ? [] : FURTHER_REACH.map((multiple) => multiple * end));
  const ends = [...beyond(0, breaks[0]).reverse(), ...breaks, ...beyond(1, breaks[breaks.length - 1])];
  const rule = gaussLegendre(NODES_A_PANEL);
  const [nodes, weights]: number[][] = [[], []];
  for (let panel = 1; panel < ends.length; panel++) {
    const half = (ends[panel] - ends[panel - 1]) / 2;
    rule.nodes.forEach((node, index) => {
      nodes.push(ends[panel - 1] + half * (1 + node));
      weights.push(half * rule.weights[index]);
    });
  }
  const isInside = (x: number) => x > breaks[0] && x < breaks[breaks.length - 1];
  const heights = nodes.map((x) => (isInside(x) ? distribution.logDensity(x) || 0 : 0));
  return { t: distribution.t, nodes, weights, heights };
}
