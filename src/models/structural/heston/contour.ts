// One path for the inverse transform, shared by all the strikes whose saddle point lies near it. With k = ln(K/F)
// and M the moment generating function, the density of x, the digital and the call are the integrals, over 2 pi i, of
//   M(z) exp(-z k)  times  1,  1 / z  and  K / (z (z - 1)).
// The path is the hyperbola z = centre + i b sinh(y - i tilt), on which the midpoint rule in y converges geometrically
// (Boyarchenko and Levendorskii, 2019). Leaning it to one side turns the oscillation of exp(-z k) into decay.
import { Complex } from "../../../numerics/complex";
import { HESTON_LABELS, type HestonExponent } from "./exponent";

/** Where a path crosses the real axis. The exponent is tame within `radius` of there. */
export interface Anchor {
  readonly order: number;
  readonly exponent: number;
  readonly radius: number;
}

/** In e-folds below the integrand's peak: the error of the rule, and the last term that is summed. */
export interface Accuracy {
  readonly rule: number;
  readonly tail: number;
}

/** Twice the tilt stays below 45 degrees, past which a Gaussian grows along the path. */
const TILT = 0.3;
/** In y. The path has then gone e^70 times its scale. */
const FURTHEST = 70;
/**
 * A sum below this share of its largest term is all rounding, and is 0 as far as it can be known. It takes a tail so
 * heavy that the first moment is about to explode, such as rho xi t above 30.
 */
const ROUNDING = 1e-13;
const NODE_SIZE = 10;
const GRADIENT_SIZE = 2 * HESTON_LABELS.length;

const [exponentAt, slope, z] = [new Complex(), new Complex(), new Complex()];

export type Integrand = "density" | "digital" | "value";

export class Contour {
  private readonly step: number;
  private readonly tilt: number;
  private readonly scale: number;
  /** For each node, pairs: z less the anchor's; then the exponent less the anchor's; then each integrand's weight. */
  private readonly nodes: number[] = [];
  private readonly gradients: number[] = [];
  private readonly cutoff: number;

  constructor(
    private readonly exponent: HestonExponent,
    readonly anchor: Anchor,
    lean: -1 | 1,
    accuracy: Accuracy,
    private readonly withGradient: boolean,
  ) {
    this.step = (2 * Math.PI * TILT) / accuracy.rule;
    this.tilt = lean * TILT;
    this.scale = anchor.radius / Math.sin(TILT);
    this.cutoff = Math.exp(-2 * accuracy.tail);
  }

  /**
   * How much of a pole's residue to add, for an answer defined on a path to its right (side 1) or left (side -1). That
   * is 0 or 1 for a distant pole. For a near one, the rule's error is known exactly and makes it a logistic curve, so
   * the path is free to pass as close to the poles as the saddle point does.
   */
  residueShare(pole: number, side: -1 | 1): number {
    const gap = pole - this.anchor.order;
    const angle = Math.asin(gap / this.scale + Math.sin(this.tilt)) - this.tilt;
    if (!(Math.abs(angle) < TILT)) return side * gap > 0 ? 1 : 0;
    return 1 / (1 + Math.exp((-2 * Math.PI * side * angle) / this.step));
  }

  /**
   * The rule's sum, over exp(the anchor's exponent - its order * k). NaN if it does not settle. With `gradient`, it
   * also writes there the sum's derivative to each parameter.
   */
  sum(k: number, integrand: Integrand, gradient?: Float64Array): number {
    const { nodes, gradients, cutoff } = this;
    const count = FURTHEST / this.step;
    let total = 0;
    let largest = 0;
    let byV0 = 0, byKappa = 0, byTheta = 0, byXi = 0, byRho = 0; // prettier-ignore
    const weight = integrand === "density" ? 4 : integrand === "digital" ? 6 : 8;
    for (let node = 0; ; node++) {
      if (node >= count) return NaN;
      const at = node * NODE_SIZE;
      if (at === nodes.length) this.addNode(node);
      const size = Math.exp(nodes[at + 2] - k * nodes[at]);
      z.setTurn(nodes[at + 3] - k * nodes[at + 1]);
      const re = size * (z.re * nodes[at + weight] - z.im * nodes[at + weight + 1]);
      const im = size * (z.re * nodes[at + weight + 1] + z.im * nodes[at + weight]);
      total += re;
      if (gradient) {
        const from = node * GRADIENT_SIZE;
        byV0 += re * gradients[from] - im * gradients[from + 1];
        byKappa += re * gradients[from + 2] - im * gradients[from + 3];
        byTheta += re * gradients[from + 4] - im * gradients[from + 5];
        byXi += re * gradients[from + 6] - im * gradients[from + 7];
        byRho += re * gradients[from + 8] - im * gradients[from + 9];
      }
      const norm = re * re + im * im;
      if (norm > largest) largest = norm;
      else if (norm <= cutoff * largest) break;
    }
    if (gradient)
      [gradient[0], gradient[1], gradient[2], gradient[3], gradient[4]] = [byV0, byKappa, byTheta, byXi, byRho];
    return total * total < ROUNDING * ROUNDING * largest ? 0 : total;
  }

  /** Only the upper half of the path has nodes: the lower half is its conjugate. */
  private addNode(node: number): void {
    const { anchor, scale, step, tilt } = this;
    const grown = Math.exp((node + 0.5) * step);
    const cosh = 0.5 * (grown + 1 / grown);
    const sinh = cosh - 1 / grown;
    const across = scale * Math.sin(tilt);
    const up = scale * Math.cos(tilt);
    const shift = across * (cosh - 1);
    this.exponent.at(anchor.order + shift, up * sinh, exponentAt);
    if (this.withGradient) this.exponent.appendGradient(this.gradients);
    this.nodes.push(shift, up * sinh, exponentAt.re - anchor.exponent, exponentAt.im);
    slope.set((step / Math.PI) * up * cosh, (-step / Math.PI) * across * sinh);
    this.nodes.push(slope.re, slope.im);
    slope.divide(z.set(anchor.order + shift, up * sinh));
    this.nodes.push(slope.re, slope.im);
    slope.divide(z.set(anchor.order - 1 + shift, up * sinh));
    this.nodes.push(slope.re, slope.im);
  }
}
