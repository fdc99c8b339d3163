// Finds a Chrome, Edge or Chromium for the browser tests.
const { existsSync } = require("node:fs");
const { homedir } = require("node:os");
const path = require("node:path");

const COMMANDS = ["chromium", "google-chrome", "google-chrome-stable", "microsoft-edge", "chromium-browser"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "Chromium/Application/chrome.exe",
];

const NO_BROWSER =
  "The browser tests need Chrome, Edge or Chromium. Install one (on Debian: sudo apt-get install chromium), or set CHROME_PATH to its program.";

function candidates({ PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": PROGRAMFILES_X86 }) {
  const within = (folders, names) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => path.join(folder, name)));
  return [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...within(
      ["/Applications", path.join(homedir(), "Applications")],
      MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`),
    ),
    ...within([PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA], WINDOWS_PROGRAMS),
  ];
}

function findBrowser(environment = process.env) {
  const chosen = environment.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}, and there is no such file.`);
  return chosen || candidates(environment).find((file) => existsSync(file));
}

module.exports = { NO_BROWSER, findBrowser };
