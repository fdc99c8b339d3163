import { describeCell, isBlank, isEmpty, readNumber, readWord, type Cell, type Cells } from "./cells";
import { ANY_NUMBER, isWithin, type Domain } from "./domains";
import { InputError } from "./errors";
import { suggestion } from "./nearest";
import { quoted } from "./wording";

/** Options as a caller gives them: "forward=4350; weights=vol", a range of labels and values, or an object. */
export type OptionsInput = Options | string | Cells | Readonly<Record<string, Cell>> | null | undefined;

type Entry = readonly [label: string, value: Cell];

function entriesOfText(text: string): Entry[] {
  return text
    .split(/[;\n]/)
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [label, value, ...rest] = part.split("=").map((piece) => piece.trim());
      if (!label || !value || rest.length > 0) {
        throw new InputError(
          `Can't read the option ${quoted(part.trim())}. Write label=value, with semicolons between: "forward=4350; weights=vol".`,
        );
      }
      return [label, value];
    });
}

function entriesOfRow(row: readonly Cell[]): Entry[] {
  const filled = row.filter((cell) => !isBlank(cell));
  if (filled.every((cell) => typeof cell === "string" && cell.includes("="))) {
    return filled.flatMap((cell) => entriesOfText(String(cell)));
  }
  const [label, value, ...rest] = row;
  if (typeof label !== "string" || isEmpty(label) || !rest.every(isBlank)) {
    throw new InputError(
      `options must be text such as "weights=vol", or two columns of labels and values, but a row starts with ${describeCell(label)}.`,
    );
  }
  return row.length === 1 ? entriesOfText(label) : [[label, value]];
}

/** Labelled settings. Labels ignore letter case, and a getter returns undefined for a label that is not set. */
export class Options {
  private static readonly NONE = new Options(new Map());

  private constructor(private readonly values: ReadonlyMap<string, Cell>) {}

  static from(input?: OptionsInput): Options {
    if (input instanceof Options) return input;
    if (input === null || input === undefined) return Options.NONE;
    let entries: Entry[];
    if (typeof input === "string") entries = entriesOfText(input);
    else entries = Array.isArray(input) ? input.flatMap(entriesOfRow) : Object.entries(input);
    const values = new Map<string, Cell>();
    for (const [typed, value] of entries) {
      const label = typed.trim().toLowerCase();
      if (isEmpty(value)) continue;
      if (values.has(label)) throw new InputError(`The option ${quoted(label)} is given twice. Keep one.`);
      values.set(label, value);
    }
    return new Options(values);
  }

  get labels(): string[] {
    return [...this.values.keys()];
  }

  /** Throws for the first label that is neither in `known` nor accepted by `isAlsoKnown`. */
  expectOnly(known: readonly string[], isAlsoKnown?: (label: string) => boolean): this {
    for (const label of this.values.keys()) {
      if (known.includes(label) || isAlsoKnown?.(label)) continue;
      const hint = suggestion(label, known) || ` The options here are ${known.join(", ")}.`;
      throw new InputError(`Unknown option ${quoted(label)}.${hint}`);
    }
    return this;
  }

  has(label: string): boolean {
    return this.values.has(label);
  }

  cell(label: string): Cell {
    return this.values.get(label);
  }

  number(label: string, domain: Domain = ANY_NUMBER): number | undefined {
    const cell = this.values.get(label);
    // A blank cell beside a label may arrive as the number 0. A typed "0" is text, and is always meant.
    if (cell === undefined || (cell === 0 && !isWithin(0, domain))) return undefined;
    return readNumber(label, cell, domain);
  }

  word<Word extends string>(label: string, choices: readonly Word[]): Word | undefined {
    const cell = this.values.get(label);
    return isBlank(cell) ? undefined : readWord(label, cell, choices);
  }

  text(label: string): string | undefined {
    const cell = this.values.get(label);
    if (isBlank(cell)) return undefined;
    if (typeof cell === "string" || typeof cell === "number") return String(cell).trim();
    throw new InputError(`${label} must be text, but is ${describeCell(cell)}.`);
  }

  /** yes or no, also spelled true, on, 1 and false, off, 0. */
  flag(label: string): boolean | undefined {
    const cell = this.values.get(label);
    if (cell === undefined) return undefined;
    const typed = String(cell).trim().toLowerCase();
    if (["yes", "true", "on", "1"].includes(typed)) return true;
    if (["no", "false", "off", "0"].includes(typed)) return false;
    throw new InputError(`${label} must be yes or no, but is ${describeCell(cell)}.`);
  }

  /** A copy with `changes` applied. An undefined value removes its label. */
  with(changes: Readonly<Record<string, Cell>>): Options {
    return Options.from({ ...Object.fromEntries(this.values), ...changes });
  }

  /** A copy with only these labels. */
  only(labels: readonly string[]): Options {
    return new Options(new Map([...this.values].filter(([label]) => labels.includes(label))));
  }

  /** Plain data that `Options.from` reads back, for a worker's message or a cache's key. */
  toJSON(): Record<string, Cell> {
    return Object.fromEntries([...this.values].sort(([first], [second]) => (first < second ? -1 : 1)));
  }
}
