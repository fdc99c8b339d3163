import type { Model, Moments, ParameterValues } from "../../models";
import type { Target } from "./target";

/** Requires normal . point >= bound. */
export interface Cut {
  readonly normal: readonly number[];
  readonly bound: number;
}

/** A model's blocks, as points that a search can move through. */
export interface Family {
  readonly model: Model;
  valuesAt(point: readonly number[]): ParameterValues;
  starts(target: Target, moments: Moments): number[][];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  /** For a series that must stay positive: the conditions that a point breaks. */
  readonly cutsAt?: (point: readonly number[]) => Cut[];
}
