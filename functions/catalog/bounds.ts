import { digitalBounds, Options, QUOTE_OPTIONS, QUOTE_SETS, readChain, readNumber } from "../../src";
import type { Cell, Cells, DigitalBounds } from "../../src";
import { rowForEachCell, type Result } from "../results";
import { withNote } from "../with-note";

function boundsOf(quotes: Cells, expiry: Cell, input: Cells | undefined): DigitalBounds {
  const options = Options.from(input).expectOnly([...QUOTE_OPTIONS, "use"]);
  return digitalBounds(readChain(quotes, expiry, options), options.word("use", QUOTE_SETS));
}

/**
 * The lowest and highest discounted digital call that the bids and asks allow, with no model. A third column appears if the quotes contradict each other.
 * @customfunction RND.BOUNDS
 * @param strike A strike, or a range of them.
 * @param quotes An option chain, as pasted.
 * @param expiry The expiry's date, or the years to it. Leave it out if the table has just one.
 * @param options Text such as "forward=4350". "use=all" also counts zero bids and options in the money.
 * @example =RND.BOUNDS({95;100;105}, quotes)
 * @cancelable
 */
export function rndBounds(strike: Cells, quotes: Cells, expiry?: Cell, options?: Cells): Result {
  const bounds = boundsOf(quotes, expiry, options);
  const rows = rowForEachCell(strike, 2, (cell) => {
    const { low, high } = bounds.at(readNumber("strike", cell));
    return [low, high];
  });
  return withNote(rows, bounds.warning);
}

/**
 * A table of the quotes that contradict the others, with the least widening that mends them. It has only its header if they all agree.
 * @customfunction RND.CONFLICTS
 * @param quotes An option chain, as pasted.
 * @param expiry The expiry's date, or the years to it. Leave it out if the table has just one.
 * @param options Text such as "forward=4350". "use=all" also counts zero bids and options in the money.
 * @example =RND.CONFLICTS(quotes)
 * @cancelable
 */
export function rndConflicts(quotes: Cells, expiry?: Cell, options?: Cells): Result {
  return [
    ["strike", "type", "side", "quoted", "widened", "change"],
    ...boundsOf(quotes, expiry, options).conflicts.map(({ strike, type, side, quoted, widened }) => {
      return [strike, type, side, quoted, widened, widened - quoted];
    }),
  ];
}
