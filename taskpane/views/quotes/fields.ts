// The reader's options that the pane offers.
import type { Choice } from "../../controls/fields";
import type { OptionField } from "../../controls/option-fields";
import type { Quotes } from "../../state/pane";

const AS_READ = "as read";
const orAsRead = (...choices: Choice[]): Choice[] => [["", "As read"], ...choices];

/** A field that these quotes have no use for is still shown while something is typed in it. */
function offered({ request }: Quotes, isOfUse: boolean, ...fields: OptionField[]): OptionField[] {
  return fields.filter(([label]) => isOfUse || label in request.reading);
}

export function marketFields(quotes: Quotes): OptionField[] {
  const { dates, roots, reading } = quotes;
  return [
    ["date", "Quote date", dates.length > 1 ? [["", "The last usable"], ...dates] : (dates[0] ?? "yyyy-mm-dd")],
    ...offered(quotes, !reading || reading.expiries.length < 2, ["expiry", "Expiry, or years", AS_READ]),
    ["spot", "Spot", AS_READ],
    ["rate", "Rate, all expiries", AS_READ],
    ["dividend", "Dividend yield", AS_READ],
    ...offered(quotes, roots.length > 1, ["root", "Root", [["", "Most quoted"], ...roots]]),
    ["style", "Exercise", orAsRead("european", "american")],
    ["underlying", "Underlying", orAsRead("stock", "future")],
    ["shift", "Shift, for SABR", "none"],
  ];
}

export function unitFields(quotes: Quotes): OptionField[] {
  return [
    ["quote", "Values are", orAsRead("price", "call", "put", "mid", "last", "settlement", "vol", "normal")],
    ["strikes", "Strikes are", orAsRead("absolute", "moneyness", "spotmoneyness", "logmoneyness", "offset", "delta")],
    ["strikescale", "Strike scale", AS_READ],
    ["pricescale", "Price scale", AS_READ],
    ["volunit", "Vols are in", orAsRead("decimal", "percent", "bp")],
    ["dateorder", "Dates start with", orAsRead(["dmy", "the day"], ["mdy", "the month"])],
    ["decimal", "Decimal mark", orAsRead("point", "comma")],
    ...offered(
      quotes,
      quotes.layout === "fx",
      ["convention", "Delta convention", orAsRead("spot", "forward", "paspot", "paforward")],
      ["atm", "At the money is", orAsRead("neutral", "forward")],
    ),
  ];
}

export const FILTER_FIELDS: readonly OptionField[] = [
  ["minmoneyness", "Lowest moneyness", "none"],
  ["maxmoneyness", "Highest moneyness", "none"],
  ["minprice", "Lowest price", "none"],
  ["minvolume", "Least volume", "none"],
  ["minopeninterest", "Least open interest", "none"],
  ["minquotes", "Fewest quotes", "none"],
  ["filter", "Drop breaches of", [["", "Nothing"], "parity", "arbitrage", ["parity,arbitrage", "both"]]],
];
