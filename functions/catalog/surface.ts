import { fitSurface, readNumber, readSurface, sliceSurface, writeBlock, writeSurface } from "../../src";
import { describeCell, InputError, isBlank, isErrorCell, plainNumber } from "../../src";
import type { Cell, Cells, Surface } from "../../src";
import type { Result } from "../results";
import { RangeMemory } from "../runtime/range-memory";

/** As for an expiry, a larger number is a date or a count of days. */
const LONGEST_YEARS = 100;

/** A term structure of formulas passes the same surface many times. */
const surfaces = new RangeMemory<Surface>({ mostRanges: 4, mostCells: 100_000 });

/**
 * Fits every expiry of an option chain, and spills a column for each. With the default model there is no calendar arbitrage.
 * @customfunction RND.SURFACE
 * @param quotes An option chain with several expiries, as pasted.
 * @param model SMOOTH (the default), HESTON for one set of parameters, or any other model, fitted expiry by expiry.
 * @param options Text such as "root=SPXW; weights=vol", or two columns of labels and values.
 * @cancelable
 * @example =RND.SURFACE(chain)
 */
export function rndSurface(quotes: Cells, model?: Cell, options?: Cells): Result {
  return writeSurface(fitSurface(quotes, model, options));
}

/**
 * The block of a surface at any time: at an expiry, between two, before the first or after the last.
 * @customfunction RND.SLICE
 * @param t Years from the valuation date, such as 30/365.
 * @param surface The spill of RND.SURFACE.
 * @example =RND.SLICE(0.4, RND.SURFACE(chain))
 */
export function rndSlice(t: Cell, surface: Cells): Result {
  if (!isBlank(t) && !isErrorCell(t) && !(plainNumber(t) < LONGEST_YEARS)) {
    throw new InputError(`t must be in years, but is ${describeCell(t)}. Use days/365, or (date - quote date)/365.`);
  }
  const slice = sliceSurface(surfaces.recall(surface, readSurface), readNumber("t", t));
  return writeBlock(slice.distribution, slice);
}
