import { atTheMoneyStrike, strikeAtDelta } from "../../src";
import reference from "../fixtures/vanilla.json";

test.each(reference.fx)("$convention delta $delta at t = $t gives QuantLib's strikes", (row) => {
  expect(strikeAtDelta(row.delta, "call", row.vol, row, row.convention)).toBeCloseTo(row.call, 8);
  expect(strikeAtDelta(-row.delta, "put", row.vol, row, row.convention)).toBeCloseTo(row.put, 8);
  expect(atTheMoneyStrike(row.vol, row, "neutral", row.convention)).toBeCloseTo(row.neutral, 12);
});

test("a delta that no strike has gives NaN", () => {
  expect(strikeAtDelta(0.25, "call", 0.8, { forward: 1, t: 15, foreignDiscount: 1 }, "paforward")).toBeNaN();
  expect(strikeAtDelta(0.25, "put", 0.1, { forward: 1, t: 15, foreignDiscount: 0.2 }, "spot")).toBeNaN();
});
