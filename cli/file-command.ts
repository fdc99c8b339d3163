// What the commands that read one file of quotes share: the file, the flags, the errors and the exit code.
import { readFile, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { checkFileSize, InputError, readFileCells, StatePriceError, type Cells } from "../src";
import { EXIT } from "./exit-codes";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export interface Flags {
  readonly expiry?: string;
  readonly model?: string;
  readonly options?: string;
  readonly json?: boolean;
}

const FLAGS = {
  expiry: {
    type: "string",
    shown: "--expiry DATE",
    help: "a date such as 2023-03-17, or years; not needed if the file has one expiry",
  },
  model: { type: "string", shown: "--model NAME", help: "SMOOTH (the default), SABR, SVI, GH, ..." },
  options: {
    type: "string",
    multiple: true,
    shown: "--options TEXT",
    help: 'as in a formula: "date=2023-01-31; weights=vol"',
  },
  json: { type: "boolean", shown: "--json", help: "print JSON" },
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

function usageOf(name: string, flags: readonly (keyof Flags)[]): string {
  return [
    `Usage: stateprice ${name} FILE ${flags.map((flag) => `[${FLAGS[flag].shown}]`).join(" ")}\n`,
    "  FILE       option quotes as CSV or other separated text, or - for standard input",
    ...flags.map((flag) => `  --${flag.padEnd(9)}${FLAGS[flag].help}`),
    "",
  ].join("\n");
}

function parsed(args: string[], flags: readonly (keyof Flags)[]) {
  const options: ParseArgsConfig["options"] = Object.fromEntries(flags.map((flag) => [flag, FLAGS[flag]]));
  try {
    return parseArgs({ args, options: { ...options, help: { type: "boolean", short: "h" } }, allowPositionals: true });
  } catch (error) {
    return (error as Error).message;
  }
}

/** The core's messages point to the sheet's functions, and these two have commands. */
const forTerminal = (message: string) =>
  message.replace(/RND\.(EXPIRIES|CHAIN)\b/g, (_, name: string) => `stateprice ${name.toLowerCase()}`);

/** A command that prints a report on its file. It takes the arguments after its name, and resolves to the exit code. */
export function fileCommand(
  name: string,
  flags: readonly (keyof Flags)[],
  report: (quotes: Cells, flags: Flags) => string,
) {
  return async (args: string[]): Promise<number> => {
    const [command, usage] = [parsed(args, flags), usageOf(name, flags)];
    if (typeof command !== "string" && command.values.help) {
      process.stdout.write(usage);
      return EXIT.done;
    }
    if (typeof command === "string" || command.positionals.length !== 1) {
      process.stderr.write(`${typeof command === "string" ? command : "Give one file of quotes."}\n\n${usage}`);
      return EXIT.badUsage;
    }
    const { options, ...rest } = command.values as Omit<Flags, "options"> & { options?: string[] };
    try {
      const quotes = readFileCells(await bytesOf(command.positionals[0]));
      await pipeline([report(quotes, { ...rest, options: options?.join(";") })], process.stdout, { end: false });
      return EXIT.done;
    } catch (error) {
      // The reader of standard output has seen enough, as `head` does.
      if ((error as NodeJS.ErrnoException).code === "EPIPE") return EXIT.done;
      if (!(error instanceof StatePriceError)) throw error;
      process.stderr.write(`${forTerminal(error.message)}\n`);
      return EXIT.badInput;
    }
  };
}
