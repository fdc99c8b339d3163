import { readFileSync } from "node:fs";
import { exampleQuotes } from "../../example";
import { fitQuotes } from "../../src";
import { startBrowser } from "../support/browser";
import { dataPath, describeWithMarketData } from "../support/market-data";

let browser;
let sandbox;

beforeAll(async () => {
  browser = await startBrowser();
  sandbox = await browser.openSandbox();
});
afterAll(() => browser.close());

const asText = (rows, separator) => rows.map((row) => row.join(separator)).join("\r\n");

async function openFile(name, text) {
  const chooser = sandbox.page.waitForEvent("filechooser");
  await sandbox.page.getByRole("button", { name: "Open a CSV file" }).click();
  await (await chooser).setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await sandbox.page.locator("#message", { hasText: name }).waitFor();
}

test("opens on a worked example with no errors, whose quotes are labelled as made up", async () => {
  const cells = (await sandbox.values("A1:O120")).flat();
  expect(cells).toEqual(expect.arrayContaining([expect.stringMatching(/made up/), "SMOOTH", "ok", "kurtosis"]));
  expect(cells.filter((cell) => String(cell).startsWith("#"))).toEqual([]);
});

test("runs the fit in a worker, started from functions.js", () => {
  expect(sandbox.page.workers().map((worker) => worker.url())).toContain(`${browser.origin}/functions.js`);
});

test("copies the example's spills: a block as values prices alike, and part of a ladder arrives as numbers", async () => {
  const { page } = sandbox;
  async function copy(from, to, keys) {
    await sandbox.select(from);
    await page.evaluate(() => navigator.clipboard.writeText(""));
    await page.keyboard.press("ControlOrMeta+C");
    while (!(await page.evaluate(() => navigator.clipboard.readText()))) await page.waitForTimeout(50);
    await sandbox.select(to);
    await page.keyboard.press(keys);
    while ((await sandbox.value(to)) === null) await page.waitForTimeout(50);
  }
  await copy("I5:J120", "V1", "ControlOrMeta+Shift+V");
  await sandbox.set("U1", "=RND.DIGITAL(100,V1:W120)-RND.DIGITAL(100,I5#)");
  expect(await sandbox.value("U1")).toBeCloseTo(0, 13);
  await copy("L7:L8", "Y1", "ControlOrMeta+V");
  expect(await sandbox.values("Y1:Y2")).toEqual(await sandbox.values("L7:L8"));
});

test.each([
  ["tabs", "\t"],
  ["commas", ","],
])("prices made-up quotes, pasted with %s, as the library does", async (name, separator) => {
  await sandbox.newSheet(name);
  await sandbox.paste("A1", asText(exampleQuotes(), separator));
  await sandbox.type("I1", "=RND.FIT(A1:G9000,DATE(2026,7,17))");
  await sandbox.type("L1", "=RND.DIGITAL(105,I1#)");
  expect(await sandbox.value("L1")).toBeCloseTo(fitQuotes(exampleQuotes()).distribution.digital(105, "call"), 9);
});

test("says what to fix in a bad formula", async () => {
  await sandbox.type("L3", '=RND.DIGITAL(105,I1#,"cal")');
  await sandbox.select("L3");
  expect(await sandbox.value("L3")).toBe("#VALUE!");
  expect(await sandbox.message()).toMatch(/^L3: type .*call/);
});

test("opens a CSV file as a new sheet, where text never becomes a formula", async () => {
  await openFile("desk [a].csv", `"=1+1",@SUM(1),+x\r\n${asText(exampleQuotes(), ",")}`);
  expect(await sandbox.values("'desk  a'!A1:C2")).toEqual([
    ["=1+1", "@SUM(1)", "+x"],
    ["Date", "Expiry", "Strike"],
  ]);
  await sandbox.type("I1", "=RND.FIT(A:G)");
  expect(await sandbox.value("J1")).toBe("SMOOTH");
});

test("says so when a file is empty", async () => {
  await openFile("nothing.csv", "");
  expect(await sandbox.message()).toMatch(/nothing.csv could not be opened.*empty/);
});

test.each([
  ["tabs", "\t"],
  ["commas", ","],
])("grows a sheet for a paste of 10,000 rows with %s", async (name, separator) => {
  const rows = Array.from({ length: 10_000 }, (_, index) => ["row", index + 1, 0.5]);
  await sandbox.newSheet(`long ${name}`);
  await sandbox.paste("A1", asText(rows, separator));
  await sandbox.set("E1", "=SUM(B:B)");
  expect(await sandbox.value("E1")).toBe(50_005_000);
});

describeWithMarketData("a Cboe download", () => {
  test("is pasted, fitted and priced, and the digital follows an edit of a quote", async () => {
    await sandbox.newSheet("Cboe");
    await sandbox.paste("A1", readFileSync(dataPath("cboe-spx-2025-10-01.csv"), "utf8"));
    await sandbox.type("X1", "=RND.FIT(A1:V200)");
    await sandbox.type("AA1", "=RND.DIGITAL(7000,X1#)");
    const before = await sandbox.value("AA1");

    // The digital is minus the slope of the calls' prices, which the mids on either side give roughly.
    const rows = await sandbox.values("A1:V200");
    const [bid, ask, strike] = [4, 5, 11];
    const rowAt = (level) => rows.findIndex((row) => row[strike] === level);
    const midAt = (level) => (rows[rowAt(level)][bid] + rows[rowAt(level)][ask]) / 2;
    expect(before).toBeCloseTo((midAt(6900) - midAt(7100)) / 200, 2);

    const edited = rowAt(7050);
    await sandbox.type(`F${edited + 1}`, String(rows[edited][ask] - 0.8));
    const change = Math.abs((await sandbox.value("AA1")) - before);
    expect(change).toBeGreaterThan(1e-6);
    expect(change).toBeLessThan(0.01);
  });
});

test("has logged no error and asked for nothing from outside", () => {
  expect(sandbox.errors).toEqual([]);
  expect(sandbox.outsideRequests).toEqual([]);
});

test("is forbidden by its own policy to reach another origin", async () => {
  // The same server under its other name.
  const elsewhere = browser.origin.replace("127.0.0.1", "localhost");
  const violated = await sandbox.page.evaluate(
    (address) =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(`${address}/functions.json`).catch(() => {});
      }),
    elsewhere,
  );
  expect(violated).toBe("connect-src");
});
