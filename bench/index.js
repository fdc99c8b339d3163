// npm run bench runs every benchmark in this folder, each in a process of its own. npm run bench -- NAME runs one.
const { spawnSync } = require("node:child_process");
const { readdirSync } = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const all = readdirSync(__dirname)
  .filter((file) => file.endsWith(".js") && file !== "index.js")
  .map((file) => path.basename(file, ".js"));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(" or ")}. Choose from ${all.join(", ")}.`);
  process.exit(2);
}

console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}`);
console.log("A speed-up is the peer's time over ours. A target is met only at an error no larger than the peer's.");
const failed = (asked.length > 0 ? asked : all).filter(
  (name) => spawnSync(process.execPath, [path.join(__dirname, `${name}.js`)], { stdio: "inherit" }).status !== 0,
);
if (failed.length > 0) {
  console.error(`\nThese benchmarks failed: ${failed.join(", ")}.`);
  process.exitCode = 1;
}
