// npm run excel: serves the add-in over HTTPS, and sideloads it into desktop Excel until Ctrl+C.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { logErrorMessage } = require("office-addin-cli");
const { npm } = require("./npm");

/** Fetched on demand, because it needs keytar, whose native build fails on a bare Linux. */
const SIDELOADER = "office-addin-debugging@7.0.0";
const ROOT = path.join(__dirname, "..");

function sideloader(...args) {
  const words = ["exec", "--yes", `--package=${SIDELOADER}`, "--", "office-addin-debugging", ...args];
  return npm(words, { cwd: ROOT, stdio: "inherit" }).status === 0;
}

/** The server first speaks once it listens, with its address; the certificate's installer may speak before that. */
function untilListening(server) {
  return new Promise((resolve, reject) => {
    server.stdout.pipe(process.stdout);
    server.stdout.on("data", (text) => String(text).includes("https://localhost") && resolve());
    server.on("exit", () => reject(new Error("The server did not start.")));
  });
}

async function sideload(platform = process.platform) {
  if (platform !== "win32" && platform !== "darwin") {
    throw new Error("Desktop Excel runs on Windows and macOS. For Excel on the web, run npm start -- --https.");
  }
  const command = [path.join(ROOT, "lib/cli.js"), "serve", "--https"];
  const server = spawn(process.execPath, command, { stdio: ["inherit", "pipe", "inherit"] });
  await untilListening(server);
  try {
    if (!sideloader("start", "manifest.xml", "desktop", "--app", "excel", "--no-debug")) {
      throw new Error("Microsoft's tools could not sideload the add-in. docs/deploy.md says how to do it by hand.");
    }
    await Promise.race([once(process, "SIGINT"), once(server, "exit")]);
    sideloader("stop", "manifest.xml");
  } finally {
    server.kill();
  }
}

if (require.main === module) {
  sideload().catch((error) => {
    logErrorMessage(error);
    process.exitCode = 1;
  });
}

module.exports = { sideload };
