// npm run build: the add-in and the sandbox in dist/, and the library and the command in lib/.
const { copyFileSync, rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const { logErrorMessage } = require("office-addin-cli");
const webpack = require("webpack");
const { ROOT } = require("./common");
const { buildLibrary } = require("./library");
const { notices } = require("./notices");
const { univerInputs } = require("./univer");
const { exampleWorkbook } = require("./workbook");

async function buildAddIn() {
  const dist = path.join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  const result = await promisify(webpack)(require("../../webpack.config"));
  if (result.hasErrors()) throw new Error(result.toString("errors-only"));
  if (result.hasWarnings()) console.warn(result.toString("errors-warnings"));
  const modules = result.stats.flatMap(({ compilation }) => [...compilation.modules]);
  const files = modules.flatMap((module) => module.modules ?? module).flatMap(({ resource }) => resource ?? []);
  writeFileSync(path.join(dist, "THIRD-PARTY-NOTICES.txt"), notices([...files, ...univerInputs()]));
  copyFileSync(path.join(ROOT, "LICENSE"), path.join(dist, "LICENSE.txt"));
  writeFileSync(path.join(dist, "example.xlsx"), await exampleWorkbook(dist));
}

// On stderr, so that the output of `npm pack`, which builds, stays the name of its file.
console.error("Building dist/ and lib/.");
Promise.all([buildLibrary(), buildAddIn()]).catch((error) => {
  logErrorMessage(error);
  process.exitCode = 1;
});
