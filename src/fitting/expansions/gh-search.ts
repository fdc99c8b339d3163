// The search for GH's normal factor: a coarse grid, then Levenberg-Marquardt on the errors that are left once the
// coefficients have been solved for.
import type { GhValues } from "../../models";
import { leastSquares } from "../../numerics/least-squares";
import type { FitProblem } from "../problem";
import { bestDistinct, SIGMA_BOUNDS } from "./candidates";
import type { Factor, GhProgram, GhSolution } from "./gh-program";

/** The series has to reach this many at-the-money vols to each side, even where the quotes don't. */
const LEAST_REACH = 3;
/** The grid's s runs from this share of the at-the-money total vol to this multiple of the s that just spans the quotes. */
const NARROWEST = 0.7;
const WIDEST = 1.6;
const GRID_RATIO = 1.3;
/** The grid's locations, as shares of the way from a lognormal's to the middle of the quotes. */
const TOWARDS_MIDDLE = [0, 0.5, 1];
/** A grid point within this multiple of the best cost is a second start. */
const RIVAL = 2;
const DIFFERENCE_STEP = 1e-4;
const REFINING = { mostSteps: 12, tolerance: 0.01 };

export class FactorSearch {
  private readonly fixed: Partial<Factor>;

  constructor(
    private readonly problem: FitProblem,
    private readonly program: GhProgram,
    private readonly degree: number,
    { mu, sigma }: Partial<GhValues>,
  ) {
    const { t } = problem.market;
    this.fixed = { location: mu === undefined ? mu : mu * t, s: sigma === undefined ? sigma : sigma * Math.sqrt(t) };
  }

  /** Local minima from the best points of the grid, or from the problem's start. The lowest is first. */
  minima(): GhSolution[] {
    const start = this.problem.start as GhValues | undefined;
    const { t } = this.problem.market;
    const resumed = start && this.solve({ location: start.mu * t, s: start.sigma * Math.sqrt(t) });
    if (resumed) return [this.refined(resumed)];
    const found: GhSolution[] = [];
    let ceiling = Infinity;
    for (const factor of this.grid()) {
      const solution = this.solve(factor, ceiling);
      if (!solution) continue;
      found.push(solution);
      ceiling = Math.min(ceiling, RIVAL * solution.cost);
    }
    const starts = bestDistinct(found, 2).filter(({ cost }) => cost <= ceiling);
    return bestDistinct(
      starts.map((each) => this.refined(each)),
      starts.length,
    );
  }

  /** A local minimum near `start`, at the program's present noise. */
  refined(start: GhSolution): GhSolution {
    const { fixed, program } = this;
    const free = (["location", "s"] as const).filter((name) => fixed[name] === undefined);
    // The point is the move from the start: the location's in units of s, and s's as a logarithm.
    const factorAt = (point: ArrayLike<number>) => ({
      location: start.location + start.s * (point[free.indexOf("location")] ?? 0),
      s: start.s * Math.exp(point[free.indexOf("s")] ?? 0),
    });
    let [last, best]: (GhSolution | undefined)[] = [];
    const squares = {
      residualCount: program.residualCount,
      residuals: (point: Float64Array, out: Float64Array) => {
        last = this.solve(factorAt(point));
        if (!last) return void out.fill(NaN);
        if (!best || last.cost < best.cost) best = last;
        out.set(last.residuals);
      },
      jacobian: (point: Float64Array, out: Float64Array) => {
        out.fill(0);
        free.forEach((_, index) => {
          const moved = this.solve(factorAt(point.map((value, at) => value + (at === index ? DIFFERENCE_STEP : 0))));
          if (!moved || !last) return;
          for (let row = 0; row < program.residualCount; row++) {
            out[index * program.residualCount + row] = (moved.residuals[row] - last.residuals[row]) / DIFFERENCE_STEP;
          }
        });
      },
    };
    leastSquares(squares, new Float64Array(free.length), REFINING);
    return best ?? start;
  }

  private solve(factor: Factor, ceiling?: number): GhSolution | undefined {
    const { location = factor.location, s = factor.s } = this.fixed;
    const allowed = this.fixed.s !== undefined || s <= SIGMA_BOUNDS[1] * Math.sqrt(this.problem.market.t);
    return allowed ? this.program.solve({ location, s }, "grid", ceiling) : undefined;
  }

  /** The likeliest first, so that their costs rule out the rest early. */
  private grid(): Factor[] {
    const { fixed, problem } = this;
    const { strikes, atTheMoneyVol } = problem.targets;
    const { forward, t } = problem.market;
    const width = atTheMoneyVol * Math.sqrt(t);
    const plain = -0.5 * width * width;
    const low = Math.min(Math.log(strikes[0] / forward), plain - LEAST_REACH * width);
    const high = Math.max(Math.log(strikes[strikes.length - 1] / forward), plain + LEAST_REACH * width);
    // The last term turns from waves to a tail at |z| = sqrt(2 degree + 1).
    const spanning = Math.max(width, (high - low) / (2 * Math.sqrt(2 * this.degree + 1)));
    const scales: number[] = [];
    for (let s = NARROWEST * width; s <= WIDEST * spanning; s *= GRID_RATIO) scales.push(s);
    scales.sort((a, b) => Math.abs(Math.log(a / spanning)) - Math.abs(Math.log(b / spanning)));
    const shares = fixed.location === undefined ? TOWARDS_MIDDLE : [0];
    return (fixed.s === undefined ? scales : [fixed.s]).flatMap((s) =>
      shares.map((share) => ({ location: plain + share * ((low + high) / 2 - plain), s })),
    );
  }
}
