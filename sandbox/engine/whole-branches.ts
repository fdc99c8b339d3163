// Univer's IF keeps only one cell of the range that it chooses, as Excel did before dynamic arrays.
import { Interpreter } from "@univerjs/preset-sheets-core";

export function keepBranchesWhole(): void {
  const prototype = Interpreter.prototype as unknown as { _preserveLazyIfSelectedReferenceArray(): boolean };
  prototype._preserveLazyIfSelectedReferenceArray = () => true;
}
