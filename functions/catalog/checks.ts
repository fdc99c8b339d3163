import { checkDistribution, type Cells } from "../../src";
import { distributionOf } from "../arguments";
import type { Result } from "../results";

/**
 * Labelled rows that check a distribution: its arbitrage (none, or what and where), its mass, its mean over the forward, its peaks, and Tavin's local and global conditions.
 * @customfunction RND.CHECK
 * @param block A distribution's block, such as the spill of RND.FIT.
 * @example =RND.CHECK(block)
 */
export function rndCheck(block: Cells): Result {
  const check = checkDistribution(distributionOf(block));
  return [
    ["arbitrage", check.arbitrage.join("; ") || "none"],
    ["mass", check.mass],
    ["mean", check.mean],
    ["mass.negative", check.negativeMass],
    ["peaks", check.peaks],
    ["local", check.local.holds ? "holds" : "fails"],
    ["local.strike", check.local.worstStrike ?? "none"],
    ["global", check.global.holds ? "holds" : "fails"],
    ["global.integral", check.global.integral],
  ];
}
