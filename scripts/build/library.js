// lib/: the core as a package, with its types, and the stateprice command.
const { execFile } = require("node:child_process");
const { rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const esbuild = require("esbuild");
const { ROOT } = require("./common");

const LIB = path.join(ROOT, "lib");

function declarations() {
  const command = [require.resolve("typescript/bin/tsc"), "--project", path.join(__dirname, "tsconfig.types.json")];
  return promisify(execFile)(process.execPath, command).catch((error) => {
    throw new Error(`The types could not be written.\n${error.stdout}${error.stderr}`);
  });
}

async function buildLibrary() {
  rmSync(LIB, { recursive: true, force: true });
  const scripts = esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: { index: "src/library.ts", cli: "cli/index.ts" },
    outdir: LIB,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "es2022",
    logLevel: "error",
  });
  await Promise.all([scripts, declarations()]);
  // `import` gets the very objects that `require` does, so that instanceof holds in a program that uses both.
  writeFileSync(path.join(LIB, "index.mjs"), 'export * from "./index.js";\n');
  writeFileSync(path.join(LIB, "index.d.mts"), 'export * from "./types/library.js";\n');
}

module.exports = { buildLibrary };
