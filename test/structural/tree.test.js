import { checkDistribution, fitChain, impliedTree, momentsOf, terminalNodes, writeBlock } from "../../src";
import { startExcel } from "../support/excel";
import { evenStrikes, madeUpChain } from "../support/made-up";
import { blockOf, relativeError } from "./support";

const DISTANCES = ["squares", "absolute", "relative", "entropy"];
const source = blockOf("HESTON", { t: 0.5, discount: 0.98, v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.5, rho: -0.6 });
const chain = madeUpChain(source, { strikes: evenStrikes(source, 21), halfSpread: (price) => 0.02 * price });
const typed = blockOf("TREE", { spacing: Math.LN2, probability0: 0.25, probability1: 0.5, probability2: 0.25 });

describe("a TREE block", () => {
  test("sets its nodes' level so that the mean is the forward", () => {
    expect(terminalNodes(typed).map(({ forward }) => forward)).toEqual(
      [400 / 9, 800 / 9, 1600 / 9].map((price) => expect.closeTo(price, 11)),
    );
  });

  test("spreads each node as a lognormal 0.7 spacings wide", () => {
    const node = (forward) => blockOf("BLACK", { forward, sigma: 0.7 * Math.LN2 }).price(110);
    expect(typed.price(110)).toBeCloseTo(node(400 / 9) / 4 + node(800 / 9) / 2 + node(1600 / 9) / 4, 11);
  });

  test("needs probabilities that sum to 1", () => {
    expect(() => blockOf("TREE", { spacing: 0.1, probability0: 0.5, probability1: 0.4 })).toThrow(/sum to 0.9/);
  });
});

