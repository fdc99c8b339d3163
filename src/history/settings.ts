// The options of a run over many days. The filters' defaults are those of Facius and Rakyan (2017), section 4.5.
import { HORIZON_DAYS, INDEX_HORIZON } from "../analysis";
import { checkFitOptions } from "../fitting";
import { InputError, NOT_NEGATIVE, Options, type Cell, type OptionsInput } from "../input";
import { DEFAULT_MODEL, modelNamed } from "../models";

export const HISTORY_OPTIONS = ["indexstrikes", "maxrpe", "mindays", "maxdays", "horizon", "move"];

export interface HistorySettings {
  readonly model: string;
  /** For the reader and the fit. */
  readonly options: Options;
  /** A fit counts towards the indices and the errors only with this many strikes, and an error no larger. */
  readonly fewestStrikes: number;
  readonly largestRelativeError: number;
  /** The expiries that the indices average. */
  readonly fewestDays: number;
  readonly mostDays: number;
  /** The constant maturity, in days, and the size of a large move as a share of the forward. */
  readonly horizon: number;
  readonly move: number;
}

/** Checks the model and every option once, so that a slip is one error and not a row for each day. */
export function historySettings(modelName?: Cell, input?: OptionsInput): HistorySettings {
  const model = modelNamed(modelName, DEFAULT_MODEL);
  const options = checkFitOptions(Options.from(input), model, HISTORY_OPTIONS);
  const settings = {
    model: model.name,
    options: options.only(options.labels.filter((label) => !HISTORY_OPTIONS.includes(label))),
    fewestStrikes: options.number("indexstrikes", { atLeast: 1, whole: true }) ?? 23,
    largestRelativeError: options.number("maxrpe", { above: 0, atMost: 1, decimal: true }) ?? 0.025,
    fewestDays: options.number("mindays", NOT_NEGATIVE) ?? 7,
    mostDays: options.number("maxdays", { above: 0 }) ?? 92,
    horizon: options.number("horizon", HORIZON_DAYS) ?? INDEX_HORIZON,
    move: options.number("move", { above: 0, below: 1, decimal: true }) ?? 0.1,
  };
  if (settings.fewestDays <= settings.mostDays) return settings;
  throw new InputError(
    `mindays must not be above maxdays, but is ${settings.fewestDays} against ${settings.mostDays}.`,
  );
}
