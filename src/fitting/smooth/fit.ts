// The fit of SMOOTH: the weights that balance the quotes' errors against the roughness of the density.
import { brief, InputError } from "../../input";
import { SMOOTH } from "../../models";
import type { Grid } from "../../models/smooth/grid";
import { requireQuotes, type FitProblem, type Fitted } from "../problem";
import { ExpiryFit } from "./expiry-fit";
import { gridFor, outlineOf } from "./layout";
import { withoutFlooredWings } from "./tick";

export const FEWEST_QUOTES = 3;
const COMPONENTS = 64;
/** A surface's one grid has to serve every expiry. This is the most that leaves a block within 100 rows. */
const SHARED_COMPONENTS = 80;

export function checkSmoothProblem(problem: FitProblem): FitProblem {
  requireQuotes(problem, SMOOTH, FEWEST_QUOTES);
  const { low = -1, high = 1 } = problem.pinned;
  if (!(low < 0 && high > 0)) {
    const [label, value] = low < 0 ? ["high", high] : ["low", low];
    throw new InputError(`low must be below 0 and high above it, but ${label} is ${brief(value)}. Both are ln(S/F).`);
  }
  const weight = Object.keys(problem.pinned).find((label) => label.startsWith("weight"));
  if (weight) throw new InputError(`The SMOOTH fit can't pin ${weight}. Leave it out of the options.`);
  return problem;
}

export function sharedGrid(problems: readonly FitProblem[]): Grid {
  const count = problems.length > 1 ? SHARED_COMPONENTS : COMPONENTS;
  const grid = gridFor(
    problems.map((problem) => outlineOf(withoutFlooredWings(problem).chain)),
    count,
  );
  const { low = grid.low, high = grid.high, scale = grid.scale } = problems[0].pinned;
  return { low, high, scale, count };
}

export function fitSmooth(problem: FitProblem): Fitted {
  return new ExpiryFit(problem, sharedGrid([checkSmoothProblem(problem)])).alone();
}
