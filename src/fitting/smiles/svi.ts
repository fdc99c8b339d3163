// The SVI fit: least squares in vol from a survey of starts, and then, if the best has butterfly arbitrage, the same
// under Durrleman's condition on the whole line.
import { NoAnswerError } from "../../input";
import { SVI, type SviValues } from "../../models";
import { leastSquares, type LeastSquaresResult } from "../../numerics/least-squares";
import { requireQuotes, type FitProblem, type Fitted, type Fitter } from "../problem";
import { smilePoints, type SmilePoints } from "./points";
import { COARSE_STEP, isButterflyFree, lowestDip } from "./svi-butterfly";
import { pointOf, sviSquares, valuesOf, type Penalty } from "./svi-squares";
import { gentleStart, sviStarts } from "./svi-starts";

const SCOUTS = 3;
const SCOUTING = { mostSteps: 15, tolerance: 1e-7 };
const FINAL = { mostSteps: 600, tolerance: 1e-8 };
const ROUND = { mostSteps: 150, tolerance: 1e-6 };
/** A mean squared error in vol far below any quote's precision, at which a drift along a valley no longer matters. */
const EXACT = 1e-13;
/** The fit aims for this much of Durrleman's g, which is 1 for a flat smile, and stops within half of it. */
const MARGIN = 2e-4;
const MOST_ROUNDS = 12;
/** A violation of 1 in g first costs as much as an error of this share of the vol. */
const FIRST_PENALTY = 0.1;
const PENALTY_GROWTH = 3;
const BISECTIONS = 20;

type Pins = Partial<SviValues>;

interface Candidate {
  readonly values: SviValues;
  readonly cost: number;
  readonly converged: boolean;
}

const byCost = (first: { cost: number }, second: { cost: number }) => first.cost - second.cost || 0;

/** The smile drawn towards the flat one by as little as frees it of arbitrage. */
function flattened(values: SviValues, variance: number): SviValues {
  const blend = (share: number) => ({ ...values, a: share * values.a + (1 - share) * variance, b: share * values.b });
  let [free, faulty] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (free + faulty) / 2;
    if (isButterflyFree(blend(middle))) free = middle;
    else faulty = middle;
  }
  return blend(free);
}

function fitUnderCondition(points: SmilePoints, t: number, pinned: Pins, start: SviValues): Candidate {
  const penalty: Penalty = { weight: (FIRST_PENALTY * points.width) / Math.sqrt(t), goals: [MARGIN, MARGIN] };
  const squares = sviSquares(points, t, pinned, penalty);
  let [values, converged] = [start, false];
  for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
    const result = leastSquares(squares, pointOf(values), ROUND);
    values = valuesOf(result.point, pinned);
    const moves = ([-1, 1] as const).map((side, index) => {
      const shortfall = MARGIN - lowestDip(values, side, COARSE_STEP).value;
      const held = penalty.goals[index] - MARGIN;
      const wanted = Math.max(0, held + shortfall);
      // The multiplier is weight^2 times the goal's excess over the margin, and is kept as the weight grows.
      penalty.goals[index] = MARGIN + wanted / PENALTY_GROWTH ** 2;
      return Math.abs(wanted - held);
    });
    penalty.weight *= PENALTY_GROWTH;
    converged = result.converged && Math.max(...moves) < MARGIN / 2;
  }
  if (!isButterflyFree(values)) {
    converged = false;
    if (pinned.a !== undefined || pinned.b !== undefined) return { values, cost: Infinity, converged };
    values = flattened(values, points.width ** 2);
  }
  const { cost } = leastSquares(sviSquares(points, t, pinned), pointOf(values), { mostSteps: 0 });
  return { values, cost, converged };
}

function fitSvi(problem: FitProblem): Fitted {
  const { t } = problem.market;
  const pinned: Pins = problem.pinned;
  const start = problem.start as SviValues | undefined;
  const allowsArbitrage = problem.options.flag("arbitrage") ?? false;
  requireQuotes(problem, SVI, SVI.parameters.length - Object.keys(pinned).length);
  const points = smilePoints(problem);
  const squares = sviSquares(points, t, pinned);
  const scout = (values: SviValues) => leastSquares(squares, pointOf(values), SCOUTING);
  let scouts: LeastSquaresResult[] = start ? [scout(start)] : [];
  if (!(scouts[0]?.cost < Infinity)) {
    scouts = [...sviStarts(points, t, pinned).slice(0, SCOUTS), gentleStart(points)].map(scout).sort(byCost);
  }
  const best = leastSquares(squares, scouts[0].point, FINAL);
  if (best.cost === Infinity) {
    throw new NoAnswerError("SVI's variance is negative at these quotes with the pinned values. Pin fewer parameters.");
  }
  const values = valuesOf(best.point, pinned);
  const unconstrained = { values, converged: best.converged || best.cost < EXACT };
  if (allowsArbitrage || isButterflyFree(values)) return unconstrained;
  const [free] = (start ? [start] : [values, gentleStart(points)])
    .map((from) => fitUnderCondition(points, t, pinned, from))
    .sort(byCost);
  if (free.cost < Infinity) return { values: free.values, converged: free.converged };
  return { ...unconstrained, warnings: ["no smile free of arbitrage was found with the pinned values"] };
}

export const SVI_FITTER: Fitter = { model: SVI, options: ["arbitrage"], fit: fitSvi };
