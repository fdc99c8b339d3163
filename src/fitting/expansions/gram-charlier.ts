// The fits of GC and HERMITE. Both search the series' own coefficients b, in which prices are nearly linear and
// positivity exactly so; GC then restates them as cumulants.
import { InputError, NoAnswerError } from "../../input";
import { GC, HERMITE, type GcValues, type HermiteValues, type Model } from "../../models";
import { coefficientsOfCumulants, cumulantsOfCoefficients } from "../../models/expansions/gram-charlier";
import { HIGHEST_GC_ORDER, rootFactorial } from "../../models/expansions/gram-charlier";
import { leastSquares, type LeastSquaresProblem } from "../../numerics/least-squares";
import type { FitProblem, Fitted, Fitter } from "../problem";
import { bestDistinct, SIGMA_BOUNDS, START_VOLS } from "./candidates";
import { hermiteSquares, type Pins } from "./hermite-squares";
import { oddOrderWarnings, orderOf, positiveDegree, type Orders } from "./order";
import { positiveLeastSquares } from "./positive-least-squares";

const ORDERS: Orders = { lowest: 4, usual: 4, highest: HIGHEST_GC_ORDER, unknowns: (order) => order - 1 };
/** Up to this order a cumulant is a multiple of one b. */
const LAST_LINEAR_CUMULANT = 5;

interface Found {
  readonly values: HermiteValues;
  readonly converged: boolean;
  readonly warnings: string[];
}

function fitCoefficients(problem: FitProblem, model: Model, order: number, pins: Pins, start?: HermiteValues): Found {
  const positive = problem.options.flag("positive") ?? false;
  const degree = positive ? positiveDegree(order, (n) => pins[n] === 0) : order;
  const sigmas = "sigma" in problem.pinned ? [1] : START_VOLS;
  const starts = start ? [start] : sigmas.map((each) => ({ sigma: each * problem.targets.atTheMoneyVol, b: [] }));
  // Below order 4 only the normal itself is positive with unit variance.
  const fitted = degree < ORDERS.lowest ? 2 : degree;
  const squares = hermiteSquares(problem, fitted, pins);
  const results = starts.map(({ sigma, b }: HermiteValues) => {
    const point = [1, 0, 0, ...Array.from({ length: fitted - 2 }, (_, index) => b[index] ?? 0), sigma];
    return positive && fitted > 2 ? positiveLeastSquares(squares, point) : leastSquares(squares, point);
  });
  const [best] = bestDistinct(results, 1);
  if (!best && start) return fitCoefficients(problem, model, order, pins);
  if (!best || pins.some((pin, n) => n > fitted && pin)) {
    if (Object.keys(problem.pinned).length === 0) {
      throw new NoAnswerError(`${model.name} of order ${order} can't price these quotes. Lower the order.`);
    }
    const density = positive ? `positive ${model.name} density` : `${model.name} density`;
    throw new InputError(`No ${density} of order ${order} has the pinned values. Pin fewer parameters.`);
  }
  const b = Array.from({ length: order - 2 }, (_, index) => (index + 3 <= fitted ? best.point[index + 3] : 0));
  const warnings = positive ? oddOrderWarnings(order) : [];
  return { values: { sigma: best.point[fitted + 1], b }, converged: best.converged, warnings };
}

export const HERMITE_FITTER: Fitter = {
  model: HERMITE,
  options: ["order", "positive"],
  fit(problem) {
    const { order, warnings } = orderOf(problem, HERMITE, ORDERS);
    const pins = Array.from({ length: order + 1 }, (_, n) => problem.pinned[`b${n}`]);
    const found = fitCoefficients(problem, HERMITE, order, pins, problem.start as HermiteValues | undefined);
    return { ...found, warnings: [...warnings, ...found.warnings] };
  },
};

const cumulantLabel = (n: number) => ["skew", "exkurt"][n - 3] ?? `k${n}`;

/** With a higher cumulant pinned, the search has to be over the cumulants themselves. The point is those, then sigma. */
function fitCumulants(problem: FitProblem, start: readonly number[]) {
  const order = start.length + 1;
  const { residuals, residualCount } = hermiteSquares(problem, order, []);
  const pins = [...start.slice(1).map((_, index) => problem.pinned[cumulantLabel(index + 3)]), problem.pinned.sigma];
  const bounds = (side: 0 | 1) =>
    pins.map((pin, index) => pin ?? (index < order - 2 ? [-Infinity, Infinity] : SIGMA_BOUNDS)[side]);
  const squares: LeastSquaresProblem = {
    residualCount,
    lower: bounds(0),
    upper: bounds(1),
    residuals(point, out) {
      const b = coefficientsOfCumulants(Array.from(point.subarray(0, -1)));
      residuals(Float64Array.of(1, 0, 0, ...b, point[order - 2]), out);
    },
  };
  const normal = start.map((_, index) => (index < order - 2 ? 0 : problem.targets.atTheMoneyVol));
  const [best] = bestDistinct(
    [start, normal].map((point) => leastSquares(squares, point)),
    1,
  );
  if (!best) throw new InputError(`No GC density of order ${order} has the pinned values. Pin fewer parameters.`);
  return best;
}

function fitGc(problem: FitProblem): Fitted {
  const { order, warnings } = orderOf(problem, GC, ORDERS);
  const pinned = Array.from({ length: order + 1 }, (_, n): number | undefined => problem.pinned[cumulantLabel(n)]);
  const highPin = pinned.findIndex((pin, n) => n > LAST_LINEAR_CUMULANT && pin !== undefined);
  if (highPin >= 0 && problem.options.flag("positive")) {
    throw new InputError(`k${highPin} can't be pinned with positive=yes. Fit HERMITE and pin b${highPin} instead.`);
  }
  const pins = pinned.map((pin, n) =>
    pin === undefined || n > LAST_LINEAR_CUMULANT ? undefined : pin / rootFactorial(n),
  );
  const earlier = problem.start as GcValues | undefined;
  const start = earlier && { ...earlier, b: coefficientsOfCumulants([earlier.skew, earlier.exkurt, ...earlier.k]) };
  const found = fitCoefficients(problem, GC, order, pins, start);
  const free = { ...found, point: [...cumulantsOfCoefficients(found.values.b), found.values.sigma] };
  const { point, converged } = highPin < 0 ? free : fitCumulants(problem, free.point);
  const [skew, exkurt, ...k] = Array.from(point.slice(0, -1), (cumulant, index) => pinned[index + 3] ?? cumulant);
  return {
    values: { sigma: point[order - 2], skew, exkurt, k },
    converged,
    warnings: [...warnings, ...found.warnings],
  };
}

export const GC_FITTER: Fitter = { model: GC, options: ["order", "positive"], fit: fitGc };
