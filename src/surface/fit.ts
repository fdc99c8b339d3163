// Every expiry of a table to a surface.
import {
  assessFit,
  checkFitOptions,
  fitChain,
  fitHestonSurface,
  fitProblem,
  type Fit,
  type FitProblem,
} from "../fitting";
import { ExpiryFit } from "../fitting/smooth/expiry-fit";
import { checkSmoothProblem, sharedGrid } from "../fitting/smooth/fit";
import {
  attempt,
  counted,
  InputError,
  Options,
  StatePriceError,
  type Cell,
  type Cells,
  type OptionsInput,
} from "../input";
import { DEFAULT_MODEL, modelNamed, SMOOTH, type Model, type SmoothValues } from "../models";
import { readChains, type Chain, type ExpiryReading } from "../quotes";
import { calendarArbitrage } from "./calendar";
import { expiryName, joinStatus, type Surface } from "./surface";

export interface FittedSurface extends Surface {
  readonly slices: readonly Fit[];
}

/** Told after each expiry, nearest first. What has finished never changes, so `surface` is of use if the rest is cancelled. */
export type SurfaceProgress = (surface: FittedSurface, done: number, total: number) => void;

/** Fits one expiry, given the last that succeeded. */
type ExpiryFitter = (problem: FitProblem, previous?: Fit) => Fit;

/** A status has room for this many reasons. */
const SKIPS_NAMED = 5;

/** How the warnings begin that the first column counts, so that nobody has to read every status to learn of them. */
const GRAVE_WARNINGS = ["calendar arbitrage", "arbitrage", "poor fit"];

function expiryFitter(model: Model, problems: readonly FitProblem[]): ExpiryFitter {
  if (model === SMOOTH) {
    const grid = sharedGrid(problems);
    const alone = problems.map((problem) => new ExpiryFit(problem, grid));
    return (problem, previous) => {
      const index = problems.indexOf(problem);
      const floor = previous?.distribution.values as SmoothValues | undefined;
      return assessFit(problem.chain, model, alone[index].inOrder(floor, alone.slice(index + 1)));
    };
  }
  if (model.name === "HESTON") {
    const fitted = fitHestonSurface(problems);
    return ({ chain }) => assessFit(chain, model, fitted);
  }
  return ({ chain, options, allExpiries }, previous) => {
    const fit = fitChain(chain, model.name, options, { allExpiries });
    const fault = previous && calendarArbitrage(previous.distribution, fit.distribution);
    return fault ? { ...fit, warnings: [fault, ...fit.warnings], status: joinStatus([fault, fit.status]) } : fit;
  };
}

function surfaceWarnings(fits: readonly Fit[], skips: readonly string[]): string[] {
  const summaries = GRAVE_WARNINGS.flatMap((words) => {
    const count = fits.filter((fit) => fit.warnings.some((warning) => warning.startsWith(words))).length;
    return count > 0 && fits.length > 1 ? [`${words} at ${counted(count, "expiry", "expiries")}`] : [];
  });
  return [
    ...summaries,
    ...skips.slice(0, SKIPS_NAMED),
    ...(skips.length > SKIPS_NAMED ? [`skipped ${skips.length - SKIPS_NAMED} more`] : []),
  ];
}

/** As `fitSurface`, from expiries that are already read. */
export function fitExpiries(
  readings: readonly ExpiryReading[],
  modelName?: Cell,
  input?: OptionsInput,
  onProgress?: SurfaceProgress,
): FittedSurface {
  const model = modelNamed(modelName, DEFAULT_MODEL);
  const options = checkFitOptions(Options.from(input), model);
  const chains = readings
    .map(({ chain }) => chain)
    .filter((chain): chain is Chain => !(chain instanceof StatePriceError));
  const failures: { name: string; error: StatePriceError }[] = [];
  const problems: FitProblem[] = [];
  for (const { chain, ...dates } of readings) {
    const problem =
      chain instanceof StatePriceError
        ? chain
        : attempt(() => {
            const posed = fitProblem(chain, model, options, { allExpiries: () => chains });
            return model === SMOOTH ? checkSmoothProblem(posed) : posed;
          });
    if (problem instanceof StatePriceError) failures.push({ name: expiryName(dates), error: problem });
    else problems.push(problem);
  }
  problems.sort((first, second) => first.market.t - second.market.t);
  if (problems.some(({ market }, index) => market.t === problems[index - 1]?.market.t)) {
    throw new InputError("Two expiries have the same t. Leave the option t out: a surface takes each expiry's own.");
  }
  const fits: Fit[] = [];
  const surface = (): FittedSurface => {
    const skips = failures.map(({ name, error }) => `skipped ${name}: ${error.message}`);
    return { slices: [...fits], warnings: surfaceWarnings(fits, skips) };
  };
  const fitExpiry = problems.length > 0 ? expiryFitter(model, problems) : undefined;
  problems.forEach((problem, index) => {
    const fit = attempt(() => fitExpiry?.(problem, fits.at(-1)));
    if (fit instanceof StatePriceError) failures.push({ name: expiryName(problem.chain), error: fit });
    else if (fit) fits.push(fit);
    onProgress?.(surface(), index + 1, problems.length);
  });
  if (fits.length > 0) return surface();
  // The first expiry has often merely expired, so the last one's reason says more.
  throw failures.at(-1)?.error ?? new InputError("quotes has no expiry. Give a table of option quotes.");
}

/**
 * Fits every expiry of a table. SMOOTH, the default, is kept free of calendar arbitrage, HESTON has one set of
 * parameters, and any other model is fitted expiry by expiry. An expiry that fails is reported and skipped.
 */
export function fitSurface(
  cells: Cells,
  modelName?: Cell,
  input?: OptionsInput,
  onProgress?: SurfaceProgress,
): FittedSurface {
  const options = checkFitOptions(Options.from(input), modelNamed(modelName, DEFAULT_MODEL));
  return fitExpiries(readChains(cells, options), modelName, options, onProgress);
}