describe("the fit, on made-up quotes", () => {
  const fits = Object.fromEntries(
    DISTANCES.map((distance) => [distance, fitChain(chain, "TREE", { distance, steps: 60 })]),
  );

  test.each(DISTANCES)("under %s prices every quote inside its spread, with mass 1 and mean F", (distance) => {
    const { status, quality, distribution } = fits[distance];
    expect([status, quality.inside]).toEqual(["ok", 1]);
    expect(checkDistribution(distribution)).toMatchObject({ mass: expect.closeTo(1, 10), mean: expect.closeTo(1, 10) });
  });

  test.each(DISTANCES)("under %s is nearer the prior, by that distance, than the other three", (distance) => {
    // With spreads that wide no quote binds, so the fit is the prior.
    const loose = { ...chain, quotes: chain.quotes.map((quote) => ({ ...quote, bid: -100, ask: 200 })) };
    const prior = fitChain(loose, "TREE", "distance=relative; steps=60").distribution.values.probability;
    const term = {
      squares: (p, q) => (p - q) ** 2,
      absolute: (p, q) => Math.abs(p - q),
      relative: (p, q) => (p - q) ** 2 / Math.max(q, 1e-9),
      entropy: (p, q) => p * Math.log(p / Math.max(q, 1e-9)),
    }[distance];
    const measure = (name) =>
      fits[name].distribution.values.probability.reduce((sum, p, node) => sum + term(p, prior[node]), 0);
    for (const other of DISTANCES.filter((name) => name !== distance))
      expect(measure(distance)).toBeLessThan(measure(other));
  });

  test("matches quotes without a spread to 0.01 vol points", () => {
    expect(fitChain(madeUpChain(source), "TREE").quality.volRmse).toBeLessThan(1e-4);
  });

  test.each(DISTANCES)("under %s misses only the quote that is an arbitrage, and says so", (distance) => {
    const dear = ({ price, bid, ask, ...rest }) => ({ ...rest, price: 1.6 * price, bid: 1.6 * bid, ask: 1.6 * ask });
    const quotes = chain.quotes.map((quote, index) => (index === 12 ? dear(quote) : quote));
    const fit = fitChain({ ...chain, quotes }, "TREE", { distance, steps: 60 });
    expect(fit.status).toMatch(/^no tree of 60 steps .* misses 1 quote$/);
  });

  test("is not thrown by a grid of vols whose far prices are all but zero", () => {
    const strikes = Array.from({ length: 41 }, (_, index) => 80 + index);
    const fit = fitChain(madeUpChain(blockOf("BLACK", { sigma: 0.15, t: 0.005 }), { strikes }), "TREE");
    expect(fit.status).not.toMatch(/converge|misses/);
    expect(fit.distribution.vol(101)).toBeCloseTo(0.15, 3);
  });

  test.each(DISTANCES)("under %s puts no speck of probability far beyond the quotes", (distance) => {
    const long = blockOf("SVI", { t: 2, a: 0.1, b: 0.15, rho: -0.2, m: 0.1, sigma: 0.4 });
    const few = madeUpChain(long, { strikes: evenStrikes(long, 11, 0.05), halfSpread: (price) => 0.01 * price });
    const { status, distribution } = fitChain(few, "TREE", { distance });
    expect(status).toBe("ok");
    expect(distribution.price(2000)).toBeLessThan(1e-4);
    expect(momentsOf(distribution).kurtosis).toBeLessThan(40);
  });

  test("with many steps, leaves no trace of the solver on nodes at 1,000 times the forward", () => {
    const wide = blockOf("BLACK", { sigma: 0.3, t: 4 });
    const { distribution } = fitChain(madeUpChain(wide, { strikes: evenStrikes(wide, 7, 0.05) }), "TREE", "steps=400");
    expect(momentsOf(distribution).kurtosis).toBeLessThan(3 * momentsOf(wide).kurtosis);
  });

  test("holds a pinned spacing, and refuses a pinned probability", () => {
    const fit = fitChain(chain, "TREE", "spacing=0.03");
    expect([fit.distribution.values.spacing, fit.quality.inside]).toEqual([0.03, 1]);
    expect(() => fitChain(chain, "TREE", "probability3=0.1")).toThrow(/can't pin probability3/);
  });
});

describe("the tree behind a block", () => {
  test("rolled forward from the forward, gives the terminal probabilities", () => {
    const tree = impliedTree(fitChain(chain, "TREE", "steps=40").distribution);
    let reached = [1];
    for (const nodes of tree.slice(0, -1)) {
      const moved = (node, up) => (nodes[node] ? reached[node] * (up ? nodes[node].up : 1 - nodes[node].up) : 0);
      reached = Array.from({ length: nodes.length + 1 }, (_, node) => moved(node, false) + moved(node - 1, true));
    }
    expect(tree[0][0].forward).toBeCloseTo(100, 10);
    expect(reached).toEqual(tree.at(-1).map(({ probability }) => expect.closeTo(probability, 13)));
  });

  test("of a flat vol has that local vol", () => {
    const flat = madeUpChain(blockOf("BLACK", { sigma: 0.2 }), { halfSpread: (price) => 0.05 * price });
    const likely = impliedTree(fitChain(flat, "TREE").distribution)
      .slice(0, -1)
      .flat()
      .filter(({ probability }) => probability > 0.01);
    // The spread of the terminal nodes holds the rest of the variance.
    expect(Math.max(...likely.map(({ vol }) => relativeError(vol, 0.2)))).toBeLessThan(0.015);
  });
});

describe("in Excel", () => {
  const excel = startExcel();

  test("TREE.PROBABILITIES lists the terminal nodes", async () => {
    const [header, lowest, ...rest] = await excel.call("TREE.PROBABILITIES", writeBlock(typed));
    expect([header, lowest, rest.length]).toEqual([
      ["node", "price", "probability"],
      [0, expect.closeTo(400 / 9, 11), 0.25],
      2,
    ]);
  });

  test("TREE.NODES lists every node, with no move from the last step", async () => {
    const rows = await excel.call("TREE.NODES", writeBlock(typed));
    expect(rows).toHaveLength(7);
    expect(rows[1]).toEqual([0, 0, 0, expect.closeTo(100, 11), 1, 0.5, expect.closeTo(Math.LN2 * Math.SQRT1_2, 12)]);
    expect(rows[6].slice(-2)).toEqual(["", ""]);
  });

  test("a block of another model is #VALUE!, with the remedy", async () => {
    const result = await excel.call("TREE.NODES", writeBlock(source));
    expect(result).toEqual({ error: "#VALUE!", message: expect.stringMatching(/must be a TREE, but is HESTON/) });
  });
});
