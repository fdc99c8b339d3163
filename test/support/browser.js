// The built pages in a real browser, served from loopback.
/* global window, document */
import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";
import { serveFiles } from "../../cli/serve-files";
import { findBrowser, NO_BROWSER } from "../../scripts/find-browser";

const DIST = path.join(__dirname, "../../dist");
const PATIENCE_MS = 90_000;

/** A browser, and a server for `folder`. Call `close` when done. */
export async function startBrowser(folder = DIST) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const server = createServer(serveFiles(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;

  /**
   * Opens a page. `errors` collects what it logs or throws, and `outsideRequests` what it asks of any other origin,
   * which is refused. `prepare(page)` runs before it loads; other options go to Playwright's newContext.
   */
  async function open(file, { prepare, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 860 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const errors = [];
    const outsideRequests = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await context.route(
      (address) => address.origin !== origin,
      (route) => {
        outsideRequests.push(route.request().url());
        return route.abort();
      },
    );
    await prepare?.(page);
    await page.goto(`${origin}/${file}`);
    return { page, errors, outsideRequests };
  }

  async function openSandbox(options) {
    const opened = await open("sandbox.html", options);
    await opened.page.waitForFunction(() => window.sandbox || document.querySelector("#message.error"));
    const sandbox = { ...opened, ...sheetOf(opened.page) };
    if (!(await opened.page.evaluate(() => "sandbox" in window))) throw new Error(await sandbox.message());
    await sandbox.calculated();
    return sandbox;
  }

  async function close() {
    await browser.close();
    server.close();
  }

  return { origin, open, openSandbox, close };
}

/** What a user does with the sandbox's sheet. An address is on the active sheet unless it names another. */
function sheetOf(page) {
  const calculated = () => page.evaluate(() => window.sandbox.calculated());
  const withRange = async (address, action, argument) => {
    const range = await page.evaluateHandle((text) => {
      const workbook = window.sandbox.univerAPI.getActiveWorkbook();
      const [cells, name] = text.split("!").reverse();
      return (name ? workbook.getSheetByName(name.replaceAll("'", "")) : workbook.getActiveSheet()).getRange(cells);
    }, address);
    return range.evaluate(action, argument);
  };

  /** Selects through the name box, which leaves the keyboard with the grid. */
  async function select(address) {
    const nameBox = page.locator('[data-u-comp="defined-name"] input');
    await nameBox.click();
    await nameBox.fill(address);
    await nameBox.press("Enter");
  }

  /** Rows of values, unformatted: null for an empty cell, an error as its text, and a spilled number to 12 digits. */
  const values = (address) => withRange(address, (range) => range.getValues());

  return {
    calculated,
    select,
    values,
    value: async (address) => (await values(address))[0][0],
    /** The line under the sheet. */
    message: () => page.locator("#message").textContent(),

    /** Types into a cell with the keyboard, and waits for the results. */
    async type(address, text) {
      await select(address);
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
      await calculated();
    },

    /** Pastes lines from the clipboard into an empty sheet, and waits for the results. */
    async paste(address, text) {
      await select(address);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press("ControlOrMeta+V");
      await page.waitForFunction(
        (row) => window.sandbox.univerAPI.getActiveWorkbook().getActiveSheet().getLastRow() >= row,
        text.trimEnd().split("\n").length - 1,
      );
      await calculated();
    },

    /** Writes a value, a formula or rows of them from `address`: quicker than typing. */
    async set(address, content, { wait = true } = {}) {
      const rows = Array.isArray(content) ? content : [[content]];
      await withRange(
        address,
        (range, cells) => void range.offset(0, 0, cells.length, cells[0].length).setValues(cells),
        rows,
      );
      if (wait) await calculated();
    },

    async clear(address) {
      await withRange(address, (range) => void range.clearContent());
      await calculated();
    },

    /** Adds an empty sheet, and makes it the active one. */
    newSheet: (name) =>
      page.evaluate((text) => void window.sandbox.univerAPI.getActiveWorkbook().insertSheet(text), name),
  };
}
