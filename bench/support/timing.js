// Times are of the CPU, so that another program on the machine matters little. Ours include V8's collector and compiler.

const v8 = require("node:v8");
const vm = require("node:vm");

v8.setFlagsFromString("--expose-gc");
const collectGarbage = vm.runInNewContext("gc");

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function timed(work) {
  const start = cpuSeconds();
  const values = await work();
  return { seconds: cpuSeconds() - start, values };
}

const median = (values) => [...values].sort((first, second) => first - second)[values.length >> 1];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

/**
 * Runs the sides in turn, round after round, each round on a fresh input that they all share. A side resolves to its
 * seconds and its error, and gets back the median of the one and the mean of the other. `peer` is spared the rounds that
 * warm up V8, and may be false.
 */
async function race({ rounds, warmUps, freshInput }, sides) {
  const results = new Map(Object.keys(sides).flatMap((name) => (sides[name] ? [[name, []]] : [])));
  for (let round = -warmUps; round < rounds; round++) {
    const input = freshInput();
    for (const [name, list] of results) {
      // One side is not charged for the garbage of the one before. A forced full collection would discard compiled code.
      collectGarbage({ type: "minor" });
      if (round >= 0) list.push(await sides[name](input));
      else if (name !== "peer") await sides[name](input);
    }
  }
  const summary = (list) => ({
    seconds: median(list.map(({ seconds }) => seconds)),
    error: mean(list.map(({ error }) => error)),
  });
  return Object.fromEntries([...results].map(([name, list]) => [name, summary(list)]));
}

module.exports = { collectGarbage, largest, mean, median, race, sum, timed };
