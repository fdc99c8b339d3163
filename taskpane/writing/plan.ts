// Where a named table would go, and what of the user's it would replace.
import { address, contains, localAddress, parseReference, SHEET_COLUMNS, SHEET_ROWS } from "../workbook/area";
import type { Area } from "../workbook/area";
import { readContents } from "../workbook/pieces";
import { GENERAL, type Contents, type Entry, type NameDefinition, type Workbook } from "../workbook/workbook";
import { counted } from "../wording";
import { freeSheetName } from "./names";
import { earlierWrite, isOurs, type Earlier } from "./ownership";

export const PLACES = ["free", "selection", "sheet"] as const;
export type Place = (typeof PLACES)[number];

export interface Output extends Contents {
  readonly name: string;
  /** Where it goes the first time. After that it goes where its name is. */
  readonly place: Place;
  /** The sheet on which to look for free cells. */
  readonly sheet: string;
  /** The first cell is a formula that spills over the others. */
  readonly spills?: boolean;
  /** The first two columns get a chart, the first time. */
  readonly chart?: boolean;
}

export interface Plan {
  readonly area: Area;
  /** `area`, and whatever an earlier, larger write covered. */
  readonly touched: Area;
  /** The contents of `touched`; undefined for a sheet that is yet to be added. */
  readonly before?: Required<Contents>;
  readonly after: Required<Contents>;
  readonly definition?: NameDefinition;
  readonly isUpdate: boolean;
  /** What the user must agree to, in words. */
  readonly losses: readonly string[];
}

function mapCells<Value>(area: Area, value: (row: number, column: number) => Value): Value[][] {
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => value(row, column)),
  );
}

async function firstPlace(workbook: Workbook, { place, sheet, name }: Output) {
  if (place === "selection") return workbook.selection();
  // The sandbox refuses a name that is also a sheet's.
  const title = name.includes("_") ? name.replaceAll("_", " ") : `${name} sheet`;
  if (place === "sheet") return { sheet: await freeSheetName(workbook, title), row: 0, column: 0 };
  const used = await workbook.usedArea(sheet);
  // A blank column keeps it out of the region of the quotes.
  return { sheet, row: used?.row ?? 0, column: used ? used.column + used.columns + 1 : 0 };
}

function nameLoss(name: string, definition?: NameDefinition): string[] {
  if (!definition || isOurs(definition)) return [];
  const area = parseReference(definition.formula)?.area;
  const meaning = area ? address(area) : definition.formula;
  return [`The name ${name} already means ${meaning}. Formulas that use it would read the new cells instead.`];
}

function cellLoss(touched: Area, isLost: (row: number, column: number) => boolean, earlier?: Earlier): string[] {
  const lost = mapCells(touched, (row, column) => ({ row: touched.row + row, column: touched.column + column }))
    .flat()
    .filter(({ row, column }) => isLost(row - touched.row, column - touched.column));
  if (lost.length === 0) return [];
  if (earlier && !earlier.untouched) {
    return [`The cells ${address(touched)} have been changed since they were written. The changes would be lost.`];
  }
  const first = localAddress({ ...touched, ...lost[0], rows: 1, columns: 1 });
  const where = lost.length === 1 ? first : `from ${first} on`;
  return [`Writing to ${address(touched)} would overwrite ${counted(lost.length, "filled cell")} (${where}).`];
}

export async function planWrite(workbook: Workbook, output: Output): Promise<Plan> {
  const definition = await workbook.findName(output.name);
  const earlier = await earlierWrite(workbook, definition);
  const { sheet, row, column } = earlier?.area ?? (await firstPlace(workbook, output));
  const area = { sheet, row, column, rows: output.entries.length, columns: output.entries[0].length };
  if (row + area.rows > SHEET_ROWS || column + area.columns > SHEET_COLUMNS) {
    throw new Error(`There is no room at ${address(area)}: the sheet ends first. Write to a new sheet.`);
  }
  const rows = Math.max(area.rows, earlier?.area.rows ?? 0);
  const touched = { ...area, rows, columns: Math.max(area.columns, earlier?.area.columns ?? 0) };
  const isNew = (down: number, across: number) => contains(area, row + down, column + across);
  const isOld = (down: number, across: number) => !!earlier && contains(earlier.area, row + down, column + across);

  const found = !earlier && output.place === "sheet" ? undefined : await readContents(workbook, touched);
  const before = found && {
    formats: found.formats,
    // The cells of our own spill come back with its formula.
    entries: mapCells(touched, (down, across) =>
      earlier?.spills && isOld(down, across) && down + across > 0 ? null : found.entries[down][across],
    ),
  };
  // A table that grows one way and shrinks the other has a corner that is neither old nor new.
  const isKept = (down: number, across: number) => !isNew(down, across) && !isOld(down, across);
  const after = {
    entries: mapCells<Entry>(touched, (down, across) =>
      isKept(down, across) ? before!.entries[down][across] : (output.entries[down]?.[across] ?? null),
    ),
    formats: mapCells(touched, (down, across) =>
      isKept(down, across) ? before!.formats[down][across] : (output.formats?.[down]?.[across] ?? GENERAL),
    ),
  };
  const isLost = (down: number, across: number) =>
    (before?.entries[down][across] ?? null) !== null &&
    (isOld(down, across) ? !earlier?.untouched : isNew(down, across));
  const losses = [...nameLoss(output.name, definition), ...cellLoss(touched, isLost, earlier)];
  return { area, touched, before, after, definition, isUpdate: earlier !== undefined, losses };
}
