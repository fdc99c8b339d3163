// One SNP shape for a whole history, with a vol for each day (Leon, Mencia and Sentana, 2005, section 4).
import { assessFit, checkFitOptions, fitProblem, fitSharedSnp } from "../fitting";
import { attempt, InputError, Options, StatePriceError, type Cells, type OptionsInput, type Rows } from "../input";
import { labelledValues, modelNamed } from "../models";
import { errorMeasures, pricedQuotes } from "../risk";
import { historyDates, readDay } from "./day";
import { dayWarnings } from "./indices";

const DEFAULT_ORDER = 4;

/** A row for each date: its vol, the shape that all share, and its errors. An expiry that can't be read sits out. */
export function sharedSnpTable(cells: Cells, input?: OptionsInput): Rows {
  const model = modelNamed("SNP");
  const options = checkFitOptions(Options.from(input), model);
  if (options.has("sigma")) throw new InputError("sigma is fitted for each day, and can't be pinned. Leave it out.");
  const days = historyDates(cells, model.name, options).map((date) => {
    const readings = attempt(() => readDay(cells, date, options));
    const outcomes = (readings instanceof StatePriceError ? [{ chain: readings }] : readings).map(({ chain }) =>
      chain instanceof StatePriceError ? chain : attempt(() => fitProblem(chain, model, options)),
    );
    return {
      date,
      problems: outcomes.flatMap((each) => (each instanceof StatePriceError ? [] : [each])),
      failures: outcomes.filter((each) => each instanceof StatePriceError),
    };
  });
  const problems = days.flatMap((day) => day.problems);
  if (problems.length === 0) throw days[0].failures.at(-1);
  const groups = days.flatMap((day, index) => day.problems.map(() => index));
  const { theta, sigmas, converged } = fitSharedSnp(problems, groups, options.number("order") ?? DEFAULT_ORDER);
  const labels = labelledValues(model, { sigma: 0, theta }).map(([label]) => label);
  const header = ["date", "status", "quotes", "rmse", "rpe", ...labels];
  const rows = days.map((day, index) => {
    const failures = day.failures.map(({ message }) => `failed: ${message}`);
    if (day.problems.length === 0) return [day.date, ...failures.slice(-1), ...header.slice(2).map(() => "")];
    const sigma = sigmas[groups.indexOf(index)];
    const chains = day.problems.map(({ chain }) => chain);
    const fits = chains.map((chain) => assessFit(chain, model, { values: { sigma, theta }, converged }));
    const { quotes, rmse, rpe } = errorMeasures(
      fits.flatMap((fit) => pricedQuotes(fit.distribution, fit.chain, "call")),
    );
    const status = dayWarnings([...failures, ...fits.map((fit) => fit.status)], chains).join("; ") || "ok";
    return [day.date || (chains[0].date ?? ""), status, quotes, rmse, rpe, sigma, ...theta];
  });
  return [header, ...rows];
}
