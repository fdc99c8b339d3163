// One SNP shape for a whole history, with a vol for each day (Leon, Mencia and Sentana, 2005, section 4).
import { checkFitOptions, fitProblem, fitSharedSnp, usableChains, type FitProblem } from "../fitting";
import { attempt, InputError, Options, StatePriceError, type Cells, type OptionsInput, type Rows } from "../input";
import { Distribution, labelledValues, modelNamed } from "../models";
import { errorMeasures, pricedQuotes } from "../risk";
import { historyDates } from "./day";

const DEFAULT_ORDER = 4;

/** A row for each date: its vol, the shape that all share, and its errors. A day that can't be read sits out. */
export function sharedSnpTable(cells: Cells, input?: OptionsInput): Rows {
  const model = modelNamed("SNP");
  const options = checkFitOptions(Options.from(input), model);
  if (options.has("sigma")) throw new InputError("sigma is fitted for each day, and can't be pinned. Leave it out.");
  const days = historyDates(cells, model.name, options).map((date) => {
    const chains = () => usableChains(cells, date === "" ? options : options.with({ date }));
    return { date, problems: attempt(() => chains().map((chain) => fitProblem(chain, model, options))) };
  });
  const problemsOf = (day: (typeof days)[0]): FitProblem[] =>
    day.problems instanceof StatePriceError ? [] : day.problems;
  const problems = days.flatMap(problemsOf);
  if (problems.length === 0) throw days[0].problems;
  const groups = days.flatMap((day, index) => problemsOf(day).map(() => index));
  const { theta, sigmas, converged } = fitSharedSnp(problems, groups, options.number("order") ?? DEFAULT_ORDER);
  const labels = labelledValues(model, { sigma: 0, theta }).map(([label]) => label);
  const header = ["date", "status", "quotes", "rmse", "rpe", ...labels];
  const rows = days.map((day, index) => {
    if (day.problems instanceof StatePriceError) {
      return [day.date, `failed: ${day.problems.message}`, ...header.slice(2).map(() => "")];
    }
    const sigma = sigmas[groups.indexOf(index)];
    const priced = day.problems.flatMap(({ chain }) =>
      pricedQuotes(new Distribution(model, chain, { sigma, theta }), chain, "call"),
    );
    const { quotes, rmse, rpe } = errorMeasures(priced);
    const date = day.date || (day.problems[0].chain.date ?? "");
    return [date, converged ? "ok" : "the fit did not converge", quotes, rmse, rpe, sigma, ...theta];
  });
  return [header, ...rows];
}
