// What a function returns, and the shapes that many of them share.
import { InputError, NoAnswerError, StatePriceError } from "../src";
import type { Cell, Cells, MomentsOverRange, Truncation } from "../src";

/** An error among the values spoils only its own cell. */
export type Value = number | string | boolean | StatePriceError;
export type Result = Value[][];

/** A result of this size fits a sheet as one column. */
export const MOST_RESULT_CELLS = 1_000_000;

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

/** Applies `answer` to each cell of a range, and keeps the range's shape. */
export function forEachCell(range: Cells, answer: (cell: Cell) => Value): Result {
  checkResultSize(range.length, range[0].length);
  return range.map((row) =>
    row.map((cell) => {
      try {
        return answer(cell);
      } catch (error) {
        return ownError(error);
      }
    }),
  );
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
      cells[index] = line[line.length === 1 ? 0 : column];
    }
    try {
      return answer(cells);
    } catch (error) {
      return ownError(error);
    }
  };
  const result = new Array<Value[]>(rows);
  for (let row = 0; row < rows; row++) {
    const line = (result[row] = [answerAt(row, 0)]);
    for (let column = 1; column < columns; column++) line.push(answerAt(row, column));
  }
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
