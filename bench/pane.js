// The longest block of the page while the pane fits every model to every expiry of a whole SPX chain.
import { startBrowser } from "../test/support/browser";
import { dataPath, hasMarketData } from "../test/support/market-data";
import { paneOf } from "../test/taskpane/drive";

const FILE = "cboe-spx-2022-06-10.csv";
const TARGET_MS = 200;

/** A timer's longest gap covers script, layout and painting alike, and any wait for a core. */
function watchPage() {
  let last = performance.now();
  window.longestGap = 0;
  setInterval(() => {
    const now = performance.now();
    window.longestGap = Math.max(window.longestGap, now - last);
    last = now;
  }, 5);
}

/** Needs dist/ built. Returns the longest block in milliseconds, or undefined without the market data. */
export async function run() {
  if (!hasMarketData) return console.log("pane: skipped, no ../shared/data");
  const browser = await startBrowser();
  try {
    const sandbox = await browser.openSandbox();
    const pane = paneOf(sandbox.page);
    await pane.settled();
    await pane.importFile(dataPath(FILE));
    await sandbox.calculated();
    await pane.chooseEverything();
    await sandbox.page.evaluate(watchPage);
    const start = performance.now();
    const outcome = await pane.press("Fit");
    const seconds = (performance.now() - start) / 1000;
    const longest = await sandbox.page.evaluate(() => window.longestGap);
    console.log(`pane: every model on every expiry of ${FILE}, in ${seconds.toFixed(1)} s. ${outcome}`);
    console.log(`pane: the longest block of the page was ${longest.toFixed(0)} ms (target: at most ${TARGET_MS} ms)`);
    return longest;
  } finally {
    await browser.close();
  }
}
