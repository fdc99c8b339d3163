// The weighted errors of a Hermite series whose mean is held on the forward, with their derivatives.
import { growthOf, growthTerms, OptionTerms } from "../../models/expansions/series";
import { dot } from "../../numerics/dot";
import { timesZ, type Coefficients, type HermiteKind } from "../../numerics/hermite";
import type { Targets } from "../targets";

export type Prices = Pick<Targets, "count" | "strikes" | "types" | "values" | "units">;

export class SeriesErrors {
  private readonly terms: OptionTerms;
  /** For each quote, its error's derivatives to each coefficient and then to s. */
  private readonly derivatives: Float64Array;

  constructor(
    readonly prices: Prices,
    private readonly forward: number,
    private readonly kind: HermiteKind,
    private readonly length: number,
  ) {
    this.terms = new OptionTerms(kind, length + 1);
    this.derivatives = new Float64Array(prices.count * (length + 1));
  }

  /** Writes the errors from `out[start]` on: NaN where no drift puts the mean on the forward. */
  write(coefficients: Coefficients, s: number, out: Float64Array, start = 0): void {
    const { kind, length, terms, derivatives } = this;
    const { count, strikes, types, values, units } = this.prices;
    const growths = growthTerms(kind, length, s);
    const growth = dot(coefficients, growths);
    const weighted = timesZ(kind, coefficients);
    const shift = growthOf({ kind, coefficients: weighted }, s) / growth;
    const centre = growth > 0 ? this.forward / growth : NaN;
    for (let quote = 0; quote < count; quote++) {
      terms.write(strikes[quote], types[quote], centre, s);
      const weight = 1 / units[quote];
      let value = 0;
      let slope = 0;
      let widening = weighted[length] * terms.slopes[length];
      for (let n = 0; n < length; n++) {
        value += coefficients[n] * terms.values[n];
        slope += coefficients[n] * terms.slopes[n];
        widening += weighted[n] * terms.slopes[n];
      }
      out[start + quote] = weight * (value - values[quote]);
      const row = quote * (length + 1);
      const recentring = slope / growth;
      for (let n = 0; n < length; n++) derivatives[row + n] = weight * (terms.values[n] - recentring * growths[n]);
      derivatives[row + length] = weight * (widening - shift * slope);
    }
  }

  /** The derivatives of the errors last written, as the coefficients and s move at these rates. */
  writeDerivatives(coefficientRates: Coefficients, sRate: number, out: Float64Array, start: number): void {
    const { length, derivatives } = this;
    for (let quote = 0, row = 0; quote < this.prices.count; quote++, row += length + 1) {
      let sum = sRate * derivatives[row + length];
      for (let n = 0; n < coefficientRates.length; n++) sum += coefficientRates[n] * derivatives[row + n];
      out[start + quote] = sum;
    }
  }
}
