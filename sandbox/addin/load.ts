// Loads functions.json and functions.js as Excel does: the script finds a global CustomFunctions and registers with it.
import { namespacePrefix } from "../../taskpane/namespace";

export interface Parameter {
  readonly name: string;
  readonly description?: string;
  readonly dimensionality?: "scalar" | "matrix";
  readonly optional?: boolean;
  readonly repeating?: boolean;
}

interface Metadata {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly parameters: readonly Parameter[];
  readonly options?: { readonly cancelable?: boolean };
}

export interface AddInFunction extends Metadata {
  readonly run: (...values: unknown[]) => unknown;
}

/** CustomFunctions.Error, which is also how an error cell reaches a function. */
export class CellError {
  readonly type = "CustomFunctionError";

  constructor(
    readonly code: string,
    readonly message?: string,
  ) {}
}

const ERROR_CODES = {
  divisionByZero: "#DIV/0!",
  invalidName: "#NAME?",
  invalidNumber: "#NUM!",
  invalidReference: "#REF!",
  invalidValue: "#VALUE!",
  notAvailable: "#N/A",
  nullReference: "#NULL!",
};

function runScript(src: string): Promise<unknown> {
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`${src} did not load.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}

async function readMetadata(): Promise<readonly Metadata[]> {
  if (location.protocol === "file:") throw new Error("It needs a web server: run npm start, or stateprice serve.");
  const response = await fetch("functions.json");
  if (!response.ok) throw new Error(`functions.json did not load (status ${response.status}).`);
  return ((await response.json()) as { functions: Metadata[] }).functions;
}

export async function loadAddIn(): Promise<AddInFunction[]> {
  const associated = new Map<string, AddInFunction["run"]>();
  const associate = (id: string, run: AddInFunction["run"]) => associated.set(id, run);
  Object.assign(window, { CustomFunctions: { associate, Error: CellError, ErrorCode: ERROR_CODES } });
  const [functions] = await Promise.all([readMetadata(), runScript("functions.js")]);
  return functions.map((metadata) => {
    const run = associated.get(metadata.id);
    if (!run) throw new Error(`functions.js does not register ${metadata.id}.`);
    return { ...metadata, name: namespacePrefix() + metadata.name, run };
  });
}
