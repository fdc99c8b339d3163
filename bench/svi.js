// The SVI fit, against QuantLib's and SciPy's. A peer counts on an expiry only if it reaches our error without arbitrage.
const { attempt, findArbitrage, fitChain, StatePriceError } = require("./support/core");
const { distributionOn, evenly, freshSmile, halfYear, smileChain } = require("./support/chains");
const { SOURCE, volError, wholeDay } = require("./support/chains");
const { hasPeer, runPython, runQuantLib } = require("./support/peers");
const { printComparisons, SAME_ERROR } = require("./support/table");
const { mean, race, timed } = require("./support/timing");

async function ours(smile) {
  const chain = smileChain(smile);
  const { seconds, values } = await timed(() => fitChain(chain, "SVI").distribution.values);
  return { seconds, error: volError([smile], "SVI", values) };
}

/** The peer's time and error, if it counts. */
function qualified({ seconds, values: [a, b, rho, m, sigma] }, smile, wanted) {
  const values = { a, b, rho, m, sigma };
  const error = attempt(() => volError([smile], "SVI", values));
  if (error instanceof StatePriceError || error > wanted) return undefined;
  return findArbitrage(distributionOn(smile, "SVI", values)).length === 0 ? { seconds, error } : undefined;
}

function comparison(peerName, ourResults, peerResults, speedUp) {
  const average = (results) => {
    const counted = results.filter((_, index) => peerResults[index]);
    return { seconds: mean(counted.map(({ seconds }) => seconds)), error: mean(counted.map(({ error }) => error)) };
  };
  const count = peerResults.filter(Boolean).length;
  if (count === 0) return [];
  const work = `the ${count} on which the peer counts`;
  return { work, ours: average(ourResults), peerName, peer: average(peerResults), speedUp };
}

async function main() {
  const chains = [halfYear(), ...evenly(wholeDay(), 11)];
  const timeOn = async (chain) => await race({ rounds: 7, warmUps: 0, freshInput: () => freshSmile(chain) }, { ours });
  for (const chain of [...chains, ...chains]) await timeOn(chain);
  const smiles = chains.map(freshSmile);
  const results = [];
  for (const [index, chain] of chains.entries()) {
    results.push({ seconds: (await timeOn(chain)).ours.seconds, error: (await ours(smiles[index])).error });
  }
  const wanted = results.map(({ error }) => SAME_ERROR * error);
  const runs = {
    QuantLib: () => smiles.map((smile, index) => runQuantLib("svi-fit", smile, wanted[index])),
    SciPy: () =>
      runPython(
        "SciPy",
        "svi_scipy.py",
        smiles.map((smile, index) => ({ ...smile, wanted: wanted[index] })),
      ),
  };
  const peers = Object.keys(runs)
    .filter((name) => hasPeer(name, "the SVI fit"))
    .map((name) => [name, runs[name]().map((run, index) => qualified(run, smiles[index], wanted[index]))]);
  const fastest = smiles.map(
    (_, index) => peers.flatMap(([, each]) => each[index] ?? []).sort((one, other) => one.seconds - other.seconds)[0],
  );
  const all = { seconds: mean(results.map(({ seconds }) => seconds)), error: mean(results.map(({ error }) => error)) };
  printComparisons(`SVI fit, the mean over expiries of ${SOURCE}. The error is the RMS in vol.`, [
    { work: `all ${chains.length} expiries`, ours: all },
    ...peers.flatMap(([name, each]) => comparison(name, results, each)),
    ...[comparison("the faster", results, fastest, 1)].flat(),
  ]);
}

main();
