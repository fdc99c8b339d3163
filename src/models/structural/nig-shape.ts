// The density and the tails of y = x - mu under a normal inverse Gaussian law. With y = delta sinh(u), the density of u is
//   (alpha delta / pi) exp(z) K1(z) exp(-2 zeta sinh^2((u - u0) / 2)),
// where z = alpha delta cosh(u), zeta = delta sqrt(alpha^2 - beta^2) and tanh(u0) = beta / alpha. Nothing in that form
// overflows or cancels, and it is smooth and falls doubly exponentially, so a few Gauss panels give a tail to rounding.
import { scaledBesselK1 } from "../../numerics/bessel";
import { gaussLegendre } from "../../numerics/quadrature";

const { nodes, weights } = gaussLegendre(10);
/** What the rule integrates to rounding: a stretch of u, a bell of so many deviations, a fall of so many e-folds. */
const LONGEST_PANEL = 1;
const DEVIATIONS_A_PANEL = 2.5;
const FALL_A_PANEL = 6;
const NEGLIGIBLE = 1e-17;
const UNDERFLOW_EXPONENT = 750;

/** Panels outwards from u0 on one side, made when first needed and shared by all strikes. */
interface Panels {
  readonly edges: number[];
  readonly masses: number[];
}

export class NigShape {
  private readonly zeta: number;
  private readonly u0: number;
  private readonly below: Panels = { edges: [0], masses: [] };
  private readonly above: Panels = { edges: [0], masses: [] };

  constructor(
    private readonly alpha: number,
    beta: number,
    private readonly delta: number,
  ) {
    const gamma = Math.sqrt((alpha - beta) * (alpha + beta));
    this.zeta = delta * gamma;
    this.u0 = Math.asinh(beta / gamma);
  }

  density(y: number): number {
    const offset = Math.asinh(y / this.delta) - this.u0;
    return this.densityOfU(offset) / Math.sqrt(this.delta * this.delta + y * y);
  }

  /** The probability above y (side 1) or below it (side -1). */
  tail(y: number, side: -1 | 1): number {
    const offset = Math.asinh(y / this.delta) - this.u0;
    const outwards = offset < 0 ? -1 : 1;
    const outer = this.outerTail(Math.abs(offset), outwards);
    return side === outwards ? outer : 1 - outer;
  }

  private exponent(offset: number): number {
    const half = Math.sinh(0.5 * offset);
    return 2 * this.zeta * half * half;
  }

  private densityOfU(offset: number): number {
    const [scale, growth] = [this.alpha * this.delta, Math.exp(this.u0 + offset)];
    return (scale / Math.PI) * scaledBesselK1(0.5 * scale * (growth + 1 / growth)) * Math.exp(-this.exponent(offset));
  }

  private mass(near: number, far: number, side: number): number {
    const half = 0.5 * (far - near);
    let sum = 0;
    for (let node = 0; node < nodes.length; node++) {
      sum += weights[node] * this.densityOfU(side * (near + half * (1 + nodes[node])));
    }
    return half * sum;
  }

  private edge({ edges }: Panels, index: number): number {
    while (edges.length <= index) {
      const last = edges[edges.length - 1];
      const bell = Math.sqrt(this.zeta * Math.cosh(last)) / DEVIATIONS_A_PANEL;
      edges.push(last + 1 / (1 / LONGEST_PANEL + bell + (this.zeta * Math.sinh(last)) / FALL_A_PANEL));
    }
    return edges[index];
  }

  private outerTail(distance: number, side: -1 | 1): number {
    if (!(this.exponent(distance) < UNDERFLOW_EXPONENT)) return 0;
    const panels = side < 0 ? this.below : this.above;
    let index = 1;
    while (this.edge(panels, index) <= distance) index++;
    let sum = this.mass(distance, panels.edges[index], side);
    for (let mass = Infinity; mass > NEGLIGIBLE * sum; index++) {
      sum += mass = panels.masses[index] ??= this.mass(panels.edges[index], this.edge(panels, index + 1), side);
    }
    return sum;
  }
}
