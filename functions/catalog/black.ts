import { blackImpliedVol, blackPrice, readNumber, type Cells } from "../../src";
import { discountOf, optionTypeOf } from "../arguments";
import { broadcast, type Result } from "../results";

/**
 * Black's price of a European option on a forward. Any argument may be a range.
 * @customfunction BLACK.PRICE
 * @param strike The strike.
 * @param forward The forward price for the expiry.
 * @param t Years to expiry.
 * @param vol The vol, as a decimal: 0.2 for 20%.
 * @param type "call" (the default) or "put".
 * @param discount The discount factor; 1 by default.
 * @example =BLACK.PRICE(105, 100, 0.5, 0.2)
 */
export function priceByBlack(
  strike: Cells,
  forward: Cells,
  t: Cells,
  vol: Cells,
  type?: Cells,
  discount?: Cells,
): Result {
  return broadcast([strike, forward, t, vol, type, discount], (cells) =>
    blackPrice(
      readNumber("strike", cells[0]),
      readNumber("forward", cells[1]),
      readNumber("t", cells[2]),
      readNumber("vol", cells[3]),
      optionTypeOf(cells[4]),
      discountOf(cells[5]),
    ),
  );
}

/**
 * The Black vol that a price implies, to machine precision. Any argument may be a range.
 * @customfunction BLACK.IV
 * @param price The option's price.
 * @param strike The strike.
 * @param forward The forward price for the expiry.
 * @param t Years to expiry.
 * @param type "call" (the default) or "put".
 * @param discount The discount factor in the price; 1 by default.
 * @example =BLACK.IV(3.6, 105, 100, 0.5)
 */
export function blackIv(price: Cells, strike: Cells, forward: Cells, t: Cells, type?: Cells, discount?: Cells): Result {
  return broadcast([price, strike, forward, t, type, discount], (cells) =>
    blackImpliedVol(
      readNumber("price", cells[0]),
      readNumber("strike", cells[1]),
      readNumber("forward", cells[2]),
      readNumber("t", cells[3]),
      optionTypeOf(cells[4]),
      discountOf(cells[5]),
    ),
  );
}
