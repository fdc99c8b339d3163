// Blocks as format 1 wrote them, fitted to made-up quotes. Users keep such blocks, so the file is never made anew.
import { MODEL_NAMES, readBlock } from "../../src";
import samples from "../fixtures/frozen/blocks-format-1.json";

test("every model has a frozen block", () => {
  expect(new Set(samples.map(({ block }) => new Map(block).get("model")))).toEqual(new Set(MODEL_NAMES));
});

test.each(samples)("$name opens, and prices as recorded", ({ block, strikes, call, digital, density }) => {
  const source = readBlock(block);
  strikes.forEach((strike, index) => {
    expect(source.price(strike) / call[index]).toBeCloseTo(1, 9);
    expect(source.digital(strike) / digital[index]).toBeCloseTo(1, 9);
    expect(source.density(strike) / density[index]).toBeCloseTo(1, 9);
  });
});
