// One of the add-in's functions, as Univer's formula engine calls and describes it.
import {
  AsyncObject,
  BaseFunction,
  FunctionType,
  type BaseValueObject,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import { callsFor, type Given, type Grid } from "../addin/arguments";
import { invoke } from "../addin/invoke";
import { CellError, type AddInFunction } from "../addin/load";
import { BUSY, type SlowCalls } from "../addin/slow-calls";
import { fromGrid, toGiven } from "./values";

function isBusy(given: Given): boolean {
  return (
    given !== null && given.some((row) => row.some((cell) => cell instanceof CellError && cell.code === BUSY.code))
  );
}

/** Excel has no arrays of arrays: of several calls it keeps each one's first cell. */
function combined(results: Grid[][]): BaseValueObject {
  const isSingle = results.length === 1 && results[0].length === 1;
  return fromGrid(isSingle ? results[0][0] : results.map((row) => row.map((grid) => grid[0][0])));
}

export class HostedFunction extends BaseFunction {
  constructor(
    private readonly addIn: AddInFunction,
    private readonly slowCalls: SlowCalls,
  ) {
    super(addIn.name);
  }

  /** Of the add-in's functions, exactly the cancelable ones return a promise. */
  override isAsync(): boolean {
    return Boolean(this.addIn.options?.cancelable);
  }

  override calculate(...variants: BaseValueObject[]): BaseValueObject | AsyncObject {
    const given = variants.map(toGiven);
    if (given.some(isBusy)) return fromGrid([[BUSY]]);
    const results = callsFor(this.addIn.parameters, given).map((row) =>
      row.map((call) => {
        if (call instanceof CellError) return [[call]];
        return this.isAsync() ? this.slowCalls.ask(this.addIn, call) : invoke(this.addIn, call);
      }),
    );
    if (!this.isAsync()) return combined(results as Grid[][]);
    return new AsyncObject(Promise.all(results.map((row) => Promise.all(row))).then(combined));
  }
}

export function helpFor({ name, description = "", parameters }: AddInFunction): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description ?? "",
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}
