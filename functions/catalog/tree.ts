import { impliedTree, terminalNodes, type Cells } from "../../src";
import { distributionOf } from "../arguments";
import type { Result } from "../results";

/**
 * The terminal nodes of an implied tree: a table of node, price and probability, from the lowest price up.
 * @customfunction TREE.PROBABILITIES
 * @param block A TREE block, such as the spill of RND.FIT with the model "TREE".
 * @example =TREE.PROBABILITIES(RND.FIT(quotes, , "TREE", "steps=40"))
 */
export function treeProbabilities(block: Cells): Result {
  const rows = terminalNodes(distributionOf(block)).map(({ forward, probability }, node) => [
    node,
    forward,
    probability,
  ]);
  return [["node", "price", "probability"], ...rows];
}

/**
 * The whole implied tree, a row a node: step, node, t, forward, the probability of reaching it, that of the move up, and the local vol.
 * @customfunction TREE.NODES
 * @param block A TREE block, such as the spill of RND.FIT with the model "TREE".
 * @example =TREE.NODES(RND.FIT(quotes, , "TREE", "steps=10"))
 * @cancelable
 */
export function treeNodes(block: Cells): Result {
  const rows = impliedTree(distributionOf(block)).flatMap((nodes, step) =>
    nodes.map(({ t, forward, probability, up, vol }, node) => [
      step,
      node,
      t,
      forward,
      probability,
      up ?? "",
      vol ?? "",
    ]),
  );
  return [["step", "node", "t", "forward", "probability", "up", "vol"], ...rows];
}
