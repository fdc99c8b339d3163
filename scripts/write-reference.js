// Writes docs/functions.md. A test fails when it is out of date.
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { readCatalog } = require("./build/metadata");
const { referenceMarkdown } = require("./build/reference");

writeFileSync(path.join(__dirname, "../docs/functions.md"), referenceMarkdown(readCatalog()));
