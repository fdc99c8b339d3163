// What a fit is held to: prices that are linear in the weights, and the cost of missing each.
import type { Components } from "../../models/smooth/grid";
import { isOutOfReach } from "../../models/smooth/lognormals";
import type { OptionType } from "../../vanilla";
import { normalisedPrice } from "../../vanilla/black";

/** Beyond this many widths from a strike, a component is worth its intrinsic value, to 1e-13 of its width. */
const REACH = 7;
/** The pull to the target is Student's t with these degrees of freedom, so a stale quote soon stops pulling. */
const FREEDOM = 4;

/** An option's value under each component from `first` on. Those on its worthless side are left out, which halves the work. */
export interface Payoff {
  readonly first: number;
  readonly values: readonly number[];
}

export function payoffOf(
  { logMeans, widths }: Components,
  means: Float64Array,
  moneyness: number,
  type: OptionType,
): Payoff {
  const [x, sign] = [Math.log(moneyness), type === "call" ? 1 : -1];
  const values: number[] = [];
  let first = 0;
  for (let index = 0; index < means.length; index++) {
    const distance = logMeans[index] - x;
    let value = Math.max(sign * (means[index] - moneyness), 0);
    if (widths[index] > 0 && !isOutOfReach(distance, widths[index], REACH)) {
      value += Math.sqrt(means[index] * moneyness) * normalisedPrice(-Math.abs(distance), widths[index]);
    }
    if (values.length === 0) first = index;
    if (value > 0 || values.length > 0) values.push(value);
  }
  while (values.at(-1) === 0) values.pop();
  return { first, values };
}

/** An option and its target, over the forward. */
export class Observation {
  /** The error that counts as 1. */
  unit = 1;
  /** The weight of the pull to the target, for an error of one unit. */
  pull = 1;
  /** Errors outside these two meet a wall, which is quadratic at first and gives way beyond `give`. */
  lowest = -Infinity;
  highest = Infinity;
  stiffness = 0;
  give = 1;
  /** As of the last `measure`: the model's value, its error, and half the cost's derivatives to the value. */
  value = 0;
  error = 0;
  slope = 0;
  curvature = 0;

  constructor(
    readonly payoff: Payoff,
    readonly target: number,
  ) {}

  /**
   * (value - target) / unit to first order. It is logarithmic further out, where a tail's price is then nearly linear
   * in the logarithms of the weights, and Gauss-Newton takes long steps.
   */
  errorAt(value: number): number {
    const base = this.target + this.unit;
    return (base / this.unit) * Math.log((value + this.unit) / base);
  }

  /** Prices the option, and returns the cost of its error. */
  measure(weights: Float64Array): number {
    const { first, values: payoffs } = this.payoff;
    const { unit, pull, stiffness, give } = this;
    let value = 0;
    for (let index = 0; index < payoffs.length; index++) value += payoffs[index] * weights[first + index];
    const error = this.errorAt(value);
    const spread = 1 + (pull * error * error) / FREEDOM;
    let cost = FREEDOM * Math.log(spread);
    let curvature = pull / spread;
    let slope = curvature * error;
    const excess = error - Math.min(Math.max(error, this.lowest), this.highest);
    if (excess !== 0) {
      const strain = (excess / give) ** 2;
      cost += stiffness * give * give * Math.log1p(strain);
      curvature += stiffness / (1 + strain);
      slope += (stiffness * excess) / (1 + strain);
    }
    const rate = (this.target + unit) / (unit * (value + unit));
    this.value = value;
    this.error = error;
    this.slope = slope * rate;
    this.curvature = curvature * rate * rate;
    return cost;
  }

  /** Adds its share to the gradient and to the lower triangle of the normal matrix, both in the weights. */
  accumulate(gradient: Float64Array, matrix: Float64Array): void {
    const { first, values: payoffs } = this.payoff;
    const { slope, curvature } = this;
    if (curvature === 0) return;
    for (let row = 0; row < payoffs.length; row++) {
      gradient[first + row] += slope * payoffs[row];
      const factor = curvature * payoffs[row];
      const start = (first + row) * gradient.length + first;
      for (let column = 0; column <= row; column++) matrix[start + column] += factor * payoffs[column];
    }
  }
}
