import { momentsOf, readBlock, realWorld, writeBlock } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import { expectNear, made } from "./blocks";

/** The real-world cdf and mean, by integrating the weighted density between two log-returns. */
function byIntegration(source, aversion, low = -6, high = 6) {
  const upTo = (end, power) => {
    const breaks = Array.from({ length: 121 }, (_, index) => low + ((end - low) * index) / 120);
    return integrate((x) => Math.exp(power * x) * source.logDensity(x), breaks);
  };
  const mass = upTo(high, aversion);
  return {
    cdf: (price) => upTo(Math.log(price / 100), aversion) / mass,
    mean: (100 * upTo(high, aversion + 1)) / mass,
  };
}

test.each(["BLACK", "MIXTURE", "SMOOTH", "TREE", "JUMP", "MERTON", "NIG", "SNP", "GC", "HERMITE", "GH"])(
  "the real-world block of a %s is exact, and its forward is the expected price",
  (model) => {
    for (const aversion of [3, -1.5]) {
      const result = realWorld(made(model), aversion);
      const block = readBlock(writeBlock(result.distribution, result));
      const direct = byIntegration(made(model), aversion);
      for (const price of [70, 100, 125]) expectNear(block.cdf(price), direct.cdf(price), 1e-10);
      expectNear(block.forward, direct.mean, 1e-8);
      expectNear(momentsOf(block).mean, direct.mean, 1e-8);
      expect(result).toMatchObject({ status: "ok", diagnostics: { error: 0, forward: 100, aversion } });
    }
  },
);

test.each(["SVI", "SABR", "HESTON"])("the real-world block of %s is within its stated error", (model) => {
  const source = made(model);
  const { distribution, diagnostics } = realWorld(source, 3);
  const ends = [diagnostics["range.low"] ?? 0.1, diagnostics["range.high"] ?? 1e4].map((price) =>
    Math.log(price / 100),
  );
  const direct = byIntegration(source, 3, ...ends);
  expect(diagnostics.error).toBeLessThan(1e-5);
  for (const price of [60, 85, 100, 111, 150])
    expectNear(distribution.cdf(price), direct.cdf(price), 1.2 * diagnostics.error);
  expectNear(distribution.forward, direct.mean, 1e-7);
});

test("the opposite aversion leads back", () => {
  const back = realWorld(realWorld(made("MERTON"), 4).distribution, -4).distribution;
  expectNear(back.digital(95), made("MERTON").digital(95), 1e-13);
});

test("a lognormal's premium is the aversion times its variance", () => {
  expectNear(realWorld(made("BLACK"), 3).diagnostics.premium, 3 * 0.04, 1e-14);
});

test("an aversion that a tail can't bear is refused", () => {
  expect(() => realWorld(made("NIG"), 25)).toThrow(/aversion must lie between -7 and 22/);
  expect(() => realWorld(made("SVI", { b: 0.4, rho: 0.5 }), 10)).toThrow(/Fit SMOOTH|fit SMOOTH/);
});

test("a result that rests on the block's far tail says so", () => {
  expect(realWorld(made("MIXTURE"), 3).status).toBe("ok");
  expect(realWorld(made("MIXTURE"), 20).status).toMatch(/rests on its far tail/);
});
