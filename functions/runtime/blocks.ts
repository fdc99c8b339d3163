// A ladder of single-cell formulas passes the same block thousands of times, each time as a fresh copy.
import { readBlock, type Cell, type Cells, type Distribution } from "../../src";
import { RangeMemory } from "./range-memory";

interface Block {
  readonly cells: Cells;
  /** Its two columns. Undefined if it has more. */
  readonly columns?: { readonly labels: readonly Cell[]; readonly values: readonly Cell[] };
  readonly distribution: Distribution;
}

const blocks = new RangeMemory<Block>({ mostRanges: 32, mostCells: 100_000 });
let latest: Block | undefined;

function blockOf(cells: Cells): Block {
  const distribution = readBlock(cells);
  if (cells.some((row) => row.length !== 2)) return { cells, distribution };
  return { cells, columns: { labels: cells.map((row) => row[0]), values: cells.map((row) => row[1]) }, distribution };
}

/** The kept copy of the block that was last used, if `range` equals it. `distributionOf` knows that copy at once. */
export function latestBlockLike(range: readonly unknown[]): Cells | undefined {
  if (!latest?.columns || range.length !== latest.cells.length) return undefined;
  const { labels, values } = latest.columns;
  for (let index = 0; index < range.length; index++) {
    const row = range[index];
    if (!Array.isArray(row) || row.length !== 2 || row[0] !== labels[index]) return undefined;
    const given: unknown = row[1];
    const value = values[index];
    // Two numbers are compared in place, and anything else by a call.
    if (typeof given === "number" && typeof value === "number" ? given !== value : !Object.is(given, value))
      return undefined;
  }
  return latest.cells;
}

export function distributionOf(range: Cells): Distribution {
  if (range !== latest?.cells) latest = blocks.recall(range, blockOf);
  return latest.distribution;
}
