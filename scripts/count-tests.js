// Prints the closing line of .ci/run from Jest's results. A file that could not be run counts as one failure.
const { readFileSync } = require("node:fs");

const {
  numPassedTests: passed = 0,
  numFailedTests = 0,
  numRuntimeErrorTestSuites = 0,
  numPendingTests = 0,
  numTodoTests = 0,
} = JSON.parse(readFileSync(process.argv[2], "utf8") || "{}");
const failed = numFailedTests + numRuntimeErrorTestSuites;
const skipped = numPendingTests + numTodoTests;

if (skipped > 0) console.log(`${skipped} skipped`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = passed > 0 && failed === 0 ? 0 : 1;
