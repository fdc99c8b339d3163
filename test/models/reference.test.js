// The values were integrated or differentiated from each model's definition, at 20 digits or more.
import { momentsOf, readBlock } from "../../src";
import cases from "../fixtures/reference-models.json";

const QUANTITIES = {
  density: (distribution, strike) => distribution.density(strike),
  digital: (distribution, strike) => distribution.digital(strike),
  call: (distribution, strike) => distribution.price(strike, "call"),
  put: (distribution, strike) => distribution.price(strike, "put"),
  vol: (distribution, strike) => distribution.vol(strike),
};

test("there are 21 cases", () => expect(cases).toHaveLength(21));

describe.each(cases)("$name", (reference) => {
  test.each(Object.keys(QUANTITIES).filter((name) => name in reference))("%s matches to 1e-9 of its scale", (name) => {
    const distribution = readBlock(reference.block);
    const scale = Math.max(...reference[name].map(Math.abs));
    reference.strikes.forEach((strike, index) => {
      expect(Math.abs(QUANTITIES[name](distribution, strike) - reference[name][index])).toBeLessThan(1e-9 * scale);
    });
  });

  if (reference.logMoments) {
    test("the log-return's moments match to 1e-7", () => {
      const moments = momentsOf(readBlock(reference.block), "log");
      for (const [name, expected] of Object.entries(reference.logMoments)) {
        const scale = name === "skewness" ? 1 : Math.abs(expected);
        expect(Math.abs(moments[name] - expected)).toBeLessThan(1e-7 * scale);
      }
    });
  }
});
