// All quotes here are made up.
import fc from "fast-check";
import { Options, readChain } from "../../src";
import { settingsOf } from "../../src/quotes/options";
import { plainSmile } from "../../src/quotes/plain-smile";

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
const toTwelveDigits = (_, value) =>
  typeof value === "number" ? expect.closeTo(value, 12 - Math.log10(value || 1)) : value;

test("whenever the short cut for strikes and vols answers, the full reader gives the same chain", () => {
  const tables = fc.record({
    forward: fc.oneof(between(0.001, 1e5), fc.constantFrom(1, 100, 45000)),
    t: between(0.001, 30),
    level: between(0.005, 3),
    width: between(0.05, 3),
    centre: between(0.5, 2),
    skew: between(0.2, 5),
    bend: between(0.2, 5),
    count: fc.integer({ min: 3, max: 30 }),
    isRounded: fc.boolean(),
    header: fc.constantFrom([], [["Strike", "Vol"]], [["strikes", "IV"]], [["Strike", "Implied Volatility"]]),
    carry: fc.constantFrom("", "discount=0.9", "rate=0.04", "rate=-0.01; discount=1.01"),
    isTimeAnOption: fc.boolean(),
  });
  let answered = 0;
  const property = fc.property(tables, ({ forward, t, level, width, centre, skew, bend, count, ...form }) => {
    const rows = Array.from({ length: count }, (_, index) => {
      const place = (2 * index) / (count - 1) - 1;
      const strike = forward * centre ** width * Math.exp(width * place);
      return [form.isRounded ? Math.round(strike) : strike, level * skew ** place * bend ** (place * place)];
    });
    const cells = [...form.header, ...rows];
    const expiry = form.isTimeAnOption ? null : t;
    const options = Options.from(`forward=${forward}; ${form.carry}; ${form.isTimeAnOption ? `t=${t}` : ""}`);
    const quick = plainSmile(cells, expiry, options, settingsOf(options));
    if (!quick) return;
    answered++;
    // An option that changes nothing here, and that only the full reader takes.
    const full = readChain(cells, expiry, options.with({ minquotes: 1 }));
    expect(quick).toEqual(JSON.parse(JSON.stringify(full), toTwelveDigits));
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(answered).toBeGreaterThan(200);
});
