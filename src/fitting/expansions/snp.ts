// The SNP fit. Its cost has many local minima, since the polynomial's roots can't pass through the bulk of the
// density. So many starts are scouted on a few of the quotes, and the best are finished on all of them.
import { NoAnswerError } from "../../input";
import { SNP, type SnpValues } from "../../models";
import { HIGHEST_SNP_ORDER } from "../../models/expansions/snp-series";
import { PHYSICISTS } from "../../numerics/hermite";
import { leastSquares, type LeastSquaresProblem, type LeastSquaresResult } from "../../numerics/least-squares";
import { normalQuantile } from "../../numerics/normal";
import { uniformStream } from "../../numerics/random";
import type { FitProblem, Fitter } from "../problem";
import { bestDistinct, SIGMA_BOUNDS } from "./candidates";
import { orderOf, type Orders } from "./order";
import { SeriesErrors, thinned, type Prices } from "./series-errors";
import { SnpShape, ThetaPins } from "./snp-shape";

export const SNP_ORDERS: Orders = { lowest: 1, usual: 4, highest: HIGHEST_SNP_ORDER, unknowns: (order) => order + 1 };

const SEED = 2005;
const RANDOM_STARTS = 64;
/** The sizes of the random entries against a theta0 of 1, in turn: from nearly normal to several peaks. */
const START_SIZES = [0.15, 0.3, 0.5, 1];
const SCOUTING = { mostSteps: 30, tolerance: 1e-3 };
const FINISHING = { mostSteps: 500, tolerance: 1e-8 };
const FINALISTS = 4;
const scoutingQuotes = (order: number) => 16 + 2 * order;

/** The point is sigma and then theta. */
function squaresOf({ market, pinned }: FitProblem, prices: Prices, order: number, pins: ThetaPins) {
  const errors = new SeriesErrors(prices, market.forward, PHYSICISTS, 2 * order + 1);
  const rootT = Math.sqrt(market.t);
  let shape: SnpShape;
  const squares: LeastSquaresProblem = {
    residualCount: prices.count,
    lower: [pinned.sigma ?? SIGMA_BOUNDS[0], ...pins.lower],
    upper: [pinned.sigma ?? SIGMA_BOUNDS[1], ...pins.upper],
    residuals(point, out) {
      shape = new SnpShape(point.subarray(1));
      errors.write(shape.coefficients, (point[0] * rootT) / shape.deviation, out);
    },
    jacobian(point, out) {
      const perSigma = rootT / shape.deviation;
      errors.writeDerivatives([], perSigma, out, 0);
      shape.rates().forEach(({ coefficients, logScale }, k) => {
        errors.writeDerivatives(coefficients, point[0] * perSigma * logScale, out, (k + 1) * prices.count);
      });
    },
  };
  return squares;
}

function randomStarts(order: number, sigma: number): SnpValues[] {
  const uniform = uniformStream(SEED);
  return Array.from({ length: RANDOM_STARTS }, (_, index) => {
    const size = START_SIZES[index % START_SIZES.length];
    return { sigma, theta: [1, ...Array.from({ length: order }, () => size * normalQuantile(uniform()))] };
  });
}

function valuesAt({ point }: LeastSquaresResult): SnpValues {
  return { sigma: point[0], theta: Array.from(point.subarray(1)) };
}

/** The best few local minima at this order, the lowest first. */
export function snpMinima(problem: FitProblem, order: number): (SnpValues & { converged: boolean })[] {
  const { targets } = problem;
  const pins = new ThetaPins(problem.pinned, order);
  const solver = (prices: Prices, settings: typeof SCOUTING) => {
    const squares = squaresOf(problem, prices, order, pins);
    return ({ sigma, theta }: SnpValues) => leastSquares(squares, [sigma, ...pins.start(theta)], settings);
  };
  let starts = problem.start ? [problem.start as SnpValues] : [];
  if (!problem.start) {
    const scouts = randomStarts(order, targets.atTheMoneyVol).map(
      solver(thinned(targets, scoutingQuotes(order)), SCOUTING),
    );
    starts = bestDistinct(scouts, FINALISTS).map(valuesAt);
    // From the normal itself, the fit can be no worse than a flat vol.
    starts.push({ sigma: targets.atTheMoneyVol, theta: [1] });
  }
  const minima = bestDistinct(starts.map(solver(targets, FINISHING)), FINALISTS);
  if (minima.length === 0) throw new NoAnswerError("SNP can't price these quotes. Pin fewer parameters.");
  return minima.map((minimum) => {
    const { sigma, theta } = valuesAt(minimum);
    return { sigma, theta: pins.written(theta), converged: minimum.converged };
  });
}

export const SNP_FITTER: Fitter = {
  model: SNP,
  options: ["order"],
  fit(problem) {
    const { order, warnings } = orderOf(problem, SNP, SNP_ORDERS);
    const [{ converged, ...values }] = snpMinima(problem, order);
    return { values, converged, warnings };
  },
};
