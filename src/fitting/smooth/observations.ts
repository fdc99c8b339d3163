// What a fit is held to: prices that are linear in the weights, and the cost of missing each.
import type { Payoff, Pricer } from "./payoffs";

/** The pull to the target is Student's t with these degrees of freedom, so a stale quote soon stops pulling. */
const FREEDOM = 4;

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
  measure(pricer: Pricer): number {
    const { unit, pull, stiffness, give } = this;
    const value = pricer.price(this.payoff);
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
}
