// One value out of a block, and a block with some values changed.
import { describeCell, InputError, isBlank, isEmpty, isErrorCell, NoAnswerError, Options, quoted } from "../input";
import { suggestion, type Cell, type Cells, type OptionsInput } from "../input";
import { cellsByLabel, COUNT_LABEL } from "./labels";
import { readBlock, readLabelled } from "./read";
import { writeBlock, type Block } from "./write";

/** The value beside `label`. It also reads other labelled rows, such as those of RND.MOMENTS and RND.CHECK. */
export function blockValue(cells: Cells, label: Cell): number | string | boolean {
  if (typeof label !== "string" || isEmpty(label)) {
    throw new InputError(`label must be text such as "forward", but is ${describeCell(label)}.`);
  }
  const wanted = label.trim().toLowerCase();
  const byLabel = cellsByLabel(cells);
  // A typed block may leave out a row that has a default.
  const hasDefaults = isEmpty(byLabel.get(wanted)) && !isBlank(byLabel.get("model"));
  const value = hasDefaults ? new Map(writeBlock(readLabelled(byLabel))).get(wanted) : byLabel.get(wanted);
  if (isErrorCell(value)) throw new NoAnswerError(`The block's ${wanted} is ${describeCell(value)}.`);
  if (!isEmpty(value)) return value;
  throw new InputError(`The block has no value labelled ${quoted(wanted)}.${suggestion(wanted, [...byLabel.keys()])}`);
}

/** The block with `changes` applied. Its diagnostics described the old values, so they are left out. */
export function changeBlock(cells: Cells, changes: OptionsInput): Block {
  const byLabel = new Map<string, Cell>(writeBlock(readBlock(cells)));
  const options = Options.from(changes);
  // A change may lengthen a list.
  byLabel.delete(COUNT_LABEL);
  for (const label of options.labels) {
    const value = options.cell(label);
    // A reader takes a discount of 0 for a blank, which means 1. Here a blank means no change.
    if (label !== "discount" || value !== 0) byLabel.set(label, value);
  }
  return writeBlock(readLabelled(byLabel));
}
