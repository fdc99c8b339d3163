// The thesis's ways to set GH's mu and sigma before the coefficients are fitted (Facius and Rakyan 2017, section 3.2).
import { modelFreeMoments } from "../../analysis";
import { GH, type GhValues } from "../../models";
import type { FitProblem } from "../problem";
import { fitBySearch } from "../search";
import { flatVol } from "./flat-vol";

export const ANCHORS = ["search", "black", "moments"] as const;

type Anchored = Partial<Pick<GhValues, "mu" | "sigma">>;

/** sigma is the best flat vol, and mu the best drift of a lognormal with that vol whose mean is left free. */
function fromBlack(problem: FitProblem): Anchored {
  const plain = { ...problem, pinned: {}, start: undefined };
  const sigma = problem.pinned.sigma ?? flatVol(problem);
  const starts = [{ mu: -0.5 * sigma * sigma, sigma, a: [1] }];
  return { sigma, mu: fitBySearch(plain, GH, { bounds: { mu: [-Infinity, Infinity] }, starts }).values.mu as number };
}

function fromMoments({ chain }: FitProblem): Anchored {
  const { mean, variance } = modelFreeMoments(chain);
  return { mu: mean / chain.t, sigma: Math.sqrt(variance / chain.t) };
}

/** Whichever of mu and sigma are not to be searched. A pin overrides the option `anchor`. */
export function anchoredValues(problem: FitProblem): Anchored {
  const anchor = problem.options.word("anchor", ANCHORS) ?? "search";
  const anchored = anchor === "search" ? {} : anchor === "black" ? fromBlack(problem) : fromMoments(problem);
  return { mu: problem.pinned.mu ?? anchored.mu, sigma: problem.pinned.sigma ?? anchored.sigma };
}
