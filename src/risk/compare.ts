// Models side by side on one chain.
import { findArbitrage, momentsOf, type MomentsOverRange } from "../analysis";
import { fitChain, fitterOf, type Fit, type FitContext } from "../fitting";
import { attempt, Options, StatePriceError, type Cell, type OptionsInput } from "../input";
import { MODEL_NAMES, modelNamed, parameterOfLabel, typicalLabels, type Model, type Scale } from "../models";
import { QUOTE_OPTIONS, type Chain } from "../quotes";
import { parameterCount } from "./parameter-count";
import { errorMeasures, pricedQuotes, type ErrorMeasures } from "./pricing-errors";
import { describeTruncation } from "./truncation";

export interface Comparison extends ErrorMeasures {
  readonly model: string;
  readonly parameters: number;
  readonly volRmse: number;
  readonly inside?: number;
  readonly moments: MomentsOverRange | StatePriceError;
  /** "none", or what and where. */
  readonly arbitrage: string;
  /** "ok", or the fit's other warnings and the range that the moments were taken over. */
  readonly status: string;
}

export interface ComparedModel {
  readonly model: string;
  readonly outcome: Comparison | StatePriceError;
}

const SHARED_OPTIONS = [...QUOTE_OPTIONS, "weights"];

export function comparisonOf({ distribution, chain, quality, warnings }: Fit, scale: Scale = "price"): Comparison {
  const parameters = parameterCount(distribution);
  const moments = attempt(() => momentsOf(distribution, scale));
  const truncation = moments instanceof StatePriceError ? undefined : moments.truncation;
  const notes = warnings.filter((warning) => !warning.startsWith("arbitrage: "));
  if (truncation) notes.push(`moments ${describeTruncation(truncation)}`);
  return {
    model: distribution.model.name,
    parameters,
    ...errorMeasures(pricedQuotes(distribution, chain), parameters),
    volRmse: quality.volRmse,
    inside: quality.inside,
    moments,
    arbitrage: findArbitrage(distribution).join("; ") || "none",
    status: notes.join("; ") || "ok",
  };
}

function takes(model: Model, label: string): boolean {
  return fitterOf(model).options.includes(label) || parameterOfLabel(model, label) !== undefined;
}

/** Fits each model, by default every one. An option goes to the models that take it, and at least one must. */
export function compareModels(
  chain: Chain,
  names: readonly Cell[] = MODEL_NAMES,
  input?: OptionsInput,
  context: FitContext = {},
): ComparedModel[] {
  const named = names.map((name) => attempt(() => modelNamed(name)));
  const models = named.filter((model): model is Model => !(model instanceof StatePriceError));
  const own = models.flatMap((model) => [...fitterOf(model).options, ...typicalLabels(model)]);
  const options = Options.from(input).expectOnly([...new Set([...SHARED_OPTIONS, "moments", ...own])], (label) =>
    models.some((model) => takes(model, label)),
  );
  const scale = options.word("moments", ["price", "log"]);
  return named.map((model, index) => {
    if (model instanceof StatePriceError) return { model: String(names[index]), outcome: model };
    const labels = options.labels.filter((label) => SHARED_OPTIONS.includes(label) || takes(model, label));
    const outcome = attempt(() => comparisonOf(fitChain(chain, model.name, options.only(labels), context), scale));
    return { model: model.name, outcome };
  });
}
