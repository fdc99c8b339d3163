// A SABR fit to 121 vols at beta 1, against QuantLib's SABRInterpolation.
const { fitChain, fitProblem, fitterOf, Options, SABR } = require("./support/core");
const { asSent, cell, loadAddIn } = require("./support/add-in");
const { freshSmile, halfYear, smileCells, smileChain, SOURCE, thinned, volError } = require("./support/chains");
const { hasPeer, runQuantLib } = require("./support/peers");
const { printComparisons } = require("./support/table");
const { mean, race, timed } = require("./support/timing");

const FITS = 100;

const side = (run) => async (smiles) => {
  const { seconds, values } = await run(smiles);
  const errors = values.map(({ alpha, rho, nu }, at) => volError([smiles[at]], "SABR", { alpha, beta: 1, rho, nu }));
  return { seconds: seconds / FITS, error: mean(errors) };
};

function inCore(smiles) {
  const chains = smiles.map(smileChain);
  return timed(() => chains.map((chain) => fitChain(chain, "SABR", "beta=1").distribution.values));
}

/** Like for like with QuantLib, which looks for no arbitrage and prices nothing. */
function bySolver(smiles) {
  const [chains, options] = [smiles.map(smileChain), Options.from("beta=1")];
  return timed(() => chains.map((chain) => fitterOf(SABR).fit(fitProblem(chain, SABR, options)).values));
}

async function byFormula(fit, smiles) {
  const calls = smiles.map((smile) => [asSent(smileCells(smile)), smile.t, 1, cell(`forward=${smile.forward}`)]);
  const { seconds, values } = await timed(() => Promise.all(calls.map((call) => fit(...call))));
  return { seconds, values: values.map(Object.fromEntries) };
}

function byQuantLib(smiles) {
  const { seconds, values } = runQuantLib("sabr-fit", smiles);
  const valuesAt = (_, at) => ({ alpha: values[3 * at], rho: values[3 * at + 1], nu: values[3 * at + 2] });
  return { seconds, values: smiles.map(valuesAt) };
}

async function main() {
  const addIn = loadAddIn();
  const chain = thinned(halfYear(), 121);
  const { solver, core, formula, peer } = await race(
    { rounds: 15, warmUps: 20, freshInput: () => Array.from({ length: FITS }, () => freshSmile(chain)) },
    {
      solver: side(bySolver),
      core: side(inCore),
      formula: side((smiles) => byFormula(addIn["SABR.FIT"], smiles)),
      peer: hasPeer("QuantLib", "the SABR fit") && side(byQuantLib),
    },
  );
  printComparisons(`SABR fit at beta 1 to ${chain.quotes.length} vols from ${SOURCE}. The error is the RMS in vol.`, [
    { work: "in the core, the fit alone", ours: solver, peerName: "QuantLib", peer, speedUp: 1 },
    { work: "with diagnostics and a scan for arbitrage", ours: core, peerName: "QuantLib", peer, speedUp: 1 },
    { work: "SABR.FIT, from cells to a block", ours: formula, peerName: "QuantLib", peer, speedUp: 0.5 },
  ]);
}

main();
