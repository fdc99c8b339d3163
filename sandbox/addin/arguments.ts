// What Excel passes to a function for the arguments in a formula.
import { CellError, type Parameter } from "./load";

export type CellValue = number | string | boolean | CellError | null;
export type Grid = CellValue[][];

/** An argument as the formula gives it; null where it is left out. */
export type Given = Grid | null;

/** The values for one call, or the error that stands in for it. */
export type Call = unknown[] | CellError;

const isMany = (grid: Given): grid is Grid => grid !== null && (grid.length > 1 || grid[0].length > 1);

/** A single row or column is repeated, as by Excel's operators. Past the end of any other there is nothing. */
function elementOf(grid: Grid, row: number, column: number): CellValue | undefined {
  const line = grid[grid.length === 1 ? 0 : row];
  return line?.[line.length === 1 ? 0 : column];
}

/** One call; or, where an array is given for a parameter that takes one value, a call for each of its elements. */
export function callsFor(parameters: readonly Parameter[], given: readonly Given[]): Call[][] {
  const last = parameters.length - 1;
  if (given.length > parameters.length && !parameters[last]?.repeating) {
    const names = parameters.map(({ name }) => name).join(", ");
    return [[new CellError("#VALUE!", `Too many arguments: there are ${given.length}, and it takes only ${names}.`)]];
  }
  const takesRange = (index: number) => parameters[Math.min(index, last)].dimensionality === "matrix";
  const arrays = given.filter((grid, index): grid is Grid => !takesRange(index) && isMany(grid));

  const callAt = (row: number, column: number): Call => {
    const values = given.map((grid, index) => (grid && !takesRange(index) ? elementOf(grid, row, column) : grid));
    if (values.includes(undefined)) return new CellError("#N/A", "The arrays differ in size. Make them alike.");
    return parameters.map(({ repeating }, index) => (repeating ? values.slice(index) : (values[index] ?? null)));
  };
  const rows = Math.max(1, ...arrays.map((grid) => grid.length));
  const columns = Math.max(1, ...arrays.map((grid) => grid[0].length));
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => callAt(row, column)));
}
