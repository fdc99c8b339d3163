// The order of an expansion: the option `order`, or a default that steps down where the quotes are few.
import { counted, InputError } from "../../input";
import { listLength, listParameters, parameterOfLabel, type Model } from "../../models";
import type { FitProblem } from "../problem";

export interface Orders {
  readonly lowest: number;
  readonly usual: number;
  readonly highest: number;
  /** How many numbers a fit of this order has to settle. */
  unknowns(order: number): number;
}

/** A default order leaves this many more quotes than unknowns, so that it fits the quotes and not their noise. */
const SPARE_QUOTES = 2;

export function orderOf(problem: FitProblem, model: Model, orders: Orders): { order: number; warnings: string[] } {
  const { lowest, usual, highest } = orders;
  const { options, pinned, start, targets } = problem;
  const [list] = listParameters(model);
  const given = options.number("order", { atLeast: lowest, atMost: highest, whole: true });
  const pins = Object.keys(pinned);
  const highestPin = Math.max(
    lowest,
    ...pins.filter((label) => parameterOfLabel(model, label) === list).map((label) => +label.slice(list.label.length)),
  );
  const wanted = given ?? (start ? Math.max(lowest, list.first + listLength(model, start) - 1) : usual);
  if (highestPin > wanted) {
    const remedy = highestPin > highest ? "Leave it out." : `Set order to ${highestPin} or more.`;
    throw new InputError(`${list.label}${highestPin} is pinned, but the order is ${wanted}. ${remedy}`);
  }
  const needed = (order: number) => orders.unknowns(order) - pins.length;
  let order = wanted;
  // Steps of two keep the order even, as a positive polynomial's must be.
  while (given === undefined && order - 2 >= highestPin && needed(order) + SPARE_QUOTES > targets.count) order -= 2;
  if (needed(order) > targets.count) {
    const remedy = order > lowest ? "Lower the order." : "RND.CHAIN shows why any were left out.";
    throw new InputError(
      `${model.name} of order ${order} needs at least ${counted(needed(order), "quote")}, but this expiry has ${targets.count} usable. ${remedy}`,
    );
  }
  const warning = `order lowered from ${wanted} to ${order}: only ${counted(targets.count, "quote")}`;
  return { order, warnings: order < wanted ? [warning] : [] };
}

/** The highest degree up to `order` at which a polynomial can be positive: even, with its last term not pinned to 0. */
export function positiveDegree(order: number, isPinnedToZero: (n: number) => boolean): number {
  let degree = order - (order % 2);
  while (degree > 0 && isPinnedToZero(degree)) degree -= 2;
  return degree;
}

export function oddOrderWarnings(order: number): string[] {
  return order % 2 === 0 ? [] : [`fitted at order ${order - 1}: a series of odd order can't stay positive`];
}
