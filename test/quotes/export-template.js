// Writes a made-up chain out through the templates in exports/. None of it is market data.
//
//   == name | expiry=2023-03-17 | date=2023-01-03    starts a template: the argument expiry, and any options
//   {k},{c.bid},{p.bid}                              a line with {k} or another field of an option is written for each strike,
//   {k},{C},{bid}                                    and for each type too, unless its fields have c. or p. before them
//   ~{k},{C},{bid}                                   a decoy at other prices, which must not be read
//   Strike{k...}                                     every strike along the line
//   ! text                                           the table must be refused, with this in the message
//
// After a price or a strike, "," writes it as 1,234.50, ";" as 1.234,50, and "/" in coin.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { blackValue } from "../../src";

export const T = 73 / 365;
export const DISCOUNT = Math.exp(-0.04 * T);
const rounded = (value, digits = 4) => Math.round(value * 10 ** digits) / 10 ** digits;

/** A chain around `level`, whose strikes are `level / 40` apart. */
export function marketAt(level, volFactor = 1) {
  const forward = 1.005 * level;
  const strikes = Array.from({ length: 13 }, (_, index) => (level * (34 + index)) / 40);
  const vol = (strike) => volFactor * (0.3 - 0.3 * Math.log(strike / forward));
  const mid = (strike, type) => rounded(DISCOUNT * blackValue(strike, forward, vol(strike) * Math.sqrt(T), type));
  return { level, forward, strikes, vol, mid, halfSpread: level / 4000 };
}

function optionFields({ forward, vol, mid, halfSpread }, k, type, index) {
  const [price, isCall] = [mid(k, type), type === "call"];
  const either = (call, put) => (isCall ? call : put);
  return {
    ...{ k, k2: k.toFixed(2), k3: 1000 * k, k8: String(1000 * k).padStart(8, "0"), k100: 100 * k },
    kd: String(k).replace(".", "d"),
    ...{ mid: price, bid: rounded(price - halfSpread), ask: rounded(price + halfSpread) },
    ...{ bid9: Math.round(1e9 * (price - halfSpread)), ask9: Math.round(1e9 * (price + halfSpread)) },
    ...{ last: rounded(1.15 * price + halfSpread), low: rounded(0.8 * price - halfSpread) },
    ...{ iv: rounded(vol(k), 7), pct: rounded(100 * vol(k), 5) },
    delta: Math.round(either(50, -50) - 250 * Math.log(k / forward)),
    ...{ C: either("C", "P"), call: type, Call: either("Call", "Put"), CALL: type.toUpperCase() },
    ...{ band: "ABC"[Math.floor(index / 5)], 權: either("買權", "賣權") },
    ...{ CAL: either("CAL", "PUT"), 购: either("认购", "认沽"), true: either("True", "False") },
    ...{ 10: either(1, 0), "01": either(0, 1), sign: either(1, -1) },
    first: index === 0 ? either("Calls", "Puts") : "",
    // When it last traded: up to four days before the quotes.
    stale: 1672776000000 - (index % 5) * 86_400_000,
    staleday: ["2023-01-03", "2023-01-02", "2022-12-30"][index % 3],
  };
}

const DIGITS = { minimumFractionDigits: 2, maximumFractionDigits: 5 };
const FORMATS = { ",": new Intl.NumberFormat("en-US", DIGITS), ";": new Intl.NumberFormat("de-DE", DIGITS) };
const FIELD = /\{(?:([cpr])\.)?([\p{L}\d]+)([,;/]|\.\.\.)?\}/gu;
const OPTION_FIELDS = Object.keys(optionFields(marketAt(100), 100, "call", 0));

function linesOf(line, market) {
  const own = line.startsWith("~") ? marketAt(market.level, 1.3) : market;
  const fields = [...line.matchAll(FIELD)].filter(([, , name, form]) => OPTION_FIELDS.includes(name) && form !== "...");
  const types = fields.length === 0 || fields.some(([, side]) => side) ? ["call"] : ["call", "put"];
  let count = 0;
  const write = (type, index) =>
    line.replace(/^~/, "").replace(FIELD, (_, side, name, form) => {
      const valueAt = (at) => {
        // The side r is the puts, from the highest strike down.
        const strike = own.strikes.at(side === "r" ? -1 - at : at);
        const n = 1 + ((++count * 7919) % 997);
        const others = { n, x: n / 100, i: at, mm: 10 + (n % 50), spot: own.level, forward: rounded(own.forward) };
        return others[name] ?? optionFields(own, strike, side ? (side === "c" ? "call" : "put") : type, at)[name];
      };
      if (form === "...") return own.strikes.map((_, at) => `,${valueAt(at)}`).join("");
      if (form === "/") return rounded(valueAt(index) / own.forward / DISCOUNT, 10);
      return form ? FORMATS[form].format(valueAt(index)) : valueAt(index);
    });
  return types.flatMap((type) => (fields.length > 0 ? own.strikes : [0]).map((_, index) => write(type, index)));
}

function templateOf(text) {
  const [head, ...lines] = text.trimEnd().split("\n");
  const [name, ...settings] = head.split(" | ");
  const refusal = lines.at(-1).startsWith("! ") ? lines.pop().slice(2) : undefined;
  return {
    name,
    refusal,
    hasSpreads: /bid[\d,;/.]*\}/.test(text),
    isInCoin: text.includes("/}"),
    separator: ["\t", ";", ","].find((each) => lines.filter((line) => line.includes(each)).length > lines.length / 2),
    expiry: settings.find((each) => each.startsWith("expiry="))?.slice("expiry=".length),
    optionsAt: (market) => linesOf(settings.filter((each) => !each.startsWith("expiry=")).join(";"), market)[0],
    textAt: (market) => lines.flatMap((line) => linesOf(line, market)).join("\n"),
  };
}

const FOLDER = path.join(__dirname, "exports");
export const TEMPLATES = readdirSync(FOLDER).flatMap((file) =>
  readFileSync(path.join(FOLDER, file), "utf8").split(/^== /m).slice(1).map(templateOf),
);

/** A cell as an American Excel takes it from a paste: numbers, percentages, dates and truth values are converted. */
export function asExcelTakes(text) {
  const cell = text.trim();
  if (cell === "") return "";
  if (/^(true|false)$/i.test(cell)) return /^t/i.test(cell);
  if (cell.startsWith("#N/A")) return cell === "#N/A" ? { error: cell } : cell;
  const number = /^([+-]?)\$?((?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?) ?(%?)$/.exec(cell);
  if (number?.[2])
    return Number((Number(number[1] + number[2].replaceAll(",", "")) / (number[3] ? 100 : 1)).toPrecision(15));
  const isDate =
    /^(\d{4}[-/]\d\d[-/]\d\d|\d\d?\/\d\d?\/\d{2,4}|\d\d[- ]?[a-z]{3}[- ]?\d{2,4}|[a-z]+ \d\d?, \d{4})( [\d:]+( [AP]M)?)?$/i;
  const monthAndNumber = /^([a-z]{3}) (\d\d)$/i.exec(cell);
  // "Mar 17" becomes the 17th of March of the year of the paste.
  const spelled = monthAndNumber ? `${monthAndNumber[1]} ${monthAndNumber[2]} 2023` : isDate.test(cell) && cell;
  const time = Date.parse(`${spelled} UTC`);
  if (spelled && !Number.isNaN(time)) return time / 86_400_000 + 25_569;
  const clock = /^(\d\d):(\d\d):(\d\d)$/.exec(cell);
  return clock ? (clock[1] * 3600 + clock[2] * 60 + Number(clock[3])) / 86_400 : text;
}
