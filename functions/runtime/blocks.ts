import type { Distribution } from "../../src";
import { RangeMemory } from "./range-memory";

/** A ladder of single-cell formulas passes the same block thousands of times. */
export const blocks = new RangeMemory<Distribution>({ mostRanges: 32, mostCells: 100_000 });
