// `stateprice expiries` and `stateprice chain`: how a file was read, as CSV.
import { chainRows, expiryRows, readChain, readChains, readingOptions } from "../src";
import { csvOf } from "./csv";
import { fileCommand } from "./file-command";

export const runExpiries = fileCommand("expiries", ["options"], (quotes, { options }) =>
  csvOf(expiryRows(readChains(quotes, readingOptions(options)))),
);

export const runChain = fileCommand("chain", ["expiry", "options"], (quotes, { expiry, options }) =>
  csvOf(chainRows(readChain(quotes, expiry, readingOptions(options)))),
);
