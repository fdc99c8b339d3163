// Running a function. Its outcome is plain data, so that it can cross from a worker and be remembered.
import { NoAnswerError, StatePriceError } from "../../src";
import { checkResultSize, type Value } from "../results";
import type { Argument, CatalogEntry } from "./catalog";

export interface Failure {
  readonly code: "#VALUE!" | "#N/A";
  readonly message: string;
}

export type Outcome = (number | string | boolean | Failure)[][];

export function failed(error: unknown): Failure {
  if (error instanceof StatePriceError) {
    return { code: error instanceof NoAnswerError ? "#N/A" : "#VALUE!", message: error.message };
  }
  const detail = error instanceof Error ? error.message : String(error);
  return { code: "#VALUE!", message: `StatePrice met a fault of its own (${detail}). Please report these inputs.` };
}

const NOT_A_NUMBER = failed(new NoAnswerError("The result is not a finite number. Use less extreme inputs."));

/** Excel shows a null as 0 and turns a NaN into a null, so neither may leave here, nor may a ragged row. */
function tidy(rows: Value[][]): Outcome {
  let width = 0;
  for (const row of rows) width = Math.max(width, row.length);
  if (width === 0) throw new NoAnswerError("There is nothing to show.");
  checkResultSize(rows.length, width);
  const outcome: (Value | Failure)[][] = rows;
  for (const row of outcome) {
    for (let column = 0; column < width; column++) {
      const value = row[column] ?? "";
      if (typeof value === "number") {
        if (!Number.isFinite(value)) row[column] = NOT_A_NUMBER;
        else if (value === 0) row[column] = 0; // and not -0
      } else row[column] = value instanceof StatePriceError ? failed(value) : value;
    }
  }
  return outcome as Outcome;
}

export function outcomeOf({ run }: CatalogEntry, values: readonly Argument[]): Outcome {
  try {
    const result = run(...values);
    return tidy(Array.isArray(result) ? result : [[result]]);
  } catch (error) {
    return [[failed(error)]];
  }
}
