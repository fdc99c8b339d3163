// The fit of SMOOTH: the weights that balance the quotes' errors against the roughness of the density.
import { brief, InputError } from "../../input";
import { SMOOTH, type SmoothValues } from "../../models";
import { componentsOf, type Grid } from "../../models/smooth/grid";
import { weightsForCells } from "../../models/smooth/nodes";
import { requireQuotes, type FitProblem, type Fitted } from "../problem";
import { balance } from "./balance";
import { Descent } from "./descent";
import { firstGuess } from "./first-guess";
import { stayAbove } from "./floor";
import { gridFor, outlineOf } from "./layout";
import { QuoteErrors } from "./quote-errors";
import { calendarWarning, staleWarning } from "./warnings";

const P = (globalThis as unknown as { P: Record<string, number> }).P ?? {};
export const FEWEST_QUOTES = 3;
const COMPONENTS = P.n ?? 64;
/** A surface's one grid has to serve every expiry. This is the most that leaves a block within 100 rows. */
const SHARED_COMPONENTS = P.ns ?? 80;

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
    problems.map(({ chain }) => outlineOf(chain)),
    count,
  );
  const { low = grid.low, high = grid.high, scale = grid.scale } = problems[0].pinned;
  return { low, high, scale, count };
}

/** `earlier` is an earlier expiry on the same grid, under which no option over its forward may fall. */
export function fitOnGrid(problem: FitProblem, grid: Grid, earlier?: SmoothValues): Fitted & { values: SmoothValues } {
  const { blur = 0 } = problem.pinned;
  const outline = outlineOf(problem.chain);
  const components = componentsOf(grid);
  const errors = new QuoteErrors(problem, {
    ...components,
    widths: components.widths.map((each) => Math.hypot(each, blur)),
  });
  const descent = new Descent(components, outline, errors.observations, firstGuess(components, outline));
  const balanced = balance(descent, errors);
  const [stale, missed] = [errors.stale(), errors.missed()];
  const { weights, converged } = earlier ? stayAbove(descent, earlier) : { weights: descent.weights, converged: true };
  const raised = errors.missed().filter((strike) => !missed.includes(strike));
  const { low, high, scale } = grid;
  return {
    values: { low, high, scale, blur, weight: weightsForCells(weights) },
    converged: balanced && converged,
    warnings: [...staleWarning(stale), ...calendarWarning(raised)],
    diagnostics: P.debug
      ? { steps: descent.steps, lambda: descent.smoothing, noise: errors.noise, df: descent.freedom() }
      : {},
  };
}

export function fitSmooth(problem: FitProblem): Fitted {
  return fitOnGrid(problem, sharedGrid([checkSmoothProblem(problem)]));
}
