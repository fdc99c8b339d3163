// A ladder of single-cell formulas on one block, against one formula that spills the same ladder.
const { fitChain, writeBlock } = require("./support/core");
const { asSent, cell, column, loadAddIn } = require("./support/add-in");
const { freshChain, halfYear, jitter, SOURCE } = require("./support/chains");
const { printComparisons } = require("./support/table");
const { largest, race, timed } = require("./support/timing");

const COUNT = 10_000;
/** Excel sends calls in batches, and each call has its own copy of the block. */
const BATCH = 100;

async function main() {
  const digital = loadAddIn()["RND.DIGITAL"];
  const chain = halfYear();
  const rows = [];
  for (const model of ["SMOOTH", "GH", "SABR", "HESTON"]) {
    const freshInput = () => {
      const strikes = Array.from({ length: COUNT }, () => chain.forward * jitter(0.25));
      const fit = fitChain(freshChain(chain), model);
      const block = writeBlock(fit.distribution, fit);
      return { strikes, block, exact: strikes.map((strike) => fit.distribution.digital(strike)) };
    };
    const errorOf = (values, exact) => largest(values.flat(2).map((value, index) => Math.abs(value - exact[index])));
    const singles = async ({ strikes, block, exact }) => {
      const [text, values] = [JSON.stringify(block), []];
      let seconds = 0;
      for (let first = 0; first < COUNT; first += BATCH) {
        const calls = strikes.slice(first, first + BATCH).map((strike) => [cell(strike), JSON.parse(text)]);
        const run = await timed(() => calls.map((call) => digital(call[0], call[1], null)));
        seconds += run.seconds;
        values.push(...run.values);
      }
      return { seconds, error: errorOf(values, exact) };
    };
    const spill = async ({ strikes, block, exact }) => {
      const ranges = asSent([column(strikes), block]);
      const { seconds, values } = await timed(() => digital(...ranges, null));
      return { seconds, error: errorOf(values, exact) };
    };
    const results = await race({ rounds: 7, warmUps: 3, freshInput }, { singles, spill });
    rows.push({ work: model, ours: results.singles, peerName: "one spill", peer: results.spill, speedUp: 1 / 5 });
  }
  printComparisons(
    `${COUNT} single-cell RND.DIGITAL calls on a block fitted to ${SOURCE}. The error is from the core's.`,
    rows,
  );
}

main();
