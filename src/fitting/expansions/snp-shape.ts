// What every SNP fit needs of theta: its series and scale with their derivatives, and its pins.
import { InputError } from "../../input";
import { normalisedTheta, productSeries, snpSeries, snpSpread } from "../../models/expansions/snp-series";
import { dot } from "../../numerics/dot";
import { PROBABILISTS, timesZ } from "../../numerics/hermite";
import type { FitProblem } from "../problem";

export class SnpShape {
  readonly coefficients: ArrayLike<number>;
  /** The raw variable's: the series' s is sigma sqrt(t) over this. */
  readonly deviation: number;
  private readonly mean: number;
  private readonly length: number;
  private readonly unit: number[];

  constructor(theta: ArrayLike<number>) {
    this.length = Math.sqrt(dot(theta, theta));
    this.unit = [];
    for (let index = 0; index < theta.length; index++) this.unit.push(theta[index] / this.length);
    this.coefficients = snpSeries(this.unit).coefficients;
    ({ mean: this.mean, deviation: this.deviation } = snpSpread(this.unit));
  }

  /** For each entry of theta, the derivatives of the coefficients and of ln(s). */
  rates(): { coefficients: number[]; logScale: number }[] {
    const { unit, length, mean, deviation } = this;
    const once = timesZ(PROBABILISTS, unit);
    const twice = timesZ(PROBABILISTS, once);
    const variance = deviation * deviation;
    return unit.map((entry, k) => {
      const coefficients: number[] = [];
      for (let n = 0; n < this.coefficients.length; n++)
        coefficients.push((-2 * entry * this.coefficients[n]) / length);
      for (let j = 0; j < unit.length; j++) {
        const product = productSeries(k, j);
        for (let n = k + j; n >= 0; n -= 2) coefficients[n] += (2 * unit[j] * product[n]) / length;
      }
      const halfVarianceRate = twice[k] - 2 * mean * once[k] - entry * (variance - mean * mean);
      return { coefficients, logScale: -halfVarianceRate / (variance * length) };
    });
  }
}

/** theta's scale is free, so a fit writes it with unit length, unless a pin that is not 0 sets the scale. */
export class ThetaPins {
  readonly lower: number[];
  readonly upper: number[];
  private readonly anchor: number;

  constructor(pinned: FitProblem["pinned"], order: number) {
    const pins = Array.from({ length: order + 1 }, (_, index): number | undefined => pinned[`theta${index}`]);
    if (pins.every((pin) => pin === 0)) throw new InputError("Every theta is pinned to 0. Leave one of them free.");
    this.lower = pins.map((pin) => pin ?? -Infinity);
    this.upper = pins.map((pin) => pin ?? Infinity);
    this.anchor = pins.findIndex((pin) => pin !== undefined && pin !== 0);
  }

  /** A start of any length and scale, as one that meets the pins. */
  start(theta: readonly number[]): number[] {
    const { lower, upper, anchor } = this;
    const scale = anchor >= 0 && theta[anchor] ? lower[anchor] / theta[anchor] : 1 / Math.hypot(...theta);
    const pinned = lower.map((low, index) => (low === upper[index] ? low : scale * (theta[index] ?? 0)));
    return pinned.some((entry) => entry !== 0) ? pinned : lower.map((low) => Number(low !== 0));
  }

  written(theta: readonly number[]): number[] {
    return this.anchor >= 0 ? [...theta] : normalisedTheta(theta);
  }
}
