// How well SMOOTH and GH price whole files, and how SMOOTH bears fewer and worse quotes.
const {
  blackImpliedVol,
  checkDistribution,
  fitChain,
  outOfTheMoney,
  quantileOf,
  readBlock,
  writeBlock,
} = require("./support/core");
const { evenly, everyDay, SOURCE } = require("./support/chains");
const { printTable } = require("./support/table");
const { largest, mean, median } = require("./support/timing");

const percent = (share) => `${(100 * share).toFixed(2)}%`;
const isInside = (distribution, { strike, type, bid, ask }) =>
  distribution.price(strike, type) >= bid && distribution.price(strike, type) <= ask;

/** As a sheet would hold it, to 15 digits. */
function asStored(fit) {
  const rounded = (value) => (typeof value === "number" ? Number(value.toPrecision(15)) : value);
  return readBlock(writeBlock(fit.distribution, fit).map((row) => row.map(rounded)));
}

/** Every out-of-the-money quote with a bid counts, whether or not the fit used it. */
function assess(chain, model) {
  const distribution = asStored(fitChain(chain, model));
  const quotes = chain.listed.filter(
    ({ strike, type, bid }) => bid > 0 && type === outOfTheMoney(strike, chain.forward),
  );
  const inside = quotes.map((quote) => Number(isInside(distribution, quote)));
  return { chain, distribution, inside, check: checkDistribution(distribution) };
}

function summary(model, name, fits) {
  const inside = fits.flatMap((fit) => fit.inside);
  const miss = largest(fits.flatMap(({ check }) => [check.mass, check.mean].map((each) => Math.abs(each - 1))));
  const count = (holds) => fits.filter(({ check }) => holds(check)).length;
  const [onePeak, faulty] = [count(({ peaks }) => peaks === 1), count(({ arbitrage }) => arbitrage.length > 0)];
  return [model, name, fits.length, inside.length, percent(mean(inside)), onePeak, faulty, miss.toExponential(0)];
}

/** Each turns a chain's quotes into poorer ones, given the fit to all of them. */
const TRIALS = {
  "every other strike": ({ quotes }) => quotes.filter((_, index) => index % 2 === 0),
  "mids only": ({ quotes }) => quotes.map(({ strike, type, price, vol }) => ({ strike, type, price, vol })),
  "three quotes stale by 10 spreads": ({ quotes, forward, t, discount }) => {
    const stale = evenly(quotes, 5).slice(1, 4);
    return quotes.map((quote) => {
      if (!stale.includes(quote)) return quote;
      const { strike, type } = quote;
      const [price, bid, ask] = [quote.price, quote.bid, quote.ask].map((each) => each + 10 * (quote.ask - quote.bid));
      return { strike, type, price, bid, ask, vol: blackImpliedVol(price, strike, forward, t, type, discount) };
    });
  },
  "five strikes": ({ quotes }, distribution) => {
    const nearest = (level) => quotes.find(({ strike }) => strike >= level) ?? quotes.at(-1);
    return [...new Set([0.05, 0.25, 0.5, 0.75, 0.95].map((each) => nearest(quantileOf(distribution, each))))];
  },
};

function trial(name, fullFits) {
  const fits = fullFits.map(({ chain, distribution: full }) => {
    const quotes = TRIALS[name](chain, full);
    const { distribution } = fitChain({ ...chain, quotes, listed: quotes });
    const levels = Array.from({ length: 19 }, (_, index) => quantileOf(full, (index + 1) / 20));
    return {
      inside: chain.quotes.map((quote) => Number(isInside(distribution, quote))),
      onePeak: checkDistribution(distribution).peaks === 1,
      move: largest(levels.map((level) => Math.abs(distribution.cdf(level) - full.cdf(level)))),
    };
  });
  const moves = fits.map(({ move }) => move);
  const [inside, onePeak] = [mean(fits.flatMap((fit) => fit.inside)), fits.filter((fit) => fit.onePeak).length];
  return [name, fits.length, percent(inside), onePeak, median(moves).toFixed(4), largest(moves).toFixed(4)];
}

const days = everyDay();
const [smooth, gh] = ["SMOOTH", "GH"].map((model) =>
  days.map(([, chains]) => chains.map((each) => assess(each, model))),
);
const rowsOf = (model, fits) => [
  ...days.map(([name], index) => summary(model, name, fits[index])),
  summary(model, "all", fits.flat()),
];
printTable(`Fits to ${SOURCE}: the out-of-the-money quotes that have a bid, dropped ones counted.`, [
  ["model", "file", "expiries", "quotes", "inside", "one peak", "arbitrage", "mass and mean off by"],
  ...rowsOf("SMOOTH", smooth),
  ...rowsOf("GH", gh),
]);
const ample = smooth.flat().filter(({ chain }) => chain.quotes.length >= 30);
printTable("SMOOTH on poorer quotes, against the whole chain. A move is an expiry's largest in probability.", [
  ["fitted to", "expiries", "whole chain inside", "one peak", "median move", "largest move"],
  ...Object.keys(TRIALS).map((name) => trial(name, ample)),
]);
