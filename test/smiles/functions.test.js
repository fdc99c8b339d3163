import { startExcel } from "../support/excel";
import { distribution } from "../support/made-up";
import { market, SABR_ROWS, SVI_ROWS } from "./smiles";

const { call, value } = startExcel();
const volOf = (rows, strike) => distribution(rows).vol(strike);

describe("SABR.VOL and SVI.VOL", () => {
  test("give the block's vol, and a bad strike spoils only its own cell", async () => {
    const [[vol], [text], [zero]] = await call("SABR.VOL", [[90], ["x"], [0]], 100, 0.5, 2.2, 0.5, -0.5, 0.7);
    expect(vol).toBe(volOf(SABR_ROWS, 90));
    expect([text.error, zero.error]).toEqual(["#VALUE!", "#VALUE!"]);
    expect(await value("SVI.VOL", 90, 100, 0.5, 0.008, 0.07, -0.6, 0.05, 0.18)).toBe(volOf(SVI_ROWS, 90));
  });

  test("give a long column or row the vols of single cells, and an error only where a cell is bad", async () => {
    const strikes = [
      ...Array.from({ length: 300 }, (_, index) => 5 + 1.5 * index),
      100,
      "105",
      "none",
      -1,
      0,
      null,
      90,
    ];
    const vols = (range) => call("SABR.VOL", range, 100, 0.5, 2.2, 0.5, -0.5, 0.7);
    const singles = await Promise.all(strikes.map((strike) => vols([[strike]])));
    const expected = singles.map((single) => (single.error ? single : single[0][0]));
    expect(expected.filter(({ error }) => error)).toHaveLength(4);
    expect((await vols(strikes.map((strike) => [strike]))).flat()).toEqual(expected);
    expect(await vols([strikes, strikes])).toEqual([expected, expected]);
  });

  test("broadcast a column of strikes against a row of parameters", async () => {
    const grid = await call("SABR.VOL", [[90], [110]], 100, [[0.5, 2, -1]], 2.2, 0.5, -0.5, 0.7);
    expect(grid).toEqual(
      [90, 110].map((strike) => [
        volOf(SABR_ROWS, strike),
        volOf({ ...SABR_ROWS, t: 2 }, strike),
        expect.objectContaining({ error: "#VALUE!" }),
      ]),
    );
  });

  test("SABR.VOL takes a shift and a formula, and no other option", async () => {
    const formula = (options) => value("SABR.VOL", -0.01, -0.002, 0.5, 0.03, 0.5, -0.5, 0.7, options);
    const rows = { ...SABR_ROWS, forward: -0.002, alpha: 0.03, shift: 0.03, formula: "hagan" };
    expect(await formula("shift=0.03; formula=Hagan")).toBe(volOf(rows, -0.01));
    expect((await formula("shfit=0.03")).message).toMatch(/shift/);
  });

  test("SABR.VOL is #N/A with the reason where the formula goes negative", async () => {
    expect(await value("SABR.VOL", 0.03, 0.03, 20, 0.3, 1, -0.95, 1.5)).toEqual({
      error: "#N/A",
      message: expect.stringMatching(/goes negative/),
    });
  });

  test("a rho in percent gets a hint", async () => {
    expect((await value("SABR.VOL", 90, 100, 1, 2.2, 0.5, -35, 0.7)).message).toMatch(/Did you mean -0.35\?/);
  });
});

test("SKEW.FROMCUMULANTS gives a block's rows, and SKEW.TOCUMULANTS undoes it", async () => {
  const rows = await call("SKEW.FROMCUMULANTS", [[-0.3, 0.4]], 0.2, 0.5, "d1");
  expect(await value("RND.VOL", 100, [["model", "SKEW"], ...Object.entries(market), ...rows])).toBeCloseTo(0.196, 2);
  const coefficients = rows.slice(2).map(([, coefficient]) => [coefficient]);
  expect(await call("SKEW.TOCUMULANTS", coefficients, 0.2, 0.5, "d1")).toEqual([
    ["sigma", expect.closeTo(0.2, 12)],
    ["skew", expect.closeTo(-0.3, 12)],
    ["exkurt", expect.closeTo(0.4, 12)],
  ]);
});

test("RND.DECOMPOSE gives three columns that sum to the density, for a model that is no smile too", async () => {
  const rows = { model: "MERTON", ...market, sigma: 0.14, lambda: 0.8, kappa: -0.1, delta: 0.12 };
  const [[lognormal, level, shape], atTheMoney] = await call("RND.DECOMPOSE", [[80, 100]], Object.entries(rows));
  expect(lognormal + level + shape).toBeCloseTo(distribution(rows).density(80), 15);
  expect(atTheMoney[1]).toBe(0);
});

test("RND.CHECK reports both of Tavin's conditions", async () => {
  expect(Object.fromEntries(await call("RND.CHECK", Object.entries(SVI_ROWS)))).toMatchObject({
    arbitrage: "none",
    local: "holds",
    "local.strike": "none",
    global: "holds",
    "global.integral": expect.closeTo(0, 10),
  });
});
