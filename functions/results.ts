// What a function returns, and the shapes that many of them share.
import { InputError, NoAnswerError, StatePriceError } from "../src";
import type { Cell, Cells, MomentsOverRange, Truncation } from "../src";
import { cellAt } from "./runtime/cell-at";

/** An error among the values spoils only its own cell. */
export type Value = number | string | boolean | StatePriceError;
export type Result = Value[][];

/** A result of this size fits a sheet as one column. */
export const MOST_RESULT_CELLS = 1_000_000;

/** For fewer cells, a typed array costs more than it saves. */
const FEWEST_FOR_A_LOOP = 16;

export function checkResultSize(rows: number, columns: number): void {
  if (rows * columns <= MOST_RESULT_CELLS) return;
  throw new InputError(
    `The result would have ${rows} rows of ${columns}, past the limit of ${MOST_RESULT_CELLS} cells. Use a smaller range, and not a whole column.`,
  );
}

function ownError(error: unknown): StatePriceError {
  if (error instanceof StatePriceError) return error;
  throw error;
}

function answerOrError<Input>(answer: (input: Input) => Value, input: Input): Value {
  try {
    return answer(input);
  } catch (error) {
    return ownError(error);
  }
}

/** A literal of its own keeps rows of numbers unboxed, whatever the other has held. */
const rowOf = (value: Value): Value[] => (typeof value === "number" ? [value] : [value]);

function rowFrom(valueAt: (row: number, column: number) => Value, row: number, width: number): Value[] {
  const line = rowOf(valueAt(row, 0));
  for (let column = 1; column < width; column++) line.push(valueAt(row, column));
  return line;
}

/** Applies `answer` to each cell of a range, and keeps the range's shape. */
export function forEachCell(range: Cells, answer: (cell: Cell) => Value): Result {
  checkResultSize(range.length, range[0].length);
  const result = new Array<Value[]>(range.length);
  for (let index = 0; index < range.length; index++) {
    const row = range[index];
    result[index] =
      row.length === 1
        ? rowOf(answerOrError(answer, cellAt.call(row, 0)))
        : row.map((cell) => answerOrError(answer, cell));
  }
  return result;
}

/**
 * As `forEachCell`, where the checks cost more than the formula. `formula` overwrites a column's numbers with their
 * answers, all in one loop, and `answer` is asked only where it leaves NaN.
 */
export function forEachNumber(range: Cells, formula: (numbers: Float64Array) => void, answer: (cell: Cell) => Value) {
  const width = range[0].length;
  checkResultSize(range.length, width);
  if (range.length * width < FEWEST_FOR_A_LOOP) return forEachCell(range, answer);
  const numbers = new Float64Array(range.length * width).fill(NaN);
  for (let index = 0; index < range.length; index++) {
    const row = range[index];
    for (let column = 0; column < row.length && column < width; column++) {
      const cell = cellAt.call(row, column);
      if (typeof cell === "number") numbers[index * width + column] = cell;
    }
  }
  formula(numbers);
  const valueAt = (row: number, column: number) => {
    const value = numbers[row * width + column];
    return Number.isNaN(value) ? answerOrError(answer, range[row][column]) : value;
  };
  const result: Result = new Array(range.length);
  for (let index = 0; index < range.length; index++) {
    const isOneNumber = width === 1 && !Number.isNaN(numbers[index]);
    result[index] = isOneNumber ? [numbers[index]] : rowFrom(valueAt, index, width);
  }
  return result;
}

/** Gives each cell of a row or a column a whole row of `width` values. */
export function rowForEachCell(range: Cells, width: number, answer: (cell: Cell) => Value[]): Result {
  checkResultSize(range.length * range[0].length, width);
  return range.flat().map((cell) => {
    try {
      return answer(cell);
    } catch (error) {
      return new Array<Value>(width).fill(ownError(error));
    }
  });
}

/**
 * Combines ranges as Excel's operators do: a single row or column is repeated, and a cell beyond the end of a shorter
 * range is #N/A. `answer` gets one cell of each range, in an array that is used again for the next.
 */
export function broadcast(ranges: readonly (Cells | undefined)[], answer: (cells: readonly Cell[]) => Value): Result {
  const given = ranges.map((range) => range ?? [[null]]);
  const rows = Math.max(...given.map((range) => range.length));
  const columns = Math.max(...given.map((range) => range[0].length));
  checkResultSize(rows, columns);
  const cells = given.map((range) => range[0][0]);
  const varying = given.flatMap((range, index) => (range.length > 1 || range[0].length > 1 ? [index] : []));
  const answerAt = (row: number, column: number): Value => {
    for (const index of varying) {
      const line = given[index][given[index].length === 1 ? 0 : row];
      if (line === undefined || (line.length > 1 && column >= line.length)) {
        return new NoAnswerError("The ranges differ in size, and a shorter one has no value here. Make them alike.");
      }
      cells[index] = cellAt.call(line, line.length === 1 ? 0 : column);
    }
    return answerOrError(answer, cells);
  };
  const result = new Array<Value[]>(rows);
  for (let row = 0; row < rows; row++) result[row] = rowFrom(answerAt, row, columns);
  return result;
}

/** The labelled rows that say over what range a result was taken. */
export function truncationRows(truncation: Truncation | undefined): Result {
  if (!truncation) return [];
  return [
    ["range.low", truncation.low],
    ["range.high", truncation.high],
    ["mass.outside", truncation.massOutside],
  ];
}

export function momentRows(moments: MomentsOverRange): Result {
  return [
    ["mean", moments.mean],
    ["variance", moments.variance],
    ["stdev", Math.sqrt(moments.variance)],
    ["skewness", moments.skewness],
    ["kurtosis", moments.kurtosis],
    ...truncationRows(moments.truncation),
  ];
}
