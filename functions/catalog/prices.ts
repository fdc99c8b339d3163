import { greekOf, GREEKS, readNumber, readWord, VOL_KINDS, type Cell, type Cells } from "../../src";
import { distributionOf, optionTypeOf } from "../arguments";
import { forEachCell, type Result } from "../results";

/**
 * The discounted price of a European call.
 * @customfunction RND.CALL
 * @param strike A strike, or a range of them.
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @example =RND.CALL(105, block)
 */
export function rndCall(strike: Cells, block: Cells): Result {
  const distribution = distributionOf(block);
  return forEachCell(strike, (cell) => distribution.price(readNumber("strike", cell), "call"));
}

/**
 * The discounted price of a European put.
 * @customfunction RND.PUT
 * @param strike A strike, or a range of them.
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @example =RND.PUT(95, block)
 */
export function rndPut(strike: Cells, block: Cells): Result {
  const distribution = distributionOf(block);
  return forEachCell(strike, (cell) => distribution.price(readNumber("strike", cell), "put"));
}

/**
 * The discounted price of a digital option that pays 1, consistent with the whole smile.
 * @customfunction RND.DIGITAL
 * @param strike A strike, or a range of them.
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param type "call" (the default) pays above the strike, and "put" below it.
 * @example =RND.DIGITAL(105, block)
 */
export function rndDigital(strike: Cells, block: Cells, type?: Cell): Result {
  const [distribution, side] = [distributionOf(block), optionTypeOf(type)];
  return forEachCell(strike, (cell) => distribution.digital(readNumber("strike", cell), side));
}

/**
 * The implied vol at a strike.
 * @customfunction RND.VOL
 * @param strike A strike, or a range of them.
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param kind "black" (the default) gives a decimal, and "normal" a vol in the units of the price.
 * @example =RND.VOL(90, block)
 */
export function rndVol(strike: Cells, block: Cells, kind?: Cell): Result {
  const [distribution, volKind] = [distributionOf(block), readWord("kind", kind, VOL_KINDS, "black")];
  return forEachCell(strike, (cell) => distribution.vol(readNumber("strike", cell), volKind));
}

/**
 * A discounted sensitivity of a call or a put.
 * @customfunction RND.GREEK
 * @param strike A strike, or a range of them.
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param greek "delta" or "gamma", to the forward with the block's other rows fixed, or "vega", per 1.00 of vol.
 * @param type "call" (the default) or "put".
 * @example =RND.GREEK(100, block, "delta")
 */
export function rndGreek(strike: Cells, block: Cells, greek: Cell, type?: Cell): Result {
  const [distribution, name, side] = [distributionOf(block), readWord("greek", greek, GREEKS), optionTypeOf(type)];
  return forEachCell(strike, (cell) => greekOf(distribution, readNumber("strike", cell), name, side));
}
