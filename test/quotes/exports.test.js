import Papa from "papaparse";
import { readChain, readFileCells } from "../../src";
import { asExcelTakes, DISCOUNT, marketAt, T, TEMPLATES } from "./export-template";
import { pasted } from "./made-up-chain";

/** Strikes of 48,000 could pass for Excel's dates, those of 100 for moneyness, and those of 20 for vols. */
function formsOf({ separator, textAt }) {
  const saved = (text) => readFileCells(Buffer.from(text));
  const inOneColumn = (text) => text.split("\n").map((line) => [line]);
  const converted = (blank) => (text) =>
    separator === "," || separator === "\t"
      ? pasted(
          Papa.parse(text, { delimiter: separator }).data.map((row) => row.map(asExcelTakes)),
          blank,
        )
      : saved(text);
  return [
    [20, saved],
    [4000, inOneColumn],
    [100, converted(null)],
    [48_000, converted(0)],
  ].map(([level, form]) => {
    const market = marketAt(level);
    return { market, cells: form(textAt(market)) };
  });
}

function expectChain(chain, market, { hasSpreads, isInCoin }) {
  expect(Math.abs(chain.t - T)).toBeLessThan(0.1 / 365);
  expect(chain.forward / market.forward).toBeCloseTo(1, 4);
  expect(chain.discount).toBeCloseTo(isInCoin ? 1 : DISCOUNT, 3);
  expect(chain.quotes.map(({ strike }) => strike)).toEqual(market.strikes);
  expect(Math.max(...chain.quotes.map(({ strike, vol }) => Math.abs(vol - market.vol(strike))))).toBeLessThan(5e-4);
  if (hasSpreads) expect(chain.quotes.every(({ bid, ask }) => bid < ask)).toBe(true);
}

test.each(TEMPLATES.filter(({ refusal }) => !refusal))("$name: the chain, as a file and as pasted", (template) => {
  for (const { market, cells } of formsOf(template)) {
    expectChain(readChain(cells, template.expiry, template.optionsAt(market)), market, template);
  }
});

test.each(TEMPLATES.filter(({ refusal }) => refusal))("$name: refused, with the remedy", (template) => {
  for (const { market, cells } of formsOf(template)) {
    expect(() => readChain(cells, template.expiry, template.optionsAt(market))).toThrow(template.refusal);
  }
});
