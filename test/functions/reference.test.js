import { readFileSync } from "node:fs";
import path from "node:path";
import { exampleQuotes } from "../../example";
import { readCatalog } from "../../scripts/build/metadata";
import { referenceMarkdown } from "../../scripts/build/reference";
import statistics from "../fixtures/statistics.json";
import { metadata, startExcel } from "../support/excel";
import { evaluate } from "../support/formula";
import { madeUpPanel } from "../support/made-up-panel";

const read = (file) => readFileSync(path.join(__dirname, "../..", file), "utf8").replaceAll("\r\n", "\n");
const catalog = readCatalog();
const excel = startExcel();
const rows = statistics.data.slice(0, 60);
const names = {
  quotes: exampleQuotes(),
  chain: exampleQuotes([35, 91, 182, 364]),
  panel: madeUpPanel(),
  series: rows.map((row) => row.slice(0, 1)),
  columns: rows.map((row) => row.slice(1)),
};

/** Excel gathers the arguments from a repeating one on into one array. */
function call(id, ...values) {
  const from = metadata.functions.find((entry) => entry.id === id).parameters.findIndex(({ repeating }) => repeating);
  return from < 0 ? excel.call(id, ...values) : excel.call(id, ...values.slice(0, from), values.slice(from));
}

beforeAll(async () => {
  names.block = await call("RND.FIT", names.quotes);
});

test.each(catalog)("the example of $metadata.id gives values, and no error", async ({ metadata: { id }, example }) => {
  expect(example).toContain(`${id}(`);
  const cells = [await evaluate(example, call, names)].flat(2);
  expect(cells.filter((cell) => typeof cell !== "number" && typeof cell !== "string")).toEqual([]);
});

test("each function's helpUrl leads to its entry", () => {
  for (const { id, helpUrl } of metadata.functions) {
    const { origin, pathname, hash } = new URL(helpUrl);
    expect(read("manifest.xml")).toContain(`${origin}/functions.js`);
    expect(read(`dist${pathname}`)).toContain(`<section id="${hash.slice(1)}">\n<h2>${id}(`);
  }
});

test("docs/functions.md is what `node scripts/write-reference.js` writes", () => {
  expect(read("docs/functions.md")).toBe(referenceMarkdown(catalog));
});
