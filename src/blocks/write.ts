// A distribution to cells.
import { labelledValues, listLength, type Distribution } from "../models";
import { BLOCK_FORMAT, COUNT_LABEL, DIAGNOSTIC_PREFIX } from "./labels";

export type Block = [label: string, value: number | string][];

/** How a distribution came about. Readers ignore it. */
export interface Report {
  /** "ok", or every warning in words. */
  readonly status: string;
  /** By label, without the "fit." in front. */
  readonly diagnostics: Readonly<Record<string, number | string>>;
}

/**
 * Every row that a reader could do without comes before the last one that it needs, so a range that cuts the block
 * short gives an error and never another density.
 */
export function writeBlock(distribution: Distribution, report?: Report): Block {
  const { model, values } = distribution;
  const isOptional = (label: string) =>
    model.parameters.some((each) => each.label === label && each.kind !== "list" && each.fallback !== undefined);
  const parameters = labelledValues(model, values);
  const count = listLength(model, values);
  const block: Block = [
    ["model", model.name],
    ["format", BLOCK_FORMAT],
    ["forward", distribution.forward],
    ["t", distribution.t],
    ["discount", distribution.discount],
  ];
  if (report) block.push([`${DIAGNOSTIC_PREFIX}status`, report.status]);
  if (count > 0) block.push([COUNT_LABEL, count]);
  block.push(
    ...parameters.filter(([label]) => isOptional(label)),
    ...parameters.filter(([label]) => !isOptional(label)),
  );
  for (const [label, value] of Object.entries(report?.diagnostics ?? {})) {
    if (typeof value === "string" || Number.isFinite(value)) block.push([DIAGNOSTIC_PREFIX + label, value]);
  }
  return block;
}
