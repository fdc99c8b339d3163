// `stateprice fit`: a file of quotes to a block and a few quantiles.
import { readFile, stat } from "node:fs/promises";
import { parseArgs } from "node:util";
import {
  attempt,
  checkFileSize,
  fitQuotes,
  InputError,
  quantileOf,
  readFileCells,
  StatePriceError,
  writeBlock,
} from "../src";

const USAGE = `Usage: stateprice fit FILE [--expiry DATE] [--model NAME] [--options TEXT] [--json]

  FILE       option quotes as CSV or other separated text, or - for standard input
  --expiry   a date such as 2023-03-17, or years; not needed if the file has one expiry
  --model    SMOOTH (the default), SABR, SVI, GH, ...
  --options  as in a formula: "date=2023-01-31; weights=vol"
  --json     print JSON
`;

const PROBABILITIES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
const EXIT = { done: 0, badInput: 1, badUsage: 2 };
const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

const FLAGS = {
  expiry: { type: "string" },
  model: { type: "string" },
  options: { type: "string", multiple: true },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

async function standardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function bytesOf(file: string): Promise<Uint8Array> {
  if (file === "-") return standardInput();
  try {
    checkFileSize((await stat(file)).size);
    return await readFile(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(`Can't read ${file}: ${FILE_FAULTS[code] ?? message}.`);
  }
}

function aligned(rows: readonly (readonly [string, number | string])[]): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.map(([label, value]) => `${label.padEnd(width)}${value}\n`).join("");
}

function report(
  bytes: Uint8Array,
  flags: { expiry?: string; model?: string; options?: string[]; json?: boolean },
): string {
  const fit = fitQuotes(readFileCells(bytes), flags.expiry, flags.model, flags.options?.join(";"));
  const block = writeBlock(fit.distribution, fit);
  const quantiles = PROBABILITIES.map((p) => {
    const price = attempt(() => quantileOf(fit.distribution, p));
    return [String(p), price instanceof StatePriceError ? price.message : price] as const;
  });
  if (!flags.json) return `${aligned(block)}\n${aligned([["p", "quantile"], ...quantiles])}`;
  return `${JSON.stringify({ block: Object.fromEntries(block), quantiles: Object.fromEntries(quantiles) }, null, 2)}\n`;
}

function parsed(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    return (error as Error).message;
  }
}

/** Runs the command on the arguments after `fit`, and returns its exit code. */
export async function runFit(args: string[]): Promise<number> {
  const command = parsed(args);
  if (typeof command !== "string" && command.values.help) {
    process.stdout.write(USAGE);
    return EXIT.done;
  }
  if (typeof command === "string" || command.positionals.length !== 1) {
    process.stderr.write(`${typeof command === "string" ? command : "Give one file of quotes."}\n\n${USAGE}`);
    return EXIT.badUsage;
  }
  try {
    process.stdout.write(report(await bytesOf(command.positionals[0]), command.values));
    return EXIT.done;
  } catch (error) {
    if (!(error instanceof StatePriceError)) throw error;
    process.stderr.write(`${error.message}\n`);
    return EXIT.badInput;
  }
}
