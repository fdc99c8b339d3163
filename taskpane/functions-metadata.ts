// The file that Excel makes its tooltips from.
import { namespacePrefix, withNamespace } from "./namespace";
import type { Contents } from "./workbook/workbook";

interface Described {
  readonly name: string;
  readonly description: string;
}

export interface Parameter extends Described {
  readonly optional?: boolean;
  readonly repeating?: boolean;
}

export interface Metadata extends Described {
  readonly parameters: readonly Parameter[];
  readonly helpUrl: string;
}

const METADATA_FILE = "functions.json";

export async function loadFunctions(): Promise<Metadata[]> {
  const { functions } = (await (await fetch(METADATA_FILE)).json()) as { functions: Metadata[] };
  return functions.sort((first, second) => first.name.localeCompare(second.name));
}

/** Cells with their formulas as this workbook spells them. */
export async function inNamespace(entries: Contents["entries"]): Promise<Contents["entries"]> {
  if (namespacePrefix() === "") return entries;
  const names = (await loadFunctions()).map(({ name }) => name);
  return entries.map((row) =>
    row.map((entry) =>
      entry && typeof entry === "object" && "formula" in entry
        ? { formula: withNamespace(entry.formula, names) }
        : entry,
    ),
  );
}
