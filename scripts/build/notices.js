// The licences of the packages whose files went into dist/.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LEGAL_FILE = /^(licen[cs]e|notice|copying)/i;
const RULE = "=".repeat(80);

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").replace(/\r\n/g, "\n").trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, and states no licence.`);
  const byAuthor = author ? `, by ${author.name ?? author}` : "";
  return {
    title: `${name} ${version} (${license ?? "see below"})`,
    text: texts.join("\n\n") || `Published under the ${license} licence${byAuthor}, with no licence file.`,
  };
}

/** Each licence's text stands once, under all the packages that carry it. */
function notices(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const titlesByText = new Map();
  for (const { title, text } of [...folders].map(noticeOf).sort((a, b) => (a.title < b.title ? -1 : 1))) {
    titlesByText.set(text, (titlesByText.get(text) ?? new Set()).add(title));
  }
  const sections = [...titlesByText].map(([text, titles]) => [RULE, ...titles, RULE, "", text].join("\n"));
  return `${["StatePrice's scripts include code from these packages.", ...sections].join("\n\n")}\n`;
}

module.exports = { notices };
