// Excel passes a fresh copy of a range to every call. Swapping each copy for the first lets the core, which
// remembers its reading by identity, parse a table once for all the formulas that use it.
import type { Cells } from "../../src";
import type { Argument } from "./catalog";
import { cellCount, RangeMemory } from "./range-memory";

const SMALLEST_LARGE_RANGE = 200;

const ranges = new RangeMemory<{ cells: Cells; serial: number }>({ mostRanges: 16, mostCells: 2_000_000 });
let serial = 0;

function isLargeRange(value: Argument): value is Cells {
  return Array.isArray(value) && !Array.isArray(value[0]?.[0]) && cellCount(value) >= SMALLEST_LARGE_RANGE;
}

/** The arguments with each large range swapped for its first copy, and a key that only equal arguments share. */
export function shareLargeRanges(values: readonly Argument[]): { values: Argument[]; key: string } {
  const shared = values.map((value) =>
    isLargeRange(value) ? ranges.recall(value, (cells) => ({ cells, serial: serial++ })) : undefined,
  );
  return {
    values: values.map((value, index) => shared[index]?.cells ?? value),
    key: JSON.stringify(values.map((value, index) => (shared[index] ? { range: shared[index].serial } : value))),
  };
}
