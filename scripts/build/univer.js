// Univer is most of the sandbox's weight and never changes between edits, so it is bundled once for each lockfile.
const { createHash } = require("node:crypto");
const { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { ROOT } = require("./common");

/** Each module that the sandbox may import, and its name in the global `UniverModules`. */
const MODULES = {
  "@univerjs/presets": "presets",
  "@univerjs/preset-sheets-core": "sheets",
  "@univerjs/preset-sheets-core/locales/en-US": "english",
};

const ENTRY = [
  ...Object.entries(MODULES).map(
    ([request, name]) =>
      `export ${request.includes("/locales/") ? `{ default as ${name} }` : `* as ${name}`} from "${request}";`,
  ),
  'import "@univerjs/preset-sheets-core/lib/index.css";',
].join("\n");

const externals = Object.fromEntries(
  Object.entries(MODULES).map(([request, name]) => [request, ["UniverModules", name]]),
);

function bundleInto(folder) {
  const { metafile } = esbuild.buildSync({
    absWorkingDir: ROOT,
    stdin: { contents: ENTRY, resolveDir: ROOT },
    outfile: path.join(folder, "univer.js"),
    globalName: "UniverModules",
    define: { "process.env.NODE_ENV": '"production"' },
    target: "es2020",
    bundle: true,
    minify: true,
    metafile: true,
    logLevel: "error",
  });
  const files = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .map((file) => file.slice(file.indexOf("node_modules")));
  writeFileSync(path.join(folder, "inputs.json"), JSON.stringify(files));
}

/** The folder that holds univer.js, univer.css and inputs.json, the list of the files that went into them. */
function univerFolder() {
  const { packages } = JSON.parse(readFileSync(path.join(ROOT, "package-lock.json"), "utf8"));
  const versions = Object.entries(packages).map(([name, { version }]) => name && name + version);
  const key = createHash("sha256").update(readFileSync(__filename)).update(versions.join()).digest("hex");
  const folder = path.join(ROOT, "node_modules/.cache/stateprice", `univer-${key.slice(0, 16)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(path.dirname(folder), { recursive: true });
  // Built aside and then renamed, so that an interrupted build leaves no half-written cache.
  const draft = mkdtempSync(`${folder}-`);
  bundleInto(draft);
  if (existsSync(folder)) rmSync(draft, { recursive: true });
  else renameSync(draft, folder);
  return folder;
}

function univerInputs() {
  return JSON.parse(readFileSync(path.join(univerFolder(), "inputs.json"), "utf8")).map((file) =>
    path.resolve(ROOT, file),
  );
}

module.exports = { externals, univerFolder, univerInputs };
