// One call of a function, and what the sheet shows for whatever it returns or throws.
import type { CellValue, Grid } from "./arguments";
import { CellError, type AddInFunction } from "./load";

export interface Invocation {
  onCanceled?: () => void;
}

function shown(value: unknown): CellValue {
  if (typeof value === "number") return Number.isFinite(value) ? value : new CellError("#NUM!");
  if (typeof value === "string" || typeof value === "boolean" || value instanceof CellError) return value;
  return value === null || value === undefined ? 0 : new CellError("#VALUE!");
}

function returned(result: unknown): Grid {
  return Array.isArray(result) ? result.map((row: unknown[]) => row.map(shown)) : [[shown(result)]];
}

function thrown(error: unknown): Grid {
  return [[error instanceof CellError ? error : new CellError("#VALUE!", String(error))]];
}

export function invoke({ run }: AddInFunction, values: unknown[], invocation: Invocation = {}): Grid | Promise<Grid> {
  try {
    const result = run(...values, invocation);
    return result instanceof Promise ? result.then(returned, thrown) : returned(result);
  } catch (error) {
    return thrown(error);
  }
}
