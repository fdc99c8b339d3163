import { blockValue, changeBlock, type Cell, type Cells } from "../../src";
import type { Result, Value } from "../results";

/**
 * One value from a block, or from any other labelled rows, by its label.
 * @customfunction RND.GET
 * @param block A block, or the rows of a function such as RND.MOMENTS.
 * @param label The row's label, such as "forward" or "fit.status".
 * @example =RND.GET(block, "forward")
 */
export function rndGet(block: Cells, label: Cell): Value {
  return blockValue(block, label);
}

/**
 * A copy of a block with some values changed, for scenarios. A moved forward carries the skew along in every model but SABR, whose beta says how it moves.
 * @customfunction RND.SET
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param changes Text such as "forward=4400; t=0.5", or two columns of labels and values.
 * @example =RND.SET(block, "forward=102")
 */
export function rndSet(block: Cells, changes: Cells): Result {
  return changeBlock(block, changes);
}
