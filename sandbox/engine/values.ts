// Between Univer's value objects and plain cells. Its own conversions read "1.5" as a number and an omission as 0.
import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
} from "@univerjs/preset-sheets-core";
import type { ICellData, Nullable } from "@univerjs/presets";
import type { CellValue, Given, Grid } from "../addin/arguments";
import { CellError } from "../addin/load";

function toCell(value: Nullable<BaseValueObject>): CellValue {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

/** A reference to an empty cell arrives as an array, so a bare null is an omitted argument. */
export function toGiven(value: BaseValueObject): Given {
  if (!(value instanceof ArrayValueObject)) return value.isNull() ? null : [[toCell(value)]];
  const columns = value.getColumnCount();
  if (columns === 0) return [[null]];
  return Array.from({ length: value.getRowCount() }, (_, row) =>
    Array.from({ length: columns }, (_, column) => toCell(value.get(row, column))),
  );
}

function fromCell(cell: CellValue): BaseValueObject {
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  if (!(cell instanceof CellError)) return NumberValueObject.create(cell ?? 0);
  // Univer copies custom data into the cell, so the message follows the error wherever it lands.
  return new ErrorValueObject(cell.code as ErrorType).withCustomData({ message: cell.message });
}

export function fromGrid(grid: Grid): BaseValueObject {
  const [rowCount, columnCount] = [grid.length, grid[0].length];
  if (rowCount === 1 && columnCount === 1) return fromCell(grid[0][0]);
  const calculateValueList = grid.map((row) => row.map(fromCell));
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
}

export function messageIn(cell: Nullable<ICellData>): string | undefined {
  return cell?.custom?.message;
}
