// The fit of SMOOTH: the weights that balance the quotes' errors against the roughness of the density.
import { brief, counted, listOf } from "../../input";
import { SMOOTH, type SmoothValues } from "../../models";
import { componentsOf, type Components, type Grid } from "../../models/smooth/grid";
import { median } from "../../numerics/median";
import { requireQuotes, type FitProblem, type Fitted } from "../problem";
import { Descent } from "./descent";
import { gridFor, outlineOf, totalVolAt, type Outline } from "./layout";
import { Observation } from "./observations";
import { tickOf } from "./tick";

const P = (globalThis as unknown as { P: Record<string, number> }).P ?? {};
const COMPONENTS = P.n ?? 64;
const FEWEST_QUOTES = 3;

function firstGuess({ logMeans }: Components, outline: Outline): Float64Array {
  return logMeans.map((x) => {
    const s = totalVolAt(outline, x);
    return -0.5 * (x / s + 0.5 * s) ** 2 - Math.log(s);
  });
}

export function fitOnGrid(problem: FitProblem, grid: Grid): Fitted & { values: SmoothValues } {
  const { targets, chain } = problem;
  const { forward, discount } = chain;
  const outline = outlineOf(chain);
  const components = componentsOf(grid);
  const means = components.logMeans.map(Math.exp);
  const quotes = targets.strikes.map(
    (strike, i) => new Observation(components, means, strike / forward, targets.types[i], targets.values[i] / forward),
  );
  const descent = new Descent(components, outline, quotes, firstGuess(components, outline));
  const spreads = targets.weighting === "spread";
  const tick = spreads ? 0 : tickOf(chain) / discount;
  const volUnit = (i: number) => targets.vegas[i] * targets.vols[i];
  let noise = 0.03 * median(targets.units.map((unit, i) => volUnit(i) / unit));
  const least = spreads ? (P.least ?? 0.4) : 0;
  noise = Math.max(noise, least);
  const apply = () =>
    quotes.forEach((quote, i) => {
      if (spreads) {
        quote.unit = targets.units[i] / forward;
        quote.pull = 1 / (noise * noise);
      } else
        quote.unit =
          Math.hypot(noise * targets.units[i], tick / Math.sqrt(12), 1e-4 * volUnit(i), 1e-13 * forward) / forward;
    });
  descent.smoothing = P.lambda ?? 0.1;
  let converged = false;
  for (let round = 0; round < 20; round++) {
    apply();
    converged = descent.minimise(P.tol ?? 0.3, 12);
    const freedom = descent.freedom();
    const sizes = Float64Array.from(quotes, (quote) => Math.abs(quote.error) * Math.sqrt(quote.pull)).sort();
    const ratio =
      sizes[Math.floor(0.75 * (sizes.length - 1) + 0.5)] / 1.15 / Math.sqrt(Math.max(1 - freedom / sizes.length, 0.01));
    const nextNoise = Math.max(noise * Math.min(Math.max(ratio, 0.2), 3), least);
    const wanted = Math.max(freedom - 1, 0.1) / descent.roughness();
    const next = Math.min(Math.max(wanted, descent.smoothing / 10, 1e-6), descent.smoothing * 10, 100);
    if (P.log)
      console.log(round, descent.steps, converged, {
        noise,
        freedom,
        lambda: descent.smoothing,
        R: descent.roughness(),
      });
    const noiseMatters = spreads || quotes.some((quote, i) => noise * targets.units[i] > 0.5 * quote.unit * forward);
    if (
      (!noiseMatters || Math.abs(Math.log(nextNoise / noise)) < 0.15) &&
      Math.abs(Math.log(next / descent.smoothing)) < 0.4
    )
      break;
    noise = nextNoise;
    descent.smoothing = next;
  }
  if (spreads) {
    const outside = () => quotes.some((quote) => Math.abs(quote.value - quote.target) > 0.97 * quote.unit);
    for (const quote of quotes) {
      quote.lowest = quote.errorAt(Math.max(quote.target - 0.85 * quote.unit, 0));
      quote.highest = quote.errorAt(quote.target + 0.85 * quote.unit);
      quote.give = P.give ?? 0.2;
    }
    for (let stiffness = 30; stiffness <= (P.wall ?? 3000) && outside(); stiffness *= 10) {
      for (const quote of quotes) quote.stiffness = stiffness;
      converged = descent.minimise(P.tol ?? 0.3, 40);
    }
  }
  const stale = targets.strikes.filter((_, i) => Math.abs(quotes[i].error) > (spreads ? 3 : 6));
  const { low, high, scale } = grid;
  return {
    values: { low, high, scale, blur: 0, weight: Array.from(descent.weights, (w) => (w < 1e-300 ? 0 : w)) },
    converged,
    warnings: stale.length
      ? [
          `${counted(stale.length, "quote")} out of line: ${listOf(
            stale.slice(0, 5).map((k) => brief(k)),
            "and",
          )}`,
        ]
      : [],
    diagnostics: P.debug ? { steps: descent.steps, lambda: descent.smoothing, noise, df: descent.freedom() } : {},
  };
}

export function fitSmooth(problem: FitProblem): Fitted {
  requireQuotes(problem, SMOOTH, FEWEST_QUOTES);
  return fitOnGrid(problem, gridFor([outlineOf(problem.chain)], COMPONENTS));
}
