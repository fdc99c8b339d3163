// Keeps an expiry above the one before it, at every node of their common grid and so at every strike.
import type { SmoothValues } from "../../models";
import { nodePrices, weightsUnder } from "../../models/smooth/nodes";
import { outOfTheMoney } from "../../vanilla";
import { MOST_STEPS, TOLERANCE } from "./balance";
import type { Descent } from "./descent";
import { Observation } from "./observations";

/** A floor's unit of error is this share of its price, and at least the least unit, which is of the forward. */
const RELATIVE_UNIT = 1e-3;
const LEAST_UNIT = 1e-10;
/** The wall stands this many units above the floor, so that a finite stiffness is enough. */
const MARGIN = 0.3;
const STIFFNESSES = [1e-4, 1e-2, 1, 1e2, 1e4];
/** Unlike a quote's wall, a floor never gives way. */
const NO_GIVE = 1e6;

export function stayAbove(descent: Descent, earlier: SmoothValues): { weights: ArrayLike<number>; converged: boolean } {
  const { components, means } = descent;
  const floors = nodePrices(means, earlier.weight);
  const atoms = { logMeans: components.logMeans, widths: new Float64Array(means.length) };
  const walls = [...floors.keys()]
    .filter((node) => floors[node] > LEAST_UNIT)
    .map((node) => {
      const wall = new Observation(atoms, means, means[node], outOfTheMoney(means[node], 1), floors[node]);
      return Object.assign(wall, {
        unit: RELATIVE_UNIT * wall.target + LEAST_UNIT,
        pull: 0,
        lowest: MARGIN,
        give: NO_GIVE,
      });
    });
  descent.observations = [...descent.observations, ...walls];
  for (const wall of walls) wall.measure(descent.weights);
  let converged = true;
  for (const stiffness of STIFFNESSES) {
    if (walls.every((wall) => wall.error >= 0)) break;
    for (const wall of walls) wall.stiffness = stiffness;
    converged = descent.minimise(TOLERANCE, MOST_STEPS);
  }
  // The walls get there smoothly, and this makes it exact: the larger of two convex price curves is convex.
  const prices = nodePrices(means, descent.weights);
  if (prices.every((price, node) => price >= floors[node])) return { weights: descent.weights, converged };
  const raised = prices.map((price, node) => Math.max(price, floors[node]));
  return { weights: weightsUnder(means, raised), converged };
}
