// The whole GH fit, against CVXOPT on just the quadratic programs that the fit solves under positivity.
const { fitChain } = require("../lib");
const { chainsOf200, freshChain, SOURCE } = require("./support/chains");
const { loadInternals } = require("./support/internals");
const { hasPeer, runPython } = require("./support/peers");
const { printComparisons } = require("./support/table");
const { mean, race, sum, timed } = require("./support/timing");

const watched = loadInternals("gh", ["fitting/fit", "fitting/expansions/gh-program"]);

/** The programs of a fit, each with our solution. Those that it rules out without positivity are not among them. */
function programsOf(chain) {
  const { prototype } = watched.GhProgram;
  const { solve } = prototype;
  const job = { programs: [] };
  prototype.solve = function (factor, where, ...rest) {
    const solution = solve.call(this, factor, where, ...rest);
    if (!solution || where !== "grid") return solution;
    const { size, design, positivity } = this;
    const moments = this.momentConditions(factor);
    job.normals = positivity.grid.map(({ normal }) => [...normal.slice(0, size)]);
    job.bounds = positivity.grid.map(({ bound }) => bound);
    job.programs.push({
      columns: [...design],
      equalities: moments.map(({ normal }) => normal),
      values: moments.map(({ bound }) => bound),
      ours: [...solution.coefficients],
    });
    return solution;
  };
  watched.fitChain(chain, "GH");
  prototype.solve = solve;
  return job;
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
  const { ours } = await race({ rounds: 7, warmUps: 4, freshInput: () => chains.map(freshChain) }, { ours: fitAll });
  const row = { work: "order 20, 200 quotes", ours: { seconds: ours.seconds / chains.length }, peerName: "CVXOPT" };
  if (hasPeer("CVXOPT", "the GH fit")) {
    const runs = chains.map(freshChain).flatMap((chain) => {
      const job = programsOf(chain);
      return runPython("CVXOPT", "gh_cvxopt.py", job).map((run, index) => ({ ...run, program: job.programs[index] }));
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
    [{ ...row, speedUp: 5 }],
  );
}

main();
