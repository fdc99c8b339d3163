// Heston's calibration to one expiry and to a surface, against QuantLib's analytic engine and Levenberg-Marquardt.
const { fitExpiries } = require("./support/core");
const { evenly, freshSmile, halfYear, smileChain, SOURCE, thinned, volError, wholeDay } = require("./support/chains");
const { hasPeer, runQuantLib } = require("./support/peers");
const { printComparisons } = require("./support/table");
const { race, timed } = require("./support/timing");

async function ours(smiles) {
  const readings = smiles.map((smile) => ({ chain: smileChain(smile) }));
  const { seconds, values } = await timed(() => fitExpiries(readings, "HESTON").slices[0].distribution.values);
  return { seconds, error: volError(smiles, "HESTON", values) };
}

function byQuantLib(smiles) {
  const { seconds, values } = runQuantLib("heston-fit", smiles);
  return { seconds, error: values[0] };
}

async function main() {
  const peer = hasPeer("QuantLib", "the Heston fits") && byQuantLib;
  const laterExpiries = wholeDay().filter(({ t }) => t > 0.05);
  const cases = {
    "one expiry, 121 vols": [thinned(halfYear(), 121)],
    "a surface, 8 expiries of 30 vols": evenly(laterExpiries, 8).map((chain) => thinned(chain, 30)),
  };
  const rows = [];
  for (const [work, chains] of Object.entries(cases)) {
    const freshInput = () => chains.map(freshSmile);
    const results = await race({ rounds: 3, warmUps: 30, freshInput }, { ours, peer });
    rows.push({ work, ...results, peerName: "QuantLib", speedUp: 50 });
  }
  printComparisons(`Heston fit to ${SOURCE}. The error is the RMS in vol.`, rows);
}

main();
