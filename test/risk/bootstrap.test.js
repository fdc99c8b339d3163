import { bootstrap, fitChain, planBootstrap, readChain, runReplicates, summariseBootstrap } from "../../src";
import { evenStrikes, madeUpChain } from "../support/made-up";
import { expectNear, made, normalStream } from "./blocks";

const halfSpread = (price) => 0.005 + 0.02 * price;
const DIGITALS = [{ of: "digital", strikes: [85, 100, 112] }];

function noisyFit(model, seed, count = 41) {
  const [source, normal] = [made(model), normalStream(seed)];
  const noise = (price) => 0.4 * halfSpread(price) * normal();
  return fitChain(madeUpChain(source, { strikes: evenStrikes(source, count, 0.01), halfSpread, noise }), model);
}

describe("a bootstrap of made-up quotes", () => {
  test("gives the same replicates however it is cut up, also from a copy of its plan", () => {
    const plan = planBootstrap(noisyFit("SABR", 1), "", 5);
    const copy = JSON.parse(JSON.stringify(plan));
    const [later, earlier] = [runReplicates(copy, DIGITALS, 4, 6), runReplicates(copy, DIGITALS, 0, 4)];
    expect([...earlier, ...later]).toEqual(runReplicates(plan, DIGITALS, 0, 10));
  });

  test("depends on its seed", () => {
    const run = (seed) => bootstrap(noisyFit("BLACK", 1), DIGITALS, { seed, replicates: 20 });
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  test("keeps each error in its own bucket of moneyness", () => {
    const { pools, buckets, chain } = planBootstrap(noisyFit("BLACK", 1));
    expect(pools[0].length).toBe(chain.quotes.filter(({ strike }) => 100 / strike < 0.94).length);
    expect(pools.map((pool) => pool.length)).toEqual(
      pools.map((_, at) => buckets.filter((each) => each === at).length),
    );
  });

  test("gives a standard error that is the scatter of fits to fresh quotes", () => {
    const sigmas = Array.from({ length: 400 }, (_, seed) => noisyFit("BLACK", seed).distribution.values.sigma);
    const scatter = Math.sqrt(sigmas.reduce((sum, sigma) => sum + (sigma - 0.2) ** 2, 0) / sigmas.length);
    const errors = [1, 2, 3, 4, 5, 6].map((seed) => bootstrap(noisyFit("BLACK", seed), [{ of: "parameters" }])[0][0]);
    expectNear(errors.reduce((sum, band) => sum + band.standardError, 0) / 6 / scatter, 1, 0.15);
  });

  test("has a 90% band that covers the true digital in 80% to 97% of trials", () => {
    const covered = Array.from({ length: 80 }, (_, seed) => {
      const [bands] = bootstrap(noisyFit("SABR", seed, 25), DIGITALS, { seed, replicates: 59 });
      const truths = DIGITALS[0].strikes.map((strike) => made("SABR").digital(strike));
      return bands.map(({ low, high }, index) => low <= truths[index] && truths[index] <= high);
    }).flat();
    const share = covered.filter(Boolean).length / covered.length;
    expect(share).toBeGreaterThanOrEqual(0.8);
    expect(share).toBeLessThanOrEqual(0.97);
  });

  test.each([
    ["JUMP", "JUMP", ""],
    ["MIXTURE", "SMOOTH", "forward=100; discount=0.98"],
  ])("covers a true %s as often with %s, from a table of noisy calls and puts (%s)", (truth, model, options) => {
    const source = made(truth);
    const covered = Array.from({ length: 40 }, (_, seed) => {
      const normal = normalStream(seed);
      const sides = (price) => {
        const mid = price + 0.4 * halfSpread(price) * normal();
        return [mid - halfSpread(price), mid + halfSpread(price)];
      };
      const row = (strike) => [strike, ...sides(source.price(strike)), ...sides(source.price(strike, "put"))];
      const table = [
        ["Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"],
        ...evenStrikes(source, 31, 0.01).map(row),
      ];
      const fit = fitChain(readChain(table, 0.5, options), model);
      const [bands] = bootstrap(fit, DIGITALS, `${options}; seed=${seed}; replicates=20`);
      const truths = DIGITALS[0].strikes.map((strike) => source.digital(strike));
      return bands.map(({ low, high }, index) => low <= truths[index] && truths[index] <= high);
    }).flat();
    const share = covered.filter(Boolean).length / covered.length;
    expect(share).toBeGreaterThanOrEqual(0.8);
    expect(share).toBeLessThanOrEqual(0.97);
  });

  test("leaves a pinned parameter where it is", () => {
    const fit = fitChain(noisyFit("SABR", 1).chain, "SABR", "rho=-0.4");
    const [bands] = bootstrap(fit, [{ of: "parameters" }], "rho=-0.4; replicates=20");
    expect(bands).toContainEqual({ estimate: -0.4, standardError: 0, low: -0.4, high: -0.4 });
  });

  test("does not count a change of SNP's sign as an error", () => {
    const fit = noisyFit("SNP", 1);
    const plan = planBootstrap(fit);
    const flipped = { ...plan, values: { ...plan.values, theta: plan.values.theta.map((each) => -each) } };
    const [[[, theta0]]] = runReplicates(flipped, [{ of: "parameters" }], 0, 1);
    expect(Math.sign(theta0)).toBe(Math.sign(flipped.values.theta[0]));
  });

  test("is refused for a fit with as many parameters as quotes", () => {
    expect(() => planBootstrap(noisyFit("SABR", 1, 3))).toThrow(/too closely/);
  });

  test("gives no band if more than a tenth of the refits fail", () => {
    const plan = planBootstrap(noisyFit("BLACK", 1));
    const [[band]] = summariseBootstrap(plan, DIGITALS, [...runReplicates(plan, DIGITALS, 0, 8), null, null]);
    expect(band.message).toMatch(/Only 8 of 10 refits/);
  });
});
