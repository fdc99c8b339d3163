// What a fit prefers where the quotes leave it free, as penalties on f, the logarithm of the density of the log-return.
// None of them changes when a straight line is added to f, which is how the mass and the mean are set.
import type { Outline } from "./layout";

/** Costs (sum_k coefficients[k] * f[first + k] + offset)^2. */
export interface Penalty {
  readonly first: number;
  readonly coefficients: readonly number[];
  readonly offset: number;
}

const P = (globalThis as unknown as { P: Record<string, number> }).P ?? {};
/** The length over which f may bend is the at-the-money total vol, and far out this share of the distance. */
const LENGTH_GROWTH = P.growth ?? 0.5;
/** A surface's grid is very fine near 0. Stiffness grows as the fifth power of this ratio, and would swamp the quotes. */
const MOST_STEPS_IN_A_LENGTH = 150;
/** Past the last quote, f bends down at least this share as fast as a normal's with that quote's vol. */
const TAIL_BEND = P.bend ?? 0.25;
const TAIL_STIFFNESS = P.tail ?? 30;

/** The coefficients that give `factor` times the derivative of order `order`, from as many nodes and one more. */
function derivative(nodes: Float64Array, first: number, order: 2 | 3, factor: number): number[] {
  const coefficients: number[] = [];
  for (let own = first; own <= first + order; own++) {
    let product = 1;
    for (let other = first; other <= first + order; other++) if (other !== own) product *= nodes[own] - nodes[other];
    coefficients.push((factor * (order === 2 ? 2 : 6)) / product);
  }
  return coefficients;
}

/** The integral of the squared third derivative, in local lengths. It is 0 for a lognormal. */
export function roughnessPenalties(nodes: Float64Array, { width }: Outline): Penalty[] {
  return Array.from({ length: nodes.length - 3 }, (_, first) => {
    const [middle, step] = [(nodes[first + 1] + nodes[first + 2]) / 2, nodes[first + 2] - nodes[first + 1]];
    const length = Math.min(Math.hypot(width, LENGTH_GROWTH * middle), MOST_STEPS_IN_A_LENGTH * step);
    return { first, coefficients: derivative(nodes, first, 3, length ** 2.5 * Math.sqrt(step)), offset: 0 };
  });
}

/** These count only when positive. They keep a tail from levelling off or rising again where no quote can object. */
export function tailPenalties(nodes: Float64Array, { xs, totalVols, width }: Outline): Penalty[] {
  const penalties: Penalty[] = [];
  for (let first = 0; first + 2 < nodes.length; first++) {
    const x = nodes[first + 1];
    if (x >= xs[0] && x <= xs[xs.length - 1]) continue;
    const edge = Math.max(width, totalVols[x < xs[0] ? 0 : xs.length - 1]);
    const size = Math.sqrt((TAIL_STIFFNESS * (nodes[first + 2] - nodes[first])) / (2 * edge));
    penalties.push({ first, coefficients: derivative(nodes, first, 2, size * edge * edge), offset: size * TAIL_BEND });
  }
  return penalties;
}

export function roughnessOf(penalties: readonly Penalty[], f: Float64Array): number {
  let sum = 0;
  for (const penalty of penalties) sum += penaltyAt(penalty, f) ** 2;
  return sum;
}

export function penaltyAt({ first, coefficients, offset }: Penalty, f: Float64Array): number {
  let sum = offset;
  for (let index = 0; index < coefficients.length; index++) sum += coefficients[index] * f[first + index];
  return sum;
}
