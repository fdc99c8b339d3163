// What was read from a table, small enough to post to the page.
import { attempt, describeTable, StatePriceError, type Chain, type TableDescription } from "../../src";
import type { Typed } from "../state/settings";
import { modelEntries, type ModelEntry } from "./fits";
import { everyReading, heldCells, layoutOptions, type Expiry, type Request } from "./reading";

export interface ChainSummary {
  readonly t: number;
  readonly forward: number;
  readonly rate: number;
  readonly date?: string;
  readonly root?: string;
  readonly kept: number;
  /** How many were left out for each reason, the commonest first. */
  readonly reasons: readonly (readonly [reason: string, count: number])[];
  readonly notes: readonly string[];
}

export interface ExpiryEntry {
  readonly key: string;
  readonly label: string;
  readonly argument?: string | number;
  readonly options: Typed;
  /** One of these two. */
  readonly chain?: ChainSummary;
  readonly fault?: string;
}

export interface Reading {
  readonly expiries: readonly ExpiryEntry[];
  readonly models: readonly ModelEntry[];
}

export interface Summary extends TableDescription {
  /** One of these two. */
  readonly reading?: Reading;
  readonly fault?: string;
}

function chainSummary({ t, forward, discount, date, root, quotes, listed, notes }: Chain): ChainSummary {
  const counts = new Map<string, number>();
  for (const { reason } of listed) if (reason !== undefined) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const reasons = [...counts].sort((first, second) => second[1] - first[1]);
  return { t, forward, rate: -Math.log(discount) / t, date, root, kept: quotes.length, reasons, notes };
}

function entryOf({ key, argument, options, chain }: Expiry): ExpiryEntry {
  const entry = { key, label: key || "the only expiry", argument, options };
  return chain instanceof StatePriceError
    ? { ...entry, fault: chain.message }
    : { ...entry, chain: chainSummary(chain) };
}

export function summaryOf(request: Request): Summary {
  const described = attempt(() => describeTable(heldCells(), layoutOptions(request)));
  // With a slip in a correction, the user still needs the columns, to put it right.
  const layout = described instanceof StatePriceError ? describeTable(heldCells()) : described;
  const expiries = attempt(() => everyReading(request).map(entryOf));
  if (expiries instanceof StatePriceError) return { ...layout, fault: expiries.message };
  if (expiries.length === 0) return { ...layout, fault: "These cells hold no option quote. Select a table of them." };
  return { ...layout, reading: { expiries, models: modelEntries() } };
}
