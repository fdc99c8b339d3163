import { madeUpQuotes } from "../../example";

/** Made-up quotes on four days in a row, for the same two expiries. The smile keeps its shape, and its level moves. */
export function madeUpPanel(atTheMoneyVols = [0.3, 0.33, 0.28, 0.3]) {
  return madeUpQuotes(
    atTheMoneyVols.map((atTheMoneyVol, day) => ({
      date: `2026-01-${12 + day}`,
      daysToExpiries: [25 - day, 60 - day],
      forward: 100 + (day % 2),
      atTheMoneyVol,
    })),
  );
}
