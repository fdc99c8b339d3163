// Installs the packages, unless node_modules already matches the lockfile. It runs before any package is there.
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { npm } = require("./npm");

const ROOT = path.join(__dirname, "..");
const OLDEST_NODE = 20;

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

function isInstalled([folder, { version, optional, devOptional }]) {
  const file = path.join(ROOT, folder, "package.json");
  return existsSync(file) ? readJson(file).version === version : Boolean(optional || devOptional);
}

if (parseInt(process.versions.node, 10) < OLDEST_NODE) {
  console.error(`StatePrice needs Node.js ${OLDEST_NODE} or later, and this is ${process.version}.`);
  process.exit(1);
}

const locked = Object.entries(readJson(path.join(ROOT, "package-lock.json")).packages).filter(([folder]) => folder);
if (!locked.every(isInstalled)) {
  console.log("Installing the packages. This is needed only once.");
  // No package needs its install script, and ours would only build, which comes next.
  const { status, error } = npm(["ci", "--include=dev", "--ignore-scripts"], { cwd: ROOT, stdio: "inherit" });
  if (error) throw error;
  process.exitCode = status ?? 1;
}
