// What the workers make of made-up quotes.
import { madeUpQuotes } from "../../example";
import { fitQuotes, writeBlock } from "../../src";
import { pack } from "../../taskpane/workers/packed";
import { tasks } from "../../taskpane/workers/tasks";

const day = (date, daysToExpiries) => ({ date, daysToExpiries, forward: 100, atTheMoneyVol: 0.2 });

test("of many days, the last that has an expiry to fit is shown", () => {
  const cells = madeUpQuotes([day("2026-01-05", [30]), day("2026-01-06", [29])]);
  const onExpiry = cells.slice(-5).map(([, expiry, ...rest]) => [expiry, expiry, ...rest]);
  tasks.hold(pack([...cells, ...onExpiry]));
  const { dates, reading } = tasks.summaryOf({ reading: {}, markets: {} });
  expect(dates).toHaveLength(3);
  expect(reading.expiries).toMatchObject([{ chain: { date: "2026-01-06" }, options: { date: "2026-01-06" } }]);
});

test("a fit that borrows from other expiries is the live formula's, whatever was corrected for those", () => {
  const cells = madeUpQuotes([day("2026-01-05", [30, 60])]);
  tasks.hold(pack(cells));
  const request = { reading: {}, markets: { "2026-02-04": { rate: "1%" }, "2026-03-06": { forward: "101" } } };
  const { block } = tasks.fitResult({ request, expiry: "2026-02-04", model: "KERNEL", options: { expiries: "all" } });
  const fit = fitQuotes(cells, "2026-02-04", "KERNEL", "rate=1%; expiries=all");
  expect(block).toEqual(writeBlock(fit.distribution, fit));
});
