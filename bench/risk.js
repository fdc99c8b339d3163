// The workloads of Tavin (2011), and the bootstrap of Leon, Mencia and Sentana (2005).
// `node bench/risk.js coverage` measures how often a band holds the truth, instead.
const { once } = require("node:events");
const { isMainThread, parentPort, Worker, workerData } = require("node:worker_threads");
const core = isMainThread ? require("./support/core") : require(workerData);

const DIGITALS = 2000;
const REFITS = 1000;
/** As the pane does, a worker takes a few replicates at a time. */
const CHUNK = 50;
const RUNS = 4;
const TRIALS = 200;
const SMILES = ["SABR", "SVI", "KERNEL"];
const DISTANCES = ["hellinger", "l2", "kl"];

/** Seconds on the clock for each of several bootstraps on one pool. The first includes the workers' start. */
async function onWorkers(count, plan, statistics) {
  const workerData = require.resolve("./.built/core");
  const workers = Array.from({ length: count }, () => new Worker(__filename, { workerData }));
  const times = [];
  for (let run = 1, next = 0; run <= RUNS; run++) {
    const start = performance.now();
    const work = async (worker) => {
      while (next < run * REFITS) {
        worker.postMessage([plan, statistics, (next += CHUNK) - CHUNK, CHUNK]);
        await once(worker, "message");
      }
    };
    await Promise.all(workers.map(work));
    times.push((performance.now() - start) / 1000);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
  return times;
}

async function main() {
  const { freshChain, halfYear, SOURCE, thinned } = require("./support/chains");
  const { duration, printTable } = require("./support/table");
  const { median, timed } = require("./support/timing");
  const chain = halfYear();
  const row = (work, seconds, paper, guide) => [
    work,
    duration(seconds),
    paper,
    duration(guide),
    seconds <= guide ? "yes" : "NO",
  ];

  /** Tavin's smiles have 13 strikes. Each round reads fresh blocks, so that nothing is remembered. */
  async function onSmiles(work) {
    const times = [];
    for (let round = 0; round < 15; round++) {
      const smile = freshChain(thinned(chain, 13));
      const blocks = SMILES.map((model) => core.writeBlock(core.fitChain(smile, model).distribution));
      times.push((await timed(() => work(blocks.map((block) => core.readBlock(block))))).seconds);
    }
    return median(times);
  }

  const strikes = Array.from({ length: DIGITALS }, (_, index) => chain.forward * (0.6 + (0.8 * index) / DIGITALS));
  const digitals = await onSmiles((smiles) => strikes.map((strike) => core.modelRisk(strike, "digital", smiles)));
  const distances = await onSmiles((smiles) =>
    smiles.flatMap((smile) => DISTANCES.map((kind) => core.approximate(smile, "NIG", kind))),
  );

  const fit = core.fitChain(chain, "SNP");
  const statistics = [
    { of: "digital", strikes: strikes.filter((_, index) => index % 100 === 0) },
    { of: "parameters" },
  ];
  const refits = await timed(() => core.bootstrap(fit, statistics, { replicates: REFITS }));
  const failure = refits.values.flat().find((band) => band instanceof Error);
  if (failure) throw failure;
  printTable(`Model risk, on ${SOURCE}. The paper's times are of Matlab in 2011.`, [
    ["work", "CPU time", "the paper's", "guide", "met"],
    row(`${DIGITALS} digitals under each of ${SMILES.join(", ")}`, digitals, "20 s", 0.01),
    row("nine NIG fits: three smiles by three distances", distances, "20 s", 0.3),
    row(`${REFITS} bootstrap refits of SNP to ${chain.quotes.length} quotes`, refits.seconds, "", 10),
  ]);

  const rows = [];
  for (const model of ["SNP", "SMOOTH"]) {
    const plan = core.planBootstrap(core.fitChain(chain, model));
    const [one, two] = [await onWorkers(1, plan, statistics), await onWorkers(2, plan, statistics)];
    const ways = { "the first": (times) => times[0], "later ones": (times) => median(times.slice(1)) };
    for (const [run, of] of Object.entries(ways)) {
      rows.push([model, run, duration(of(one)), duration(of(two)), (of(one) / of(two)).toFixed(2)]);
    }
  }
  printTable(`${REFITS} bootstrap refits, by the clock, so the machine must be idle.`, [
    ["model", "run", "one worker", "two workers", "speed-up"],
    ...rows,
  ]);
}

/** The table of docs/model-risk.md: how often a 90% band holds the truth, on made-up noisy quotes. */
function printCoverage() {
  const { jitter } = require("./support/chains");
  const { printTable } = require("./support/table");
  const normal = () => Math.sqrt(-2 * Math.log(1 - jitter(1) / 2)) * Math.cos(Math.PI * jitter(1));
  const sides = (price) => {
    const half = 0.005 + 0.02 * price;
    const mid = price + 0.4 * half * normal();
    return [mid - half, mid + half];
  };
  const statistics = ["digital", "density"].map((of) => ({ of, strikes: [85, 92, 100, 106, 112] }));
  const cases = [
    ["SABR", { model: "SABR", alpha: 2, beta: 0.5, rho: -0.4, nu: 0.6 }],
    ["SMOOTH", { model: "MERTON", sigma: 0.15, lambda: 0.8, kappa: -0.1, delta: 0.1 }],
  ];
  const rows = cases.flatMap(([model, values]) =>
    Object.entries({ stated: { forward: 100, discount: 0.98 }, "from parity": {} }).map(([name, options]) => {
      const truth = core.readBlock(Object.entries({ forward: 100, t: 0.5, discount: 0.98, ...values }));
      const trials = Array.from({ length: TRIALS }, (_, seed) => {
        const quotes = Array.from({ length: 41 }, (_, index) => 70 + 1.5 * index).map((strike) => [
          strike,
          ...sides(truth.price(strike)),
          ...sides(truth.price(strike, "put")),
        ]);
        const fit = core.fitQuotes(
          [["Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"], ...quotes],
          0.5,
          model,
          options,
        );
        return core.bootstrap(fit, statistics, { ...options, seed, replicates: 59 });
      });
      const cells = statistics.map(({ of, strikes }, statistic) => {
        const shares = strikes.map((strike, at) => {
          const holds = ({ low, high }) => low <= truth[of](strike) && truth[of](strike) <= high;
          return (100 * trials.filter((bands) => holds(bands[statistic][at])).length) / TRIALS;
        });
        const [mean, least, most] = [
          shares.reduce((sum, share) => sum + share) / shares.length,
          Math.min(...shares),
          Math.max(...shares),
        ].map(Math.round);
        return `${mean}% (${least} to ${most})`;
      });
      return [`${values.model}, ${model}`, name, ...cells];
    }),
  );
  printTable(`How often the 90% band holds the truth, in ${TRIALS} trials on MADE-UP quotes.`, [
    ["truth, fit", "forward and discount", "digital", "density"],
    ...rows,
  ]);
}

if (isMainThread) (process.argv[2] === "coverage" ? printCoverage : main)();
else parentPort.on("message", (chunk) => parentPort.postMessage(core.runReplicates(...chunk)));
