import { momentsOf, readWord, SCALES, tableOf, type Cell, type Cells } from "../../src";
import { distributionOf, optionalNumber } from "../arguments";
import { momentRows, type Result } from "../results";

/**
 * Labelled rows of mean, variance, stdev, skewness and kurtosis (3 for a normal). Where the far wings are not valid, further rows give the range that was used.
 * @customfunction RND.MOMENTS
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param scale "price" (the default), or "log" for ln(price / forward).
 * @example =RND.MOMENTS(block, "log")
 */
export function rndMoments(block: Cells, scale?: Cell): Result {
  return momentRows(momentsOf(distributionOf(block), readWord("scale", scale, SCALES, "price")));
}

/**
 * A table of strike, density, cdf and vol, ready to chart, from the 0.1% quantile to the 99.9%.
 * @customfunction RND.TABLE
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @param points How many evenly spaced strikes; 101 by default.
 * @example =RND.TABLE(block, 11)
 */
export function rndTable(block: Cells, points?: Cell): Result {
  const rows = tableOf(distributionOf(block), optionalNumber("points", points));
  return [["strike", "density", "cdf", "vol"], ...rows.map((row) => [row.strike, row.density, row.cdf, row.vol])];
}
