// A small dense, strictly convex quadratic program, by the dual active-set method of Goldfarb and Idnani (1983).
// It starts at the unconstrained minimum and takes in one violated constraint at a time, so a constraint that is
// added after a solve costs only the steps that it needs.
import { choleskyFactor } from "./cholesky";
import { dotFrom } from "./dot";
import { triangularise } from "./householder";
import { zeros } from "./zeros";

export type ProgramStatus = "optimal" | "infeasible" | "stalled";

interface Constraint {
  readonly normal: Float64Array;
  readonly length: number;
  readonly bound: number;
  readonly isEquality: boolean;
  /** -1 for an equality that was reached from above, and so is held as -normal . x >= -bound. */
  sign: number;
  multiplier: number;
  /** Active, or implied by the active ones. */
  settled: boolean;
}

/** A constraint holds if it fails by less than this share of |normal| |x| + |bound|. */
const FEASIBILITY = 1e-13;
/** A constraint that the active ones already decide may fail by this share before they count as contradicting it. */
const CONTRADICTION = 1e-9;
/** A normal is a combination of the active ones if less than this share of it is left over. */
const DEPENDENCE = 1e-13;
const STEPS_PER_CONSTRAINT = 10;

export class QuadraticProgram {
  /** The minimum, once `solve` has returned "optimal". */
  readonly point: Float64Array;
  private readonly constraints: Constraint[] = [];
  private readonly active: Constraint[] = [];
  /** By columns. The paper's J, with J J' the inverse Hessian, and R, with J' (active normals) = (R, 0). */
  private readonly basis: Float64Array;
  private readonly triangle: Float64Array;
  private readonly projected: Float64Array;
  private readonly direction: Float64Array;
  private readonly dualStep: Float64Array;

