// The longest block of the page while the pane fits every model to every expiry of a whole SPX chain.
require("tsx/cjs");
const { startBrowser } = require("../test/support/browser");
const { dataPath, hasMarketData } = require("../test/support/market-data");
const { paneOf } = require("../test/taskpane/drive");

const FILE = "cboe-spx-2022-06-10.csv";
const TARGET_MS = 200;
const MARK = "pane benchmark";

/** Chromium's own record of each task that the page's thread runs during `work`: script, layout and painting alike. */
async function tasksDuring(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"] });
  await page.evaluate((name) => void performance.mark(`${name} start`), MARK);
  await work();
  await page.evaluate((name) => void performance.mark(`${name} end`), MARK);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const [start, end] = ["start", "end"].map((word) => traceEvents.find(({ name }) => name === `${MARK} ${word}`));
  if (!start || !end) throw new Error("The trace does not cover the whole run.");
  return traceEvents.filter(
    ({ name, pid, tid, ts }) =>
      name === "RunTask" && pid === start.pid && tid === start.tid && ts > start.ts && ts < end.ts,
  );
}

const longestMs = (tasks, field) =>
  Math.round(tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000);

async function measure(browser) {
  const sandbox = await browser.openSandbox();
  const pane = paneOf(sandbox.page);
  await pane.settled();
  await pane.importFile(dataPath(FILE));
  await sandbox.calculated();
  await pane.chooseEverything();
  let outcome, seconds;
  const tasks = await tasksDuring(sandbox.page, async () => {
    const start = performance.now();
    outcome = await pane.press("Fit");
    seconds = (performance.now() - start) / 1000;
  });
  console.log(`The pane, on every model and expiry of ${FILE}: ${outcome} It took ${seconds.toFixed(0)} s.`);
  console.table({
    "longest block, by the clock": { ms: longestMs(tasks, "dur"), "at most": TARGET_MS },
    // The clock also counts any wait for a core, so on a busy machine only this one says what the page did.
    "longest block, in CPU time": { ms: longestMs(tasks, "tdur"), "at most": TARGET_MS },
  });
}

if (hasMarketData) startBrowser().then((browser) => measure(browser).finally(browser.close));
else console.log("The pane's benchmark is skipped: it needs the market data.");
