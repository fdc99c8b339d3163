// What the example workbook holds: a chain, a fit, a ladder of digitals and model risk, all following one paste.
const { exampleQuoteCells } = require("tsx/cjs/api").require("../../../example/quotes.ts", __filename);
const { Sheet } = require("./sheet");

const DAYS_TO_EXPIRIES = [35, 91, 182];
/** Room for the whole of Cboe's SPX download. */
const QUOTES_RANGE = "A1:Z12000";
const RUNGS = 21;
const OTHER_MODELS = ["SVI", "GH", "HESTON"];

const [TITLE, NOTE, HEADING, HEADER, INPUT, RIGHT] = ["title", "note", "heading", "header", "input", "right"].map(
  (style) => ({ style }),
);
const [DATE, PRICE, DIGITAL, PERCENT] = ["yyyy-mm-dd", "#,##0.00", "0.0000", "0.0%"].map((format) => ({ format }));

function quotesSheet({ addSheet, define }) {
  const sheet = addSheet("Quotes", [12, 12, 10, 10, 10, 10, 10]);
  const label = "Made-up quotes, not market data. Clear all these cells, and paste your own chain at A1.";
  const [header, ...rows] = exampleQuoteCells(DAYS_TO_EXPIRIES);
  sheet.put("A1", label, NOTE);
  sheet.put("A2", [header], HEADER);
  sheet.put("A3", rows);
  sheet.dress(`A3:B${rows.length + 2}`, DATE);
  sheet.dress(`C3:G${rows.length + 2}`, PRICE);
  const value = [header.map((_, column) => (column === 0 ? label : null)), header, ...rows];
  return define("Chain", sheet, { text: QUOTES_RANGE, value });
}

function introduce(sheet, title, note) {
  sheet.put("A1", title, TITLE);
  sheet.put("A2", note, NOTE);
}

async function fitSheet(sheet, { define }, chain) {
  introduce(
    sheet,
    "StatePrice: from option quotes to probabilities",
    "The quotes that come with this workbook are made up. Paste yours on the sheet Quotes, and set the yellow cells.",
  );
  sheet.put("A4", [["Expiry"], ["Model"], ["Options"], ["Quotes"]]);
  const expiry = define("Expiry", sheet, sheet.put("B4", chain.value.at(-1)[1], { ...INPUT, ...DATE }));
  const model = sheet.put("B5", "SMOOTH", INPUT);
  const options = define("Options", sheet, sheet.put("B6", null, INPUT));
  const advice = ["One of those listed below.", "Or SVI, SABR, GH, HESTON and more.", "Such as rate=0.04; root=SPXW"];
  advice.forEach((text, index) => sheet.put(`D${4 + index}`, text, NOTE));
  const tooLarge = `Some lie outside ${QUOTES_RANGE}. Widen the name Chain.`;
  sheet.formula("B7", `IF(COUNTA(Quotes!A:AZ)>COUNTA(Chain),"${tooLarge}","all in range")`, "all in range");

  sheet.put("A9", "The fit, named Block", HEADING);
  const block = define("Block", sheet, await sheet.addIn("A10", "RND.FIT", [chain, expiry, model, options]));
  sheet.put("D9", "The price at expiry", HEADING);
  await sheet.addIn("D10", "RND.MOMENTS", [block]);
  sheet.dress("E10:E14", { format: "#,##0.000" });
  // For some models RND.MOMENTS adds rows, which need room.
  sheet.put("D20", "Expiries", HEADING);
  const [header] = (await sheet.addIn("D21", "RND.EXPIRIES", [chain, options])).value;
  sheet.put("D21", [header], HEADER);
  sheet.dress("D22:K99", RIGHT);
  const formats = { t: DIGITAL, forward: PRICE, discount: DIGITAL, rate: { format: "0.00%" } };
  header.forEach((label, index) => {
    const column = String.fromCharCode("D".charCodeAt(0) + index);
    sheet.dress(`${column}22:${column}99`, formats[label === "dividend" ? "rate" : label]);
  });
  return { expiry, options, block };
}

