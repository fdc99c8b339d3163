// SMOOTH's weights seen as a discrete law on the components' means. If one such law's option prices are at least
// another's at every node of their common grid, the two mixtures are in the same order at every strike.

/** The out-of-the-money option struck at each node. The weights sum to 1, and their mean is 1. */
export function nodePrices(means: Float64Array, weights: ArrayLike<number>): Float64Array {
  const prices = new Float64Array(means.length);
  for (let index = 1, below = 0; means[index] < 1; index++) {
    below += weights[index - 1];
    prices[index] = prices[index - 1] + below * (means[index] - means[index - 1]);
  }
  for (let index = means.length - 2, above = 0; means[index] >= 1; index--) {
    above += weights[index + 1];
    prices[index] = prices[index + 1] + above * (means[index + 1] - means[index]);
  }
  return prices;
}

/**
 * The weights whose node prices are the highest that are free of arbitrage and nowhere above `prices`: the lower
 * convex hull. It rises with `prices`, so it keeps laws in their order. The first and the last price are 0.
 */
export function weightsUnder(means: Float64Array, prices: Float64Array): number[] {
  const slope = (from: number, to: number) => (prices[to] - prices[from]) / (means[to] - means[from]);
  // The intrinsic value's kink is added apart from the slopes, so that a far tail keeps its digits.
  const weightAt = (before: number | undefined, node: number, after: number | undefined) => {
    const neighbour = means[node] < 1 ? after : before;
    const kink = neighbour === undefined ? 0 : Math.max((means[neighbour] - 1) / (means[neighbour] - means[node]), 0);
    return (after === undefined ? 0 : slope(node, after)) - (before === undefined ? 0 : slope(before, node)) + kink;
  };
  const hull: number[] = [];
  for (let node = 0; node < means.length; node++) {
    while (hull.length > 1 && weightAt(hull[hull.length - 2], hull[hull.length - 1], node) < 0) hull.pop();
    hull.push(node);
  }
  const weights = new Array<number>(means.length).fill(0);
  hull.forEach((node, index) => (weights[node] = weightAt(hull[index - 1], node, hull[index + 1])));
  return weights;
}

/** A cell holds nothing below about 1e-308. */
const SMALLEST_WEIGHT = 1e-300;

export function weightsForCells(weights: ArrayLike<number>): number[] {
  return Array.from(weights, (weight) => (weight < SMALLEST_WEIGHT ? 0 : weight));
}
