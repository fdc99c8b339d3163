// Every function in ../catalog, paired with what the build read from its comment.
import type { Cell, Cells } from "../../src";
import type { Result, Value } from "../results";
import * as exported from "./implementations";

export type Argument = Cell | Cells | readonly Cells[];

export interface Signature {
  /** As a formula spells it. */
  readonly id: string;
  readonly exportName: string;
  /** It runs in a worker, and its results are remembered. */
  readonly cancelable: boolean;
  readonly returnsRange: boolean;
  readonly parameters: readonly {
    readonly isRange: boolean;
    readonly optional: boolean;
    readonly repeating: boolean;
  }[];
}

type Implementation = (...values: Argument[]) => Result | Value;

export interface CatalogEntry extends Signature {
  readonly run: Implementation;
}

/** Supplied by webpack. */
declare const FUNCTION_SIGNATURES: readonly Signature[];

const implementations: Record<string, Implementation> = exported;

export const CATALOG: ReadonlyMap<string, CatalogEntry> = new Map(
  FUNCTION_SIGNATURES.map((signature) => [signature.id, { ...signature, run: implementations[signature.exportName] }]),
);
