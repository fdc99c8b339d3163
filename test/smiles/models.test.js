import { checkDistribution, cumulantsOfSkew, decompose, Distribution, fitChain, greekOf, InputError } from "../../src";
import { momentsOf, NoAnswerError, quantileOf, SKEW, skewOfCumulants } from "../../src";
import { integrate } from "../../src/numerics/quadrature";
import fixtures from "../fixtures/smiles.json";
import { distribution } from "../support/made-up";
import { expectRelative, ladder, market, SABR_ROWS, skewedChain, SVI_ROWS } from "./smiles";

const VOGT = { model: "SVI", forward: 1, t: 1, a: -0.041, b: 0.1331, rho: 0.306, m: 0.3586, sigma: 0.4153 };

describe("SABR", () => {
  test.each(fixtures.sabr)(
    "matches mpmath through the money and in the far tails: $block.formula, beta $block.beta, rho $block.rho, nu $block.nu",
    ({ block, rows }) => {
      const sabr = distribution(block);
      for (const { strike, vol, price, digital, density, quantLib = vol } of rows) {
        const type = strike < block.forward ? "put" : "call";
        expectRelative(sabr.vol(strike), vol, 1e-13);
        expectRelative(sabr.vol(strike), quantLib, 1e-9);
        expectRelative(sabr.price(strike, type), price, 1e-11);
        expectRelative(sabr.digital(strike, type), digital, 1e-11);
        expectRelative(sabr.density(strike), density, 1e-10);
      }
    },
  );

  test("has no answer, and says why, where its formula goes negative", () => {
    const sabr = distribution({ model: "SABR", forward: 0.03, t: 20, alpha: 0.3, beta: 1, nu: 1.5, rho: -0.95 });
    for (const answer of ["vol", "price", "digital", "density"]) {
      expect(() => sabr[answer](0.03)).toThrow(NoAnswerError);
      expect(() => sabr[answer](0.03)).toThrow(/formula goes negative/);
    }
  });

  test("at rho = -1 has no vol past the highest price that it can reach", () => {
    expect(() => distribution({ ...SABR_ROWS, rho: -1 }).vol(200)).toThrow(/can't reach that far/);
  });

  test("takes a large alpha as a percent only at beta 1", () => {
    expect(() => distribution({ ...SABR_ROWS, alpha: 20, beta: 1 })).toThrow(/Did you mean 0.2\?/);
    expect(distribution({ ...SABR_ROWS, alpha: 20, beta: 0 }).vol(100)).toBeCloseTo(0.2, 1);
  });

  test("states the range of its moments, and the mass outside it", () => {
    const { truncation, variance } = momentsOf(distribution(SABR_ROWS), "log");
    expect(truncation.massOutside).toBeLessThan(1e-3);
    expect(variance).toBeCloseTo(0.028, 2);
  });
});

describe.each([
  ["SABR"],
  ["SVI"],
  ["QUADRATIC"],
  ["SKEW", "moneyness=d1; order=4"],
  ["KERNEL"],
  ["SPLINE"],
  ["SPLINE", "tails=gev"],
  ["BL"],
])("a fitted %s %s", (model, options) => {
  const fitted = fitChain(skewedChain({ strikes: ladder(70, 130, 31) }), model, options).distribution;
  const strikes = [55.3, 69.1, 83.3, 99.1, 117.7, 131.1, 143.3];
  const slope = (f, at) => (f(at + 1e-4) - f(at - 1e-4)) / 2e-4;

  test("keeps parity, and its digital and density are the call's slope and curvature", () => {
    for (const strike of strikes) {
      expect(fitted.price(strike, "call") - fitted.price(strike, "put")).toBeCloseTo(0.98 * (100 - strike), 10);
      expect(fitted.digital(strike)).toBeCloseTo(-slope((at) => fitted.price(at), strike), 8);
      expect(fitted.density(strike)).toBeCloseTo(
        slope((at) => fitted.cdf(at), strike),
        8,
      );
    }
  });

  test("has a quantile that inverts its cdf, and a delta that is the slope in the forward", () => {
    for (const p of [0.02, 0.5, 0.99]) expect(fitted.cdf(quantileOf(fitted, p))).toBeCloseTo(p, 10);
    const priceAt = (forward) => new Distribution(fitted.model, { ...market, forward }, fitted.values).price(103);
    expect(greekOf(fitted, 103, "delta")).toBeCloseTo(slope(priceAt, 100), 7);
  });

  if (["SVI", "KERNEL", "SPLINE", "BL"].includes(model)) {
    test("integrates to mass 1 and to the forward", () => {
      const { mass, mean } = checkDistribution(fitted);
      expect(mass).toBeCloseTo(1, 10);
      expect(mean).toBeCloseTo(1, 10);
    });
  }
});

describe("typed blocks", () => {
  const points = { moneyness1: 0.8, vol1: 0.26, moneyness2: 1, vol2: 0.2, moneyness3: 1.2, vol3: 0.18 };

  test("a SPLINE passes through its points, and flat tails keep the end vols", () => {
    const spline = distribution({ model: "SPLINE", ...market, ...points });
    [
      [30, 0.26],
      [80, 0.26],
      [100, 0.2],
      [120, 0.18],
      [500, 0.18],
    ].forEach(([strike, vol]) => expect(spline.vol(strike)).toBeCloseTo(vol, 14));
  });

  test("GEV tails join without a jump in price, probability or density", () => {
    const spline = distribution({ model: "SPLINE", tails: "gev", ...market, ...points });
    for (const join of [80, 120]) {
      for (const answer of ["price", "cdf", "density"])
        expectRelative(spline[answer](join - 1e-9), spline[answer](join + 1e-9), 1e-8);
    }
  });

  test("a KERNEL far from its points takes the nearest vol", () => {
    const kernel = distribution({ model: "KERNEL", ...market, bandwidth: 0.001, ...points });
    expect([1, 95, 1e6].map((strike) => kernel.vol(strike))).toEqual([0.26, 0.2, 0.18]);
  });

  test("a BL states its own mass and mean", () => {
    const box = distribution({
      model: "BL",
      ...market,
      moneyness1: 0.5,
      density1: 0.9,
      moneyness2: 1.5,
      density2: 0.9,
    });
    expect(checkDistribution(box).arbitrage).toEqual(["the mass is 0.9, not 1", "the mean is 0.9 times the forward"]);
    expect(box.price(100)).toBeCloseTo(0.98 * 0.9 * 12.5, 12);
  });

  test.each([
    [{ model: "SPLINE", ...points, moneyness3: 0.9 }, /moneyness3 must be above moneyness2/],
    [{ model: "SPLINE", ...points, tails: "gev", vol1: 2 }, /No GEV tail joins/],
    [{ model: "KERNEL", bandwidth: 0.1, moneyness1: 1, vol1: 20 }, /Did you mean 0.2\?/],
    [{ model: "KERNEL", bandwidth: 0.1, moneyness1: 100, vol1: 0.2 }, /Divide each strike by the forward/],
    [{ model: "QUADRATIC", c0: 20, c1: 1, c2: 1 }, /Did you mean 0.2\?/],
  ])("a mistake is refused with its remedy: %#", (rows, message) => {
    expect(() => distribution({ ...market, ...rows })).toThrow(InputError);
    expect(() => distribution({ ...market, ...rows })).toThrow(message);
  });
});

describe.each(["log", "time", "d1"])("the map between cumulants and a skew in %s moneyness", (moneyness) => {
  const errorAt = (size) => {
    const [skew, exkurt, k5] = [-size, size, size / 2];
    const exact = distribution({ model: "GC", ...market, sigma: 0.25, skew, exkurt, k5 });
    const mapped = new Distribution(
      SKEW,
      market,
      skewOfCumulants({ sigma: 0.25, cumulants: [skew, exkurt, k5] }, market.t, moneyness),
    );
    return Math.max(...ladder(80, 120, 9).map((strike) => Math.abs(mapped.vol(strike) - exact.vol(strike))));
  };

  test("gives the Gram-Charlier density's implied vol, with an error that vanishes with the cumulants", () => {
    expect(errorAt(0.1)).toBeLessThan(3e-4);
    expect(errorAt(0.01)).toBeLessThan(errorAt(0.1) / 30);
  });

  test("is undone by its inverse", () => {
    const cumulants = [-0.7, 1.2, -0.4, 0.9];
    const back = cumulantsOfSkew(skewOfCumulants({ sigma: 0.3, cumulants }, 2, moneyness), 2);
    expect(back.sigma).toBeCloseTo(0.3, 12);
    cumulants.forEach((cumulant, at) => expect(back.cumulants[at]).toBeCloseTo(cumulant, 10));
  });

  test("finds the density's own sigma for a skew that is stated around the at-the-money vol", () => {
    const typed = { moneyness, sigma: 0.2, c: [0, -0.02, 0.005] };
    const again = new Distribution(SKEW, market, skewOfCumulants(cumulantsOfSkew(typed, market.t), market.t));
    for (const strike of [80, 100, 125])
      expect(again.vol(strike)).toBeCloseTo(new Distribution(SKEW, market, typed).vol(strike), 12);
  });
});

describe("Tavin's decomposition and conditions", () => {
  test("the shape term is his A2, from the smile's slope and curvature", () => {
    const svi = distribution(SVI_ROWS);
    const [low, vol, high] = [84.99, 85, 85.01].map((strike) => svi.vol(strike));
    const [G, H, rootT] = [(high - low) / 0.02, (high - 2 * vol + low) / 1e-4, Math.sqrt(market.t)];
    const d0 = Math.log(100 / 85) / (vol * rootT) - (vol * rootT) / 2;
    const d1 = d0 + vol * rootT;
    const n = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    expectRelative(
      decompose(svi, 85).shape,
      (2 * G * n(d0) * d1) / vol + ((G * G * d0 * d1) / vol + H) * n(d1) * 100 * rootT,
      1e-6,
    );
  });

  test("the two terms of a sound smile integrate to zero, and both conditions hold", () => {
    const svi = distribution(SVI_ROWS);
    const terms = (x) => {
      const { level, shape } = decompose(svi, svi.strikeAt(x));
      return svi.strikeAt(x) * (level + shape);
    };
    expect(integrate(terms, ladder(-8, 3, 45))).toBeCloseTo(0, 9);
    expect(checkDistribution(svi)).toMatchObject({ arbitrage: [], local: { holds: true }, global: { holds: true } });
  });

  test("a flat vol has neither term", () => {
    const { level, shape } = decompose(distribution({ model: "BLACK", ...market, sigma: 0.2 }), 90);
    expect([level, shape]).toEqual([0, 0]);
  });

  test("Vogt's SVI fails the local condition alone", () => {
    const vogt = distribution(VOGT);
    const { local, global, arbitrage } = checkDistribution(vogt);
    expect([local.holds, global.holds]).toEqual([false, true]);
    expect(vogt.density(local.worstStrike)).toBeLessThan(0);
    expect(arbitrage).toEqual([expect.stringMatching(/^negative density from 1\.9\d* to 3\.5/)]);
  });

  test("a wing steeper than Lee's bound fails the global condition", () => {
    expect(checkDistribution(distribution({ ...SVI_ROWS, a: 3, b: 1.5, sigma: 1 })).global.holds).toBe(false);
  });

  test("a sound tail that outruns the quadrature still counts", () => {
    const heavy = distribution({ ...SVI_ROWS, a: 3, b: 1.3, rho: 0, m: 0, sigma: 2 });
    expect(checkDistribution(heavy)).toMatchObject({
      arbitrage: [],
      mass: expect.closeTo(1, 9),
      mean: expect.closeTo(1, 9),
    });
  });
});
