import { isErrorCell, type Cell, type Cells } from "../../src";

function sameCell(first: Cell, second: Cell): boolean {
  return first === second || (isErrorCell(first) && isErrorCell(second) && first.error === second.error);
}

function sameCells(first: Cells, second: Cells): boolean {
  if (first.length !== second.length) return false;
  for (let row = 0; row < first.length; row++) {
    const left = first[row];
    const right = second[row];
    if (left.length !== right?.length) return false;
    for (let column = 0; column < left.length; column++) {
      if (!sameCell(left[column], right[column])) return false;
    }
  }
  return true;
}

export function cellCount(cells: Cells): number {
  return cells.length * (cells[0]?.length ?? 0);
}

/** Remembers what was made from recent ranges. It compares every cell: a hash's collision would be a wrong price. */
export class RangeMemory<Made> {
  /** Most recently used first. */
  private readonly entries: { cells: Cells; made: Made }[] = [];

  constructor(private readonly limits: { readonly mostRanges: number; readonly mostCells: number }) {}

  /** `make` gets the memory's own copy of the range. The latest range is kept whatever its size. */
  recall(range: Cells, make: (cells: Cells) => Made): Made {
    const { entries, limits } = this;
    const index = entries.findIndex(({ cells }) => sameCells(cells, range));
    if (index > 0) entries.unshift(...entries.splice(index, 1));
    if (index < 0) {
      const cells = range.map((row) => row.slice());
      entries.unshift({ cells, made: make(cells) });
      let total = 0;
      const over = entries.findIndex((entry) => (total += cellCount(entry.cells)) > limits.mostCells);
      entries.length = Math.min(over < 0 ? entries.length : Math.max(over, 1), limits.mostRanges);
    }
    return entries[0].made;
  }
}
