import type { Market } from "../../models";
import { blackTotalVega, blackTotalVol } from "../../vanilla";
import type { Targets } from "../targets";

/** A vega below this has lost its digits, and its inverse may overflow. */
const SMALLEST_VEGA = 1e-280;

/**
 * A quote's weighted error, from a model's value for it. Under weights=vol it is the true error in implied vol. Its
 * first-order stand-in, the price error over vega, would all but ignore a wing that is too low, and fear one too high.
 */
export class Misfit {
  /** For each quote, the derivative to the value of the last error asked for. */
  readonly slopes: Float64Array;

  constructor(
    private readonly targets: Targets,
    private readonly market: Market,
  ) {
    this.slopes = Float64Array.from(targets.units, (unit) => 1 / unit);
  }

  error(quote: number, value: number): number {
    const { weighting, strikes, values, vols, vegas, units } = this.targets;
    if (weighting !== "vol" || Number.isNaN(value)) return (value - values[quote]) / units[quote];
    const { forward, t } = this.market;
    const perTotalVol = vegas[quote] / (units[quote] * Math.sqrt(t));
    const totalVol = value > 0 ? blackTotalVol(value, strikes[quote], forward) : 0;
    const vega = blackTotalVega(strikes[quote], forward, totalVol);
    this.slopes[quote] = vega > SMALLEST_VEGA ? perTotalVol / vega : 0;
    return perTotalVol * (totalVol - vols[quote] * Math.sqrt(t));
  }
}
