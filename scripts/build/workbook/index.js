// dist/example.xlsx. Each formula is saved with its result, so the workbook reads well before the add-in loads.
const { loadFunctions } = require("./functions");
const { exampleBook } = require("./example");
const { xlsxOf } = require("./xlsx");

/** `dist` holds the built functions, which work out the results. */
async function exampleWorkbook(dist) {
  return xlsxOf(await exampleBook(loadFunctions(dist)));
}

module.exports = { exampleWorkbook };
