// Implied vol over a range, against QuantLib's solver at an accuracy of 1e-12.
const { blackImpliedVol, blackPrice } = require("./support/core");
const { asSent, column, loadAddIn } = require("./support/add-in");
const { jitter, SOURCE, wholeDay } = require("./support/chains");
const { hasPeer, runQuantLib } = require("./support/peers");
const { printComparisons } = require("./support/table");
const { largest, race, timed } = require("./support/timing");

const COUNT = 10_000;

async function main() {
  const addIn = loadAddIn();
  const quotes = wholeDay().flatMap(({ quotes, forward, t }) => quotes.map((quote) => ({ ...quote, forward, t })));
  const options = Array.from({ length: COUNT }, (_, index) => quotes[index % quotes.length]);
  const [strikes, forwards, times, types] = ["strike", "forward", "t", "type"].map((key) => options.map((o) => o[key]));
  const freshInput = () => {
    const vols = options.map(({ vol }) => vol * jitter(0.01));
    return { vols, prices: vols.map((vol, at) => blackPrice(strikes[at], forwards[at], times[at], vol, types[at])) };
  };
  const side = (run) => async (input) => {
    const { seconds, values } = await run(input.prices);
    return { seconds: seconds / COUNT, error: largest(values.flat().map((vol, at) => Math.abs(vol - input.vols[at]))) };
  };
  const { core, formula, peer } = await race(
    { rounds: 15, warmUps: 10, freshInput },
    {
      core: side((prices) =>
        timed(() => prices.map((price, at) => blackImpliedVol(price, strikes[at], forwards[at], times[at], types[at]))),
      ),
      formula: side((prices) => {
        const ranges = asSent([prices, strikes, forwards, times, types].map(column));
        return timed(() => addIn["BLACK.IV"](...ranges, null));
      }),
      peer:
        hasPeer("QuantLib", "implied vol") &&
        side((prices) => runQuantLib("implied-vol", prices, strikes, forwards, times)),
    },
  );
  printComparisons(`Implied vol, each of ${COUNT} from ${SOURCE}. The error is the largest in vol.`, [
    { work: "in the core", ours: core, peerName: "QuantLib", peer, speedUp: 2 },
    { work: "BLACK.IV over a range", ours: formula, peerName: "QuantLib", peer, speedUp: 2 },
  ]);
}

main();
