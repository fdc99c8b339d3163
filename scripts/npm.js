const { spawnSync } = require("node:child_process");

/** Runs npm. On Windows it is a batch file, which needs a shell, so prefer the script of the npm that started us. */
function npm(args, options = {}) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return spawnSync(process.execPath, [script, ...args], options);
  return spawnSync("npm", args, { shell: process.platform === "win32", ...options });
}

module.exports = { npm };
