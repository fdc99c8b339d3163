import { CATALOG } from "./catalog";
import { fromExcel } from "./from-excel";
import { longCall } from "./long-calls";
import { outcomeOf, type Failure, type Outcome } from "./outcome";

function excelError({ code, message }: Failure): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

/** Overwrites the outcome's failures. A lone error is thrown, because only then does every Excel show its message. */
function withExcelErrors(outcome: Outcome): Outcome {
  const [first] = outcome[0];
  if (typeof first === "object" && outcome.length === 1 && outcome[0].length === 1) throw excelError(first);
  for (const row of outcome) {
    for (let column = 0; column < row.length; column++) {
      const value = row[column];
      if (typeof value === "object") (row as unknown[])[column] = excelError(value);
    }
  }
  return outcome;
}

export function registerFunctions(): void {
  for (const entry of CATALOG.values()) {
    const shaped = (outcome: Outcome) => (entry.returnsRange ? outcome : outcome[0][0]);
    CustomFunctions.associate(entry.id, (...passed: unknown[]) => {
      const values = fromExcel(entry, passed);
      if (!entry.cancelable) return shaped(outcomeOf(entry, values, withExcelErrors));
      const invocation = passed[entry.parameters.length] as CustomFunctions.CancelableInvocation | undefined;
      // A remembered outcome serves other cells too, so each gets a copy.
      const copy = (outcome: Outcome) => outcome.map((row) => row.slice());
      return longCall(entry, values, invocation).then((outcome) => shaped(withExcelErrors(copy(outcome))));
    });
  }
}
