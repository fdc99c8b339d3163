// The SKEW fit: a regression on powers of moneyness. Unless pins decide it, sigma is the fitted at-the-money vol.
import { InputError, VOL } from "../../input";
import { MONEYNESS_KINDS, SKEW } from "../../models";
import { HIGHEST_SKEW_ORDER, moneynessLine, restated } from "../../models/smiles/skew";
import { requireQuotes, type FitProblem, type Fitted, type Fitter } from "../problem";
import { costOf, fitLinear, scanForMinimum } from "./linear";
import { smilePoints } from "./points";

/** The order that skewness and kurtosis give. */
const DEFAULT_ORDER = 2;
/** With c0 pinned, sigma is sought within this factor of the at-the-money vol. */
const SIGMA_RANGE = 4;

function fitSkew(problem: FitProblem): Fitted {
  const { options, pinned, market, targets } = problem;
  const moneyness = options.word("moneyness", MONEYNESS_KINDS) ?? "log";
  const highestPin = Math.max(0, ...Object.keys(pinned).map((label) => Number(label.slice(1)) || 0));
  const order =
    options.number("order", { atLeast: 1, atMost: HIGHEST_SKEW_ORDER, whole: true }) ??
    Math.min(HIGHEST_SKEW_ORDER, Math.max(DEFAULT_ORDER, highestPin));
  if (highestPin > order)
    throw new InputError(`c${highestPin} is pinned, but the order is ${order}. Leave it out, or raise order.`);
  const pins = Array.from({ length: order + 1 }, (_, n): number | undefined => pinned[`c${n}`]);
  const seeksSigma = pinned.sigma === undefined && pins[0] !== undefined;
  const freeCount = pins.filter((pin) => pin === undefined).length;
  requireQuotes(problem, SKEW, freeCount + Number(seeksSigma));

  const points = smilePoints(problem);
  const lineAt = (sigma: number) => moneynessLine(moneyness, sigma, market.t);
  const fitAt = (sigma: number) => {
    const { offset, scale } = lineAt(sigma);
    return fitLinear("SKEW", points, (k) => pins.map((_, n) => (offset + scale * k) ** n), pins, sigma);
  };
  const quoted = targets.atTheMoneyVol;
  const highest = Math.min(quoted * SIGMA_RANGE, VOL.atMost as number);
  const sigma = seeksSigma
    ? scanForMinimum((each) => costOf(() => fitAt(each)), quoted / SIGMA_RANGE, highest)
    : (pinned.sigma ?? quoted);
  const c = fitAt(sigma).coefficients;
  const atTheMoney = c.reduce((sum, each, n) => sum + each * lineAt(sigma).offset ** n, sigma);
  // In d1 a new sigma changes every coefficient, the pinned ones too.
  const canRestate = pinned.sigma === undefined && !seeksSigma && (moneyness !== "d1" || freeCount > order);
  if (!canRestate || !(atTheMoney > 0)) return { values: { moneyness, sigma, c }, converged: true };
  const skew = restated([c[0] + sigma - atTheMoney, ...c.slice(1)], lineAt(sigma), lineAt(atTheMoney));
  if (moneyness !== "d1") skew[0] = 0;
  return { values: { moneyness, sigma: atTheMoney, c: skew }, converged: true };
}

export const SKEW_FITTER: Fitter = { model: SKEW, options: ["order"], fit: fitSkew };