  /** Minimises x' H x / 2 + gradient . x, reading H's lower triangle by rows. Undefined unless H is positive definite. */
  static fromHessian(hessian: ArrayLike<number>, gradient: ArrayLike<number>): QuadraticProgram | undefined {
    const size = gradient.length;
    const factor = zeros(size * size);
    factor.set(hessian);
    if (!choleskyFactor(factor, size)) return undefined;
    const target = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      target[row] = (-gradient[row] - dotFrom(factor, row * size, target, 0, row)) / factor[row * size + row];
    }
    return new QuadraticProgram(size, factor, size, target, 0);
  }

  /**
   * Minimises |A x - b|^2 / 2 without forming A' A, which would lose half the digits. `columns` holds the `size`
   * columns of A and then b, and is overwritten. Undefined unless A has full column rank.
   */
  static fromLeastSquares(columns: Float64Array, size: number): QuadraticProgram | undefined {
    const rows = columns.length / (size + 1);
    if (!triangularise(columns, rows, size)) return undefined;
    return new QuadraticProgram(size, columns, rows, columns, size * rows);
  }

  /** Minimises |U x - target|^2 / 2, where column j of the upper triangle U starts at `j * stride`. */
  private constructor(
    private readonly size: number,
    upper: Float64Array,
    stride: number,
    target: Float64Array,
    targetStart: number,
  ) {
    this.point = zeros(size);
    this.projected = zeros(size);
    this.direction = zeros(size);
    this.dualStep = zeros(size);
    this.basis = zeros(size * size);
    this.triangle = zeros(size * size);
    const { basis, point } = this;
    for (let column = 0; column < size; column++) {
      const start = column * size;
      basis[start + column] = 1;
      for (let row = column; row >= 0; row--) {
        const solved = (basis[start + row] /= upper[row * stride + row]);
        for (let above = 0; above < row; above++) basis[start + above] -= solved * upper[row * stride + above];
        point[row] += solved * target[targetStart + column];
      }
    }
  }

  /** Requires normal . x = bound, and returns the constraint's number. `normal` must not change later. */
  addEquality(normal: ArrayLike<number>, bound: number): number {
    return this.add(normal, bound, true);
  }

  /** Requires normal . x >= bound, and returns the constraint's number. `normal` must not change later. */
  addInequality(normal: ArrayLike<number>, bound: number): number {
    return this.add(normal, bound, false);
  }

  /** How fast the minimum rises with this constraint's bound: 0 unless the constraint binds. */
  multiplier(constraint: number): number {
    const { sign, multiplier } = this.constraints[constraint];
    return sign * multiplier;
  }

  /** Moves `point` to the minimum under the constraints added so far, going on from the last solve. */
  solve(): ProgramStatus {
    for (let left = STEPS_PER_CONSTRAINT * (this.constraints.length + this.size); left > 0; left--) {
      const violated = this.mostViolated();
      if (violated === undefined) return this.point.every(Number.isFinite) ? "optimal" : "stalled";
      if (!this.takeIn(violated)) return "infeasible";
    }
    return "stalled";
  }

  private add(given: ArrayLike<number>, bound: number, isEquality: boolean): number {
    // Arrays of one kind keep the inner loops quick.
    const normal = given instanceof Float64Array ? given : zeros(given.length);
    if (normal !== given) for (let index = 0; index < given.length; index++) normal[index] = given[index];
    const length = Math.sqrt(dotFrom(normal, 0, normal, 0, this.size));
    return this.constraints.push({ normal, length, bound, isEquality, sign: 1, multiplier: 0, settled: false }) - 1;
  }

  /** Equalities come first, violated or not. */
  private mostViolated(): Constraint | undefined {
    const { point, size } = this;
    const reach = Math.sqrt(dotFrom(point, 0, point, 0, size));
    let worst: Constraint | undefined;
    let farthest = 0;
    for (const constraint of this.constraints) {
      if (constraint.settled) continue;
      if (constraint.isEquality) return constraint;
      const { normal, length, bound } = constraint;
      const shortfall = bound - dotFrom(normal, 0, point, 0, size);
      if (shortfall > FEASIBILITY * (length * reach + Math.abs(bound)) && shortfall / length > farthest) {
        worst = constraint;
        farthest = shortfall / length;
      }
    }
    return worst;
  }

  /** Steps until `entering` holds, letting go of each active inequality whose multiplier reaches 0 on the way. */
  private takeIn(entering: Constraint): boolean {
    const { size, point, basis, triangle, projected, direction, dualStep, active } = this;
    const { normal, bound } = entering;
    if (entering.isEquality && dotFrom(normal, 0, point, 0, size) > bound) entering.sign = -1;
    for (;;) {
      const count = active.length;
      let whole = 0;
      let free = 0;
      for (let column = 0; column < size; column++) {
        const part =
          (dualStep[column] =
          projected[column] =
            entering.sign * dotFrom(basis, column * size, normal, 0, size));
        whole += part * part;
        if (column >= count) free += part * part;
      }
      let partialStep = Infinity;
      let leaving = -1;
      for (let row = count - 1; row >= 0; row--) {
        const rate = (dualStep[row] /= triangle[row * size + row]);
        for (let above = 0; above < row; above++) dualStep[above] -= rate * triangle[row * size + above];
        if (active[row].isEquality || !(rate > 0) || active[row].multiplier / rate >= partialStep) continue;
        partialStep = active[row].multiplier / rate;
        leaving = row;
      }
      const shortfall = entering.sign * (bound - dotFrom(normal, 0, point, 0, size));
      const independent = free > DEPENDENCE * DEPENDENCE * whole;
      if (!independent && leaving < 0) {
        const reach = entering.length * Math.sqrt(dotFrom(point, 0, point, 0, size)) + Math.abs(bound);
        return (entering.settled = shortfall <= CONTRADICTION * reach);
      }
      const fullStep = independent ? shortfall / free : Infinity;
      const step = Math.min(partialStep, fullStep);
      if (independent) {
        this.findDirection();
        for (let row = 0; row < size; row++) point[row] += step * direction[row];
      }
      for (let row = 0; row < count; row++) active[row].multiplier -= step * dualStep[row];
      entering.multiplier += step;
      if (!(partialStep < fullStep)) break;
      this.release(leaving);
    }
    this.activate(entering);
    return true;
  }

  /** The free columns of the basis, each weighted by how much it sees of the new normal. */
  private findDirection(): void {
    const { size, basis, projected, direction } = this;
    for (let row = 0; row < size; row++) direction[row] = 0;
    for (let column = this.active.length; column < size; column++) {
      const weight = projected[column];
      const start = column * size;
      for (let row = 0; row < size; row++) direction[row] += weight * basis[(start + row) | 0];
    }
  }

  /** Reflects the free columns of the basis so that only the first of them sees the new normal. */
  private activate(entering: Constraint): void {
    const { size, basis, projected, direction, triangle, active } = this;
    const first = active.length;
    let squares = 0;
    for (let column = first; column < size; column++) squares += projected[column] * projected[column];
    // The sign is the one that avoids cancellation.
    const diagonal = projected[first] > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    projected[first] -= diagonal;
    const scale = 1 / (diagonal * projected[first]);
    for (let row = 0; row < size; row++) direction[row] -= diagonal * basis[first * size + row];
    for (let column = first; column < size; column++) {
      const weight = scale * projected[column];
      const start = column * size;
      for (let row = 0; row < size; row++) basis[(start + row) | 0] += weight * direction[row];
    }
    projected[first] = diagonal;
    for (let row = 0; row <= active.length; row++) triangle[active.length * size + row] = projected[row];
    entering.settled = true;
    active.push(entering);
  }

  /** Takes a column out of the triangle, and rotates away the entries that this leaves below the diagonal. */
  private release(position: number): void {
    const { size, triangle, active } = this;
    active.splice(position, 1)[0].multiplier = 0;
    // What the active constraints implied, fewer of them may not.
    for (const constraint of this.constraints) constraint.settled &&= constraint.isEquality;
    for (const constraint of active) constraint.settled = true;
    triangle.copyWithin(position * size, (position + 1) * size, (active.length + 1) * size);
    for (let row = position; row < active.length; row++) {
      const first = triangle[row * size + row];
      const second = triangle[row * size + row + 1];
      const length = Math.sqrt(first * first + second * second);
      const cosine = first / length;
      const sine = second / length;
      for (let at = row * size + row; at < active.length * size; at += size) {
        const upper = triangle[at];
        triangle[at] = cosine * upper + sine * triangle[at + 1];
        triangle[at + 1] = cosine * triangle[at + 1] - sine * upper;
      }
      this.rotateBasis(row, cosine, sine);
    }
  }

  private rotateBasis(column: number, cosine: number, sine: number): void {
    const { size, basis } = this;
    for (let at = column * size, end = at + size; at < end; at++) {
      const left = basis[at];
      const right = basis[at + size];
      basis[at] = cosine * left + sine * right;
      basis[at + size] = cosine * right - sine * left;
    }
  }
}
