// Parts of the core that the library does not export, for a peer that must be handed the very same problem.
const path = require("node:path");
const esbuild = require("esbuild");
const { BUILT } = require("./peers");

/** One bundle of these modules of src/, apart from lib/, so that a benchmark may patch it. */
function loadInternals(name, modules) {
  const outfile = path.join(BUILT, `${name}.js`);
  const contents = modules.map((module) => `export * from "./${module}";`).join("\n");
  const stdin = { contents, resolveDir: path.join(__dirname, "../../src") };
  esbuild.buildSync({ stdin, outfile, bundle: true, packages: "external", platform: "node", target: "es2020" });
  return require(outfile);
}

module.exports = { loadInternals };