async function digitalsSheet({ addSheet, define }, { block }) {
  const sheet = addSheet("Digitals", [15, 12, 12, 19, 12, 12]);
  introduce(
    sheet,
    "A ladder of digitals",
    "Each pays 1 at expiry, and its price is discounted. The strikes follow the fit until you type over the yellow cells.",
  );
  sheet.put("A4", [["5% quantile"], ["95% quantile"], ["Step"], ["First strike"], ["Fit's status"]]);
  const { value: low } = await sheet.addIn("B4", "RND.QUANTILE", [0.05, block], PRICE);
  const { value: high } = await sheet.addIn("B5", "RND.QUANTILE", [0.95, block], PRICE);
  // The ladder spans that range, in steps of 1, 2, 2.5 or 5 times a power of ten.
  const [gap, gapFormula] = [(high - low) / (RUNGS - 1), `(B5-B4)/${RUNGS - 1}`];
  const [power, powerFormula] = [10 ** Math.floor(Math.log10(gap)), `10^INT(LOG10(${gapFormula}))`];
  const multiple = [1, 2, 2.5, 5, 10].find((each) => each > gap / power);
  const stepFormula = `${powerFormula}*LOOKUP(${gapFormula}/${powerFormula},{0,2,2.5,5},{2,2.5,5,10})`;
  const { value: step } = sheet.formula("B6", stepFormula, power * multiple, INPUT);
  const { value: first } = sheet.formula("B7", "B6*MAX(1,INT(B4/B6))", step * Math.floor(low / step), INPUT);
  await sheet.addIn("B8", "RND.GET", [block, "fit.status"]);

  sheet.put("A10", [["Strike", "Digital call", "Digital put", "Probability below", "Density", "Implied vol"]], HEADER);
  const rungs = Array.from({ length: RUNGS }, (_, index) => [first + index * step]);
  const strikes = define("Strikes", sheet, sheet.formula("A11", `SEQUENCE(${RUNGS},1,B7,B6)`, rungs));
  await sheet.addIn("B11", "RND.DIGITAL", [strikes, block], DIGITAL);
  await sheet.addIn("C11", "RND.DIGITAL", [strikes, block, "put"], DIGITAL);
  await sheet.addIn("D11", "RND.CDF", [strikes, block], PERCENT);
  await sheet.addIn("E11", "RND.DENSITY", [strikes, block], { format: "0.000000" });
  await sheet.addIn("F11", "RND.VOL", [strikes, block], PERCENT);
  return strikes;
}

async function riskSheets({ addSheet }, chain, { expiry, options, block }, strikes) {
  const sheet = addSheet("Model risk", Array(10).fill(11.5));
  const fits = addSheet(
    "Other fits",
    OTHER_MODELS.flatMap(() => [14, 14, 3]),
  );
  introduce(
    sheet,
    "Model risk of the digital call",
    "Four models of the same quotes, the range between them, and the bounds that the bids and asks set with no model.",
  );
  introduce(fits, "Other fits of the same quotes", "For the sheet Model risk. Type another model in a yellow cell.");
  const blocks = [block];
  for (const [index, name] of OTHER_MODELS.entries()) {
    const column = "ADG"[index];
    const model = fits.put(`${column}4`, name, INPUT);
    blocks.push(fits.fromElsewhere(await fits.addIn(`${column}5`, "RND.FIT", [chain, expiry, model, options])));
  }

  sheet.put("A10", [["Strike", "", "", "", "", "Lowest", "Highest", "Range", "Bound low", "Bound high"]], HEADER);
  sheet.formula("A11", strikes.text, strikes.value);
  sheet.put("A4", "Each fit's status", HEADING);
  for (const [index, each] of blocks.entries()) {
    const column = "BCDE"[index];
    await sheet.addIn(`A${5 + index}`, "RND.GET", [each, "model"]);
    await sheet.addIn(`B${5 + index}`, "RND.GET", [each, "fit.status"]);
    await sheet.addIn(`${column}10`, "RND.GET", [each, "model"]);
    await sheet.addIn(`${column}11`, "RND.DIGITAL", [strikes, each], DIGITAL);
  }
  await sheet.addIn("F11", "RND.MODELRISK", [strikes, "digital", ...blocks], DIGITAL);
  await sheet.addIn("I11", "RND.BOUNDS", [strikes, chain, expiry, options], DIGITAL);
}

/** `call` evaluates one of the add-in's functions. */
async function exampleBook(call) {
  const [sheets, names] = [[], {}];
  const book = {
    addSheet: (name, widths) => sheets[sheets.push(new Sheet(name, widths, call)) - 1],
    define(name, sheet, term) {
      names[name] = sheet.fromElsewhere(term).text;
      return { text: name, value: term.value };
    },
  };
  const first = book.addSheet("Fit", [14, 16, 3, ...Array(9).fill(11.5)]);
  const chain = quotesSheet(book);
  const fit = await fitSheet(first, book, chain);
  await riskSheets(book, chain, fit, await digitalsSheet(book, fit));
  return { sheets, names };
}

module.exports = { exampleBook };
