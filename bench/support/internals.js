// Parts of the core that the package does not export, as for a peer that must be handed the very same problem.
const path = require("node:path");
const esbuild = require("esbuild");
const { BUILT } = require("./peers");

/** One bundle of these modules of src/. Each name is a copy of its own, which a benchmark may patch. */
function loadInternals(name, modules) {
  const outfile = path.join(BUILT, `${name}.js`);
  const contents = modules.map((module) => `export * from "./${module}";`).join("\n");
  const stdin = { contents, resolveDir: path.join(__dirname, "../../src") };
  esbuild.buildSync({ stdin, outfile, bundle: true, packages: "external", platform: "node", target: "es2020" });
  return require(outfile);
}

module.exports = { loadInternals };
