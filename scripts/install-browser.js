// Makes sure that the tests have a browser: one that is here already, or else Debian's, if we may install it.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { findBrowser, NO_BROWSER } = require("./find-browser");

function installChromium() {
  // -n makes sudo fail where it would ask for a password.
  const asRoot = process.getuid() === 0 ? [] : ["sudo", "-n"];
  const [command, ...args] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  const aptGet = (...words) => spawnSync(command, [...args, ...words], { stdio: "inherit" });
  console.log("No browser was found. Trying to install Debian's Chromium.");
  aptGet("update");
  aptGet("install", "--yes", "--no-install-recommends", "chromium", "fonts-liberation");
}

if (!findBrowser() && existsSync("/etc/debian_version")) installChromium();
if (!findBrowser()) {
  console.error(NO_BROWSER);
  process.exitCode = 1;
}
