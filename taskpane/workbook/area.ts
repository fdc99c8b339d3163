// A rectangle of cells, and its A1 address.

/** `row` and `column` count from 0. */
export interface Area {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export const firstCell = (area: Area): Area => ({ ...area, rows: 1, columns: 1 });

export const isOneCell = (area: Area): boolean => area.rows === 1 && area.columns === 1;

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
}

/** The cells that two areas of one sheet share. */
export function overlap(first: Area, second: Area): Area | undefined {
  const [row, column] = [Math.max(first.row, second.row), Math.max(first.column, second.column)];
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { sheet: first.sheet, row, column, rows, columns } : undefined;
}

/** A value for each cell, from its place on the sheet. */
export function mapCells<Value>(area: Area, value: (row: number, column: number) => Value): Value[][] {
  return Array.from({ length: area.rows }, (_, down) =>
    Array.from({ length: area.columns }, (_, across) => value(area.row + down, area.column + across)),
  );
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function columnOfLetters(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function corners(area: Area, lock: string): string {
  const cell = (row: number, column: number) => `${lock}${columnLetters(column)}${lock}${row + 1}`;
  const first = cell(area.row, area.column);
  return isOneCell(area) ? first : `${first}:${cell(area.row + area.rows - 1, area.column + area.columns - 1)}`;
}

/** "H1:I20". */
export const localAddress = (area: Area): string => corners(area, "");

/** For people: "My quotes!H1:I20". */
export const address = (area: Area): string => `${area.sheet}!${localAddress(area)}`;

/** For formulas: "'My quotes'!$H$1:$I$20". */
export const reference = (area: Area): string => `'${area.sheet.replaceAll("'", "''")}'!${corners(area, "$")}`;

/** The area of an address such as "A5:G36". */
export function areaAt(sheet: string, local: string): Area {
  const locked = local.replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
  return { ...parseReference(`=Sheet!${locked}`)!.area, sheet };
}

const REFERENCE = /^=(?:'((?:[^']|'')+)'|([^'!()[\],]+))!\$([A-Z]+)\$(\d+)(?::\$([A-Z]+)\$(\d+)|(#))?$/i;

/** With the # operator, which a file spells as a function. */
export const plainReference = (formula: string): string =>
  formula.replace(/^=(?:_xlfn\.)?ANCHORARRAY\((.*)\)$/i, "=$1#");

/** The cells that a name's formula refers to, if it is one plain reference or the spill of one cell. */
export function parseReference(formula: string): { area: Area; spills: boolean } | undefined {
  const match = REFERENCE.exec(plainReference(formula));
  if (!match || match[2] === "#REF") return undefined;
  const [, quotedSheet, plainSheet, left, top, right = left, bottom = top, spill] = match;
  const [row, column] = [Number(top) - 1, columnOfLetters(left)];
  const sheet = plainSheet ?? quotedSheet.replaceAll("''", "'");
  const area = { sheet, row, column, rows: Number(bottom) - row, columns: columnOfLetters(right) + 1 - column };
  return { area, spills: spill !== undefined };
}
