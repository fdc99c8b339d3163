// dist/example.xlsx: downloaded from the sandbox, read by the browser's XML parser, and calculated afresh in the sandbox.
import { readFileSync } from "node:fs";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { serialOf } from "../../example/quotes";
import { fitQuotes } from "../../src";
import { startBrowser } from "../support/browser";
import { describeWithMarketData, pastedFile } from "../support/market-data";

let browser, sandbox, parts, book;

/** Runs in the page. */
function parse(texts) {
  const all = (name, tag) => [
    ...new DOMParser().parseFromString(texts[name], "application/xml").getElementsByTagName(tag),
  ];
  const attributes = (element) => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
  const targets = all("xl/_rels/workbook.xml.rels", "Relationship").map(attributes);
  const cellOf = (element) => {
    const [formula, text] = [element.querySelector("f"), element.querySelector("v, t")?.textContent];
    const { r: address, t: type, cm } = attributes(element);
    const value = text === undefined ? null : type ? text : Number(text);
    return { address, value, cm, formula: formula?.textContent, spill: formula?.getAttribute("ref") };
  };
  return {
    malformed: Object.keys(texts).filter((name) => all(name, "parsererror").length > 0),
    typed: all("[Content_Types].xml", "Override").map((each) => attributes(each).PartName),
    targets: targets.map(({ Target }) => Target),
    names: all("xl/workbook.xml", "definedName").map((each) => [attributes(each).name, each.textContent]),
    sheets: all("xl/workbook.xml", "sheet").map((each) => {
      const { name, "r:id": id } = attributes(each);
      return { name, cells: all(`xl/${targets.find(({ Id }) => Id === id).Target}`, "c").map(cellOf) };
    }),
  };
}

const asTyped = (saved) =>
  `=${saved}`
    .replace(/_xlfn\.ANCHORARRAY\((.*?)\)/g, "$1#")
    .replace(/_xldudf_(\w+?)_/g, "$1.")
    .replaceAll("_xlfn.", "");

const positionOf = (address) => [Number(address.slice(1)) - 1, address.charCodeAt(0) - 65];

function gridOf(cells, contentOf) {
  const rows = Array.from({ length: 120 }, () => Array(14).fill(null));
  for (const cell of cells) {
    const [row, column] = positionOf(cell.address);
    rows[row][column] = contentOf(cell);
  }
  return rows;
}

/** The inputs and the formulas, without any saved result. */
function entriesOf(cells) {
  const rows = gridOf(cells, ({ value }) => value);
  for (const { formula, spill } of cells.filter((cell) => cell.formula)) {
    const [[top, left], [bottom, right] = [top, left]] = spill.split(":").map(positionOf);
    for (const row of rows.slice(top, bottom + 1)) row.fill(null, left, right + 1);
    rows[top][left] = asTyped(formula);
  }
  return rows;
}

const shownOn = (name) => sandbox.values(`'${name}'!A1:N120`);

beforeAll(async () => {
  browser = await startBrowser();
  sandbox = await browser.openSandbox();
  const download = sandbox.page.waitForEvent("download");
  await sandbox.page.getByRole("link", { name: "Example workbook" }).click();
  const files = unzipSync(readFileSync(await (await download).path()));
  parts = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)]));
  book = await sandbox.page.evaluate(parse, parts);
});
afterAll(() => browser?.close());

test("every part is well-formed, typed and reachable", () => {
  expect(book.malformed).toEqual([]);
  const own = Object.keys(parts).filter((name) => name.startsWith("xl/") && path.extname(name) === ".xml");
  expect(book.typed.sort()).toEqual(own.map((name) => `/${name}`).sort());
  expect(["workbook.xml", ...book.targets].map((name) => `xl/${name}`).sort()).toEqual(own.sort());
});

test("every formula is saved as Excel saves it: a dynamic array with its result, and no name as it is typed", () => {
  const cells = book.sheets.flatMap((sheet) => sheet.cells).filter(({ formula }) => formula);
  expect(cells.filter(({ cm, value }) => cm !== "1" || value === null)).toEqual([]);
  const formulas = [...cells.map(({ formula }) => formula), ...book.names.map(([, formula]) => formula)].join("\n");
  expect(formulas).not.toMatch(/#|RND\.|(?<!_xlfn\.)SEQUENCE/);
  for (const name of ["FIT", "DIGITAL", "MODELRISK"]) expect(formulas).toContain(`_xldudf_RND_${name}(`);
});

test("the first sheet and the quotes say that they are made up", () => {
  for (const { cells } of book.sheets.slice(0, 2)) expect(cells.map(({ value }) => value).join()).toMatch(/made.up/i);
});

test("the formulas, entered in the sandbox, give the saved results", async () => {
  for (const { name } of book.sheets) await sandbox.newSheet(name);
  await sandbox.page.evaluate(
    (names) => names.forEach((each) => window.sandbox.univerAPI.getActiveWorkbook().insertDefinedName(...each)),
    book.names.map(([name, formula]) => [name, asTyped(formula)]),
  );
  for (const { name, cells } of book.sheets) await sandbox.set(`'${name}'!A1`, entriesOf(cells), { wait: false });
  await sandbox.calculated();
  // Node and the browser round exp and log differently, and a fit carries that into its later digits.
  const near = (value) => (typeof value === "number" ? expect.closeTo(value, 4) : value || null);
  for (const { name, cells } of book.sheets.filter((sheet) => sheet.name !== "Other fits")) {
    const shown = (await shownOn(name)).map((row) => row.map((cell) => (cell === "" ? null : cell)));
    expect(shown).toEqual(gridOf(cells, ({ value }) => near(value)));
  }
});

async function errorsShown() {
  const cells = [];
  for (const { name } of book.sheets) cells.push(...(await shownOn(name)).flat());
  return cells.filter((cell) => /^#/.test(cell));
}

test("another model and another expiry leave room for every spill", async () => {
  await sandbox.set("Fit!B4", [[serialOf("2026-04-17")], ["SABR"]]);
  expect(await sandbox.values("Fit!A10:B10")).toEqual([["model", "SABR"]]);
  expect(await errorsShown()).toEqual([]);
  await sandbox.set("Fit!B5", "SMOOTH");
});

describeWithMarketData("with a real chain in place of the made-up one", () => {
  test("the ladder moves to its strikes, and every sheet follows without an error", async () => {
    const chain = pastedFile("cboe-spx-2025-10-01.csv");
    await sandbox.clear("Quotes!A1:N120");
    await sandbox.clear("Fit!B4");
    await sandbox.set("Quotes!A1", chain);
    expect(await errorsShown()).toEqual([]);
    const { distribution } = fitQuotes(chain);
    const ladder = await sandbox.values("Digitals!A11:B31");
    expect(distribution.cdf(ladder[0][0])).toBeLessThan(0.05);
    expect(distribution.cdf(ladder.at(-1)[0])).toBeGreaterThan(0.9);
    for (const [strike, digital] of ladder) expect(digital).toBeCloseTo(distribution.digital(strike), 5);
  });
});
