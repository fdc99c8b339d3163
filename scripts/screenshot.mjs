// Saves docs/images/sandbox.png. Run it with: npm run screenshot
import { fileURLToPath } from "node:url";
import support from "../test/support/browser.js";

const browser = await support.startBrowser();
try {
  const sandbox = await browser.openSandbox({ viewport: { width: 1440, height: 900 } });
  await sandbox.select("I5");
  await sandbox.page.mouse.move(0, 0);
  // The grid is painted on a canvas, a frame or two after it changes.
  await sandbox.page.waitForTimeout(1500);
  await sandbox.page.screenshot({ path: fileURLToPath(new URL("../docs/images/sandbox.png", import.meta.url)) });
} finally {
  await browser.close();
}
