// The whole GH fit, against CVXOPT on just the quadratic programs that the fit solves under positivity.
const { fitChain } = require("./support/core");
const { chainsOf200, freshChain, SOURCE } = require("./support/chains");
const { loadInternals } = require("./support/internals");
const { hasPeer, runPython } = require("./support/peers");
const { printComparisons } = require("./support/table");
const { mean, race, sum, timed } = require("./support/timing");

const watched = loadInternals("gh", ["fitting/fit", "fitting/expansions/gh-program", "fitting/expansions/positivity"]);

function watch(prototype, name, wrapper) {
  const original = prototype[name];
  prototype[name] = function (...values) {
    return wrapper(this, () => original.apply(this, values), ...values);
  };
}

let programs;
let base;
const plain = ({ normal, bound }) => ({ normal: [...normal].slice(0, base.size), bound });

function record(inequalities, { point }) {
  const { design } = base.owner;
  const equalities = base.owner.momentConditions(base.factor).map(plain);
  programs.push({ columns: [...design], equalities, inequalities: inequalities.map(plain), ours: [...point] });
}

watch(watched.GhProgram.prototype, "solve", (owner, solve, factor) => {
  base = { owner, factor, size: owner.size };
  return solve();
});
watch(watched.Positivity.prototype, "solveOnGrid", ({ grid }, solve, program) => {
  const isSolved = solve();
  if (isSolved) record(grid, program);
  return isSolved;
});
// Each round of the proof of positivity is one more program, with the dips that were found among its constraints.
watch(watched.Positivity.prototype, "solveEverywhere", ({ grid }, solve, program) => {
  const inequalities = [...grid];
  watch(program, "addInequality", (_, add, normal, bound) => inequalities.push({ normal, bound }) && add());
  watch(program, "solve", (_, solveAgain) => {
    const status = solveAgain();
    if (status === "optimal") record(inequalities, program);
    return status;
  });
  return solve();
});

/** The programs of a fit, each with our solution. Those that it rules out without positivity are not among them. */
function programsOf(chain) {
  programs = [];
  watched.fitChain(chain, "GH");
  return programs;
}

/** The root mean square of a program's residuals, which are in half-spreads. */
function errorOf({ columns }, point) {
  const rows = columns.length / (point.length + 1);
  const residual = (_, row) => sum([...point, -1].map((value, column) => value * columns[column * rows + row]));
  return Math.hypot(...Array.from({ length: rows }, residual)) / Math.sqrt(rows);
}

async function main() {
  const chains = chainsOf200(5);
  const fitAll = (fresh) => timed(() => fresh.forEach((chain) => fitChain(chain, "GH")));
  const cold = await fitAll(chains);
  const { ours } = await race({ rounds: 7, warmUps: 15, freshInput: () => chains.map(freshChain) }, { ours: fitAll });
  const row = { work: "order 20, 200 quotes", ours: { seconds: ours.seconds / chains.length }, peerName: "CVXOPT" };
  if (hasPeer("CVXOPT", "the GH fit")) {
    const runs = chains.map(freshChain).flatMap((chain) => {
      const job = programsOf(chain);
      return runPython("CVXOPT", "gh_cvxopt.py", job).map((run, index) => ({ ...run, program: job[index] }));
    });
    const solved = runs.filter(({ point }) => point);
    row.work += `, ${Math.round(runs.length / chains.length)} programs`;
    row.ours.error = mean(solved.map(({ program }) => errorOf(program, program.ours)));
    row.peer = {
      seconds: sum(runs.map(({ seconds }) => seconds)) / chains.length,
      error: mean(solved.map(({ program, point }) => errorOf(program, point))),
    };
  }
  printComparisons(
    `GH fit, the mean of ${chains.length} expiries of ${SOURCE}. The error is the programs' RMS in half-spreads.`,
    [
      { ...row, speedUp: 5 },
      { work: "the first fits, while V8 compiles", ours: { seconds: cold.seconds / chains.length } },
    ],
  );
}

main();
