// The benchmarks' quotes: Cboe's SPX files where the data folder has them, and otherwise made-up ones.
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { uniformFloat64 } = require("pure-rand/distribution/uniformFloat64");
const { xoroshiro128plus } = require("pure-rand/generator/xoroshiro128plus");
const core = require("./core");

const DATA = path.join(__dirname, "../../../shared/data");
const FILES = {
  "cboe-spx-2011-01-24.dat": "",
  "cboe-spx-2020-03-20.dat": "date=2020-03-20",
  "cboe-spx-2022-06-10.csv": "date=2022-06-10",
  "cboe-spx-2025-10-01.csv": "",
};
const isReal = Object.keys(FILES).every((file) => existsSync(path.join(DATA, file)));
const SOURCE = isReal ? "Cboe SPX quotes" : "MADE-UP quotes (there is no ../shared/data)";

const generator = xoroshiro128plus(1);
/** A factor within `size` of 1. */
const jitter = (size) => 1 + size * (2 * uniformFloat64(generator) - 1);

/** Heston's prices, with noise, in spreads of whole ticks. */
function madeUpChain(days, count) {
  const values = { v0: 0.06, kappa: 3, theta: 0.07, xi: 1.2, rho: -0.7 };
  const source = core.readBlock(Object.entries({ model: "HESTON", forward: 4000, t: days / 365, ...values }));
  const [low, high] = [0.002, 0.995].map((probability) => core.quantileOf(source, probability));
  const sides = (price) => {
    const [half, mid] = [0.1 + 0.005 * price, price + (0.05 + 0.002 * price) * (jitter(1) - 1)];
    return [Math.max(Math.floor(20 * (mid - half)), 0) / 20, Math.ceil(20 * (mid + half)) / 20];
  };
  const rows = Array.from({ length: count }, (_, index) => {
    const strike = Math.round(low + ((high - low) * index) / (count - 1));
    return [strike, ...sides(source.price(strike, "call")), ...sides(source.price(strike, "put"))];
  });
  return core.readChain([["Strike", "Call Bid", "Call Ask", "Put Bid", "Put Ask"], ...rows], days / 365);
}

function realChains(file, more = "") {
  return core.usableChains(core.readFileCells(readFileSync(path.join(DATA, file))), FILES[file] + more);
}

/** Every expiry of one day, nearest first. */
function wholeDay() {
  if (isReal) return realChains("cboe-spx-2022-06-10.csv");
  return [7, 14, 21, 30, 45, 60, 90, 120, 180, 270, 365, 730].map((days) => madeUpChain(days, 220));
}

/** The chains of each file, by its name. Where SPX and SPXW share a date, each is a chain. */
function everyDay() {
  if (!isReal) return [["made-up", wholeDay()]];
  return Object.keys(FILES).map((file) => {
    const usual = realChains(file);
    const roots = [...new Set(usual.map(({ root }) => root))];
    return [file, roots.length > 1 ? roots.flatMap((root) => realChains(file, `; root=${root}`)) : usual];
  });
}

/** One expiry of about half a year. */
const halfYear = () => (isReal ? realChains("cboe-spx-2025-10-01.csv")[0] : madeUpChain(198, 141));

function evenly(items, count) {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);
}

const thinned = (chain, count) => ({ ...chain, quotes: evenly(chain.quotes, count) });

/** Up to `count` expiries, each cut to 200 quotes. */
function chainsOf200(count) {
  const long = wholeDay().filter(({ quotes }) => quotes.length >= 200);
  return evenly(long, count).map((chain) => thinned(chain, 200));
}

/** The chain with each quote moved by up to a hundredth of its spread. */
function freshChain(chain) {
  const quotes = chain.quotes.map(({ strike, type, price, bid, ask }) => {
    const move = (ask - bid) * (jitter(0.01) - 1);
    const vol = core.blackImpliedVol(price + move, strike, chain.forward, chain.t, type, chain.discount);
    return { strike, type, price: price + move, bid: bid + move, ask: ask + move, vol };
  });
  return { ...chain, quotes };
}

/** The chain's vols, moved in their fourth digit. The expiry is in whole days, as QuantLib's dates need. */
function freshSmile(chain) {
  return {
    forward: chain.forward,
    t: Math.round(365 * chain.t) / 365,
    atTheMoneyVol: core.atTheMoneyVol(chain),
    strikes: chain.quotes.map(({ strike }) => strike),
    vols: chain.quotes.map(({ vol }) => vol * jitter(1e-4)),
  };
}

const smileCells = ({ strikes, vols }) => strikes.map((strike, index) => [strike, vols[index]]);
const smileChain = (smile) => core.readChain(smileCells(smile), smile.t, `forward=${smile.forward}`);

const distributionOn = ({ forward, t }, model, values) =>
  core.readBlock(Object.entries({ model, forward, t, ...values }));

/** The root mean square error in vol of one set of parameters, over all the smiles. Both sides are measured by it. */
function volError(smiles, model, values) {
  const errors = smiles.flatMap((smile) => {
    const distribution = distributionOn(smile, model, values);
    return smile.strikes.map((strike, index) => distribution.vol(strike) - smile.vols[index]);
  });
  return Math.hypot(...errors) / Math.sqrt(errors.length);
}

module.exports = {
  ...{
    chainsOf200,
    distributionOn,
    evenly,
    everyDay,
    freshChain,
    freshSmile,
    halfYear,
    jitter,
    smileCells,
    smileChain,
  },
  ...{ SOURCE, thinned, volError, wholeDay },
};
