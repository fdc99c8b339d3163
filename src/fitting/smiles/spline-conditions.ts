// What keeps a spline free of arbitrage, as functions of the smile's shape at one point that must not be negative.
import type { Shape } from "../../models/smiles/smile";
import type { SplineTails } from "../../models/smiles/spline";
import { millsRatio } from "../../numerics/normal";

export interface Condition {
  readonly k: number;
  /** Of the total vol's shape. Each is about 1 for a flat smile. */
  margin(shape: Shape): number;
}

const POINTS_AN_INTERVAL = 6;
/** The density is kept above this share of the lognormal one at the strike's own vol, so it stays positive in between. */
const LEAST_DENSITY = 0.02;
/** The same for the probability beyond a join. */
const LEAST_PROBABILITY = 0.05;
/** In a light tail, value * density / probability^2 is about 1 / (1 - xi). These keep xi between -0.4 and 0.5. */
const LIGHTEST_TAIL = 0.72;
const HEAVIEST_TAIL = 2;

/** Durrleman's g: the density over the lognormal one. */
function densityRatio(k: number, { value: s, slope, curvature }: Shape): number {
  const d2 = -k / s - s / 2;
  return (1 + (d2 + s) * slope) * (1 + d2 * slope) + s * curvature;
}

function joinConditions(side: -1 | 1, k: number): Condition[] {
  // The option's value and its probability, each over the normal density that they share.
  const termsOf = (shape: Shape) => {
    const s = shape.value;
    const flat = millsRatio((side * k) / s + s / 2);
    const value = millsRatio((side * k) / s - s / 2) - flat;
    return {
      probability: 1 - (side * shape.slope) / flat,
      product: (value * densityRatio(k, shape)) / (s * flat * flat),
    };
  };
  const margins: ((terms: ReturnType<typeof termsOf>) => number)[] = [
    ({ probability }) => probability - LEAST_PROBABILITY,
    ({ probability, product }) => product - LIGHTEST_TAIL * probability * probability,
    ({ probability, product }) => HEAVIEST_TAIL * probability * probability - product,
  ];
  return margins.map((margin) => ({ k, margin: (shape) => margin(termsOf(shape)) }));
}

export function splineConditions(nodes: readonly number[], tails: SplineTails, allowsArbitrage: boolean): Condition[] {
  const last = nodes.length - 1;
  const joins = tails === "gev" ? [...joinConditions(-1, nodes[0]), ...joinConditions(1, nodes[last])] : [];
  if (allowsArbitrage) return joins;
  const grid = nodes
    .slice(1)
    .flatMap((high, index) =>
      Array.from(
        { length: POINTS_AN_INTERVAL },
        (_, step) => nodes[index] + ((high - nodes[index]) * step) / POINTS_AN_INTERVAL,
      ),
    );
  return [
    ...joins,
    ...[...grid, nodes[last]].map((k) => ({ k, margin: (shape: Shape) => densityRatio(k, shape) - LEAST_DENSITY })),
  ];
}
