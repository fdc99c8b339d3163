import fc from "fast-check";
import { distanceBetween, NoAnswerError } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import { expectNear, made } from "./blocks";

const KINDS = ["hellinger", "l2", "kl"];

function closedForms(first, second) {
  const [v, w] = [first * first, second * second];
  const gap = (v - w) / 2;
  const overlap = (variance, distance) =>
    Math.exp((-0.5 * distance ** 2) / variance) / Math.sqrt(2 * Math.PI * variance);
  return {
    hellinger: Math.sqrt(1 - Math.sqrt((2 * first * second) / (v + w)) * Math.exp(-(gap ** 2) / (4 * (v + w)))),
    l2: Math.sqrt(overlap(2 * v, 0) + overlap(2 * w, 0) - 2 * overlap(v + w, gap)),
    kl: Math.log(second / first) + (v + gap * gap) / (2 * w) - 0.5,
  };
}

test("distances between two lognormals match their closed forms, however unlike the two are", () => {
  const vol = fc.integer({ min: 1, max: 300 }).map((percent) => percent / 100);
  const matches = (first, second, t) => {
    fc.pre(first !== second);
    const expected = closedForms(first * Math.sqrt(t), second * Math.sqrt(t));
    for (const kind of KINDS) {
      const { value, notes } = distanceBetween(
        made("BLACK", { sigma: first, t }),
        made("BLACK", { sigma: second, t }),
        kind,
      );
      expectNear(value, expected[kind], 1e-9 * Math.max(1, expected[kind]));
      expect(notes).toEqual([]);
    }
  };
  const examples = [[3, 0.01, 1]];
  fc.assert(fc.property(vol, vol, fc.constantFrom(1 / 365, 0.5, 5), matches), { seed: 6, numRuns: 60, examples });
});

test.each(KINDS)("%s is 0 from a block to itself, whatever the forward", (kind) => {
  expectNear(distanceBetween(made("NIG"), made("NIG", { forward: 4000 }), kind).value, 0, 1e-12);
});

test("KL is taken under the first block", () => {
  const [p, q] = [made("MIXTURE"), made("NIG")];
  const breaks = Array.from({ length: 41 }, (_, index) => -2 + index / 10);
  const direct = integrate((x) => p.logDensity(x) * Math.log(p.logDensity(x) / q.logDensity(x)), breaks);
  expectNear(distanceBetween(p, q, "kl").value, direct, 1e-7);
});

test.each([
  ["SNP", { theta1: 0, theta2: 0, theta3: 0, theta4: 0 }],
  ["GC", { skew: 0, exkurt: 0 }],
])("KL reaches where the density of a narrow %s underflows", (model, normal) => {
  const { value } = distanceBetween(made("BLACK"), made(model, { ...normal, sigma: 0.01 }), "kl");
  expectNear(value, closedForms(0.2 * Math.SQRT1_2, 0.01 * Math.SQRT1_2).kl, 1e-9);
});

test("KL says that it is infinite where the other block has no probability that a number can hold", () => {
  expect(() => distanceBetween(made("NIG"), made("NIG", { alpha: 5000 }), "kl")).toThrow(/KL is infinite/);
});

test("a negative density has no Hellinger or KL distance, and its L2 distance says where it is negative", () => {
  const signed = made("GC", { skew: -1.5, exkurt: 0.5 });
  expect(() => distanceBetween(signed, made("BLACK"))).toThrow(NoAnswerError);
  expect(() => distanceBetween(made("BLACK"), signed, "kl")).toThrow(/density of other is negative from/);
  expect(distanceBetween(signed, made("BLACK"), "l2").notes).toEqual([expect.stringMatching(/block is negative from/)]);
});

test("a smile with an invalid wing is compared over a stated range", () => {
  const vogt = made("SVI", { t: 1, a: -0.041, b: 0.1331, rho: 0.306, m: 0.3586, sigma: 0.4153 });
  const { value, truncation, notes } = distanceBetween(vogt, made("BLACK", { t: 1, sigma: 0.13 }), "l2");
  expectNear(vogt.density(truncation.high), 0, 1e-12);
  expect(value).toBeGreaterThan(0);
  expect(notes[0]).toMatch(/^taken over prices from/);
});

test("a narrow smile does not hide how far a wide density reaches", () => {
  const narrow = made("SABR", { alpha: 0.05, beta: 1, nu: 0 });
  const expected = closedForms(0.05 * Math.SQRT1_2, 0.6 * Math.SQRT1_2).hellinger;
  expectNear(distanceBetween(narrow, made("BLACK", { sigma: 0.6 })).value, expected, 1e-9);
});
