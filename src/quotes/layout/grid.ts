// Grids of expiry by strike or moneyness, either way round, unrolled to a row a quote.
import { InputError, isBlank, type Cell, type Cells } from "../../input";
import { OPTION_TYPES } from "../../vanilla";
import { isSerialDate, LONGEST_YEARS, tenorIn } from "../text/dates";
import { numberIn } from "../text/numbers";
import { AT_THE_MONEY, strikeIn } from "../text/symbols";
import { checkedColumns, isDate, isMissing, isNumber } from "./columns";
import { withGivenRoles } from "./given";
import { isTotal, textOf } from "./headers";
import { legsOf } from "./legs";
import { columnOfHeader, isOneOf, MARKET_ROLES, STRIKE_ROLES, type Column, type Role } from "./roles";
import { MOST_TITLE_ROWS, valueColumn, type LayoutOptions, type Row, type Sheet } from "./sheet";
import { meaningOf } from "./vocabulary";

const TIME_ROLES: readonly Role[] = ["expiry", "days", "years", "date"];

const isStrike = (cell: Cell) => !Number.isNaN(strikeIn(cell).strike);
const isAtTheMoney = (cell: Cell) => AT_THE_MONEY.test(textOf(cell));
const isWordedTime = (cell: Cell) => !isNumber(cell) && (tenorIn(cell) !== undefined || isDate(cell));

/** A range with the place that each cell had before any turning. */
export interface View {
  readonly cells: Cells;
  readonly isTurned: boolean;
}

export function turned(cells: Cells, top: number): View {
  const end = cells.reduce((last, row, index) => (row.some((cell) => !isBlank(cell)) ? index + 1 : last), 0);
  const width = cells.slice(top, end).reduce((widest, row) => Math.max(widest, row.length), 0);
  const column = (at: number) => cells.slice(0, end).map((row, index) => (index < top ? null : row[at]));
  return { cells: Array.from({ length: width }, (_, at) => column(at)), isTurned: true };
}

/** The columns beside a grid's values, which say when each row expires and what its forward is. */
export function sideColumns(header: Row, body: Cells, isValue: (at: number) => boolean, option?: string): Column[] {
  const named = Array.from(header, (cell, at) => columnOfHeader(isValue(at) ? "" : textOf(cell)));
  const checked = checkedColumns(named, body).map((column) =>
    isOneOf([...TIME_ROLES, ...MARKET_ROLES, "root"], column.role) ? column : { header: column.header, score: 0 },
  );
  // Beside an expiry such as 1Y, a tenor is that of the swap that it delivers.
  const tenors = checked.filter(({ role }, at) => role === "expiry" && tenorIn(body[0]?.[at]));
  const swap = tenors.length === 2 ? checked.indexOf(tenors[Number(/exp|opt/i.test(tenors[0].header))]) : -1;
  if (swap >= 0) checked[swap] = { ...checked[swap], role: "root" };
  const columns = option === undefined ? checked : withGivenRoles(checked, option);
  if (columns.some(({ role }) => role === "expiry")) return columns;
  const isTime = (at: number) => body.some((row) => isWordedTime(row[at]) || isSerialDate(row[at]));
  const isOpen = (at: number) => !isValue(at) && columns[at].role === undefined;
  const hasCount = columns.some(({ role }) => role === "days" || role === "years");
  let at = columns.findIndex((_, each) => isOpen(each) && isTime(each));
  // A grid has a row an expiry, so dates that differ from row to row are expiries.
  if (at < 0)
    at = columns.findIndex(({ role }, each) => role === "date" && new Set(body.map((row) => row[each])).size > 1);
  if (at < 0 && !hasCount)
    at = columns.findIndex((_, each) => isOpen(each) && body.some((row) => numberIn(row[each]) > 0));
  return columns.map((column, each) => (each === at ? { header: column.header, role: "expiry", score: 0 } : column));
}

export interface Point {
  readonly row: number;
  readonly column: number;
  readonly strike: Cell;
  readonly value: Cell;
}

export function unrolled(
  view: View,
  side: Column[],
  own: Column[],
  all: Point[],
  titles: Cells,
): Omit<Sheet, "layout"> {
  const kept = side.flatMap(({ role }, at) => (role === undefined ? [] : [at]));
  const points = all.filter(({ row }) => !isTotal(view.cells[row]));
  const rows = points.map(({ row, strike, value }) => [strike, value, ...kept.map((at) => view.cells[row][at])]);
  const { legs, columns } = legsOf([...own, ...kept.map((at) => side[at])], []);
  return {
    rows,
    origins: points.map(({ row, column }) => (view.isTurned ? [column, row] : [row, column])),
    sections: [{ titles, legs, columns, rows: rows.map((_, index) => index) }],
    footers: [],
    columns: view.isTurned ? [] : side,
    unread: [],
  };
}

/** The places of a row's run of strikes or expiries. They follow a corner, and rise or fall throughout. */
function axisOf(row: Row): number[] {
  const isPoint = (cell: Cell) => !isBlank(cell) && (isStrike(cell) || isWordedTime(cell));
  const points = row.flatMap((cell, at) => (isPoint(cell) ? [at] : []));
  if (points.length < 2 || points[0] === 0) return [];
  const places = Array.from({ length: points[points.length - 1] - points[0] + 1 }, (_, step) => points[0] + step);
  if (points.every((at) => isWordedTime(row[at]) || isSerialDate(row[at]))) return points;
  // An offset of 0 stands between the negative and the positive ones.
  const run = places.filter((at) => isPoint(row[at]) || (row[at] === 0 && strikeIn(row[points[0]]).strike < 0));
  const strikes = run.filter((at) => !isAtTheMoney(row[at])).map((at) => strikeIn(row[at]).strike);
  const steps = strikes.slice(1).map((strike, index) => strike - strikes[index]);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0) ? run : [];
}

/** What "ATM" stands for on an axis: an offset of 0, or a moneyness of 1 or 100. Beside strikes it has no place. */
function atTheMoneyOn(axis: Cell[]): number | undefined {
  const at = axis.findIndex(isAtTheMoney);
  const [before, after] = [axis[at - 1], axis[at + 1]].map((cell) => strikeIn(cell).strike);
  return (
    [0, 1, 100].find((par) => (before - par) * (after - par) < 0) ?? (/\+/.test(textOf(axis[at + 1])) ? 0 : undefined)
  );
}

function areExpiriesAcross(across: Cell[], down: Cell[], corner: string): boolean {
  if (across.some(isWordedTime) !== down.some(isWordedTime)) return across.some(isWordedTime);
  // In "Strike \ Expiry", the first word heads the column below it.
  const { role } = columnOfHeader(corner.split(/[\\/|]/)[0]);
  const span = (cells: Cell[]) => Math.abs(Math.log(numberIn(cells[0]) / numberIn(cells.at(-1))));
  // A lone "Strike" may label the row beside it. Times span more than strikes do.
  const isDoubtful = !/[\\/|]/.test(corner) && !across.every(isDate) && span(down) > 2 * span(across);
  if (isOneOf(TIME_ROLES, role) || (isOneOf(STRIKE_ROLES, role) && !isDoubtful)) return isOneOf(STRIKE_ROLES, role);
  const areYears = (cells: Cell[]) => cells.every((cell) => numberIn(cell) > 0 && numberIn(cell) <= LONGEST_YEARS);
  for (const areTimes of [(cells: Cell[]) => cells.every(isDate), areYears]) {
    if (areTimes(across) !== areTimes(down)) return areTimes(across);
  }
  throw new InputError(
    "Can't tell which side of the grid has the expiries. Write Expiry\\Strike or Strike\\Expiry in its corner, first what runs down.",
  );
}

export function readGrid(cells: Cells, options: LayoutOptions): Sheet | undefined {
  const isBodyRow = (row: Row, places: number[]) =>
    places.some((at) => numberIn(row[at]) > 0) &&
    row.slice(0, places[0]).some((cell) => !isMissing(cell) || cell === 0);
  const top = cells.slice(0, MOST_TITLE_ROWS).findIndex((row, index) => {
    const places = axisOf(row);
    const below = cells.slice(index + 1, index + 4).find((each) => each.some((cell) => !isBlank(cell)));
    return (
      places.length > 0 &&
      below !== undefined &&
      places.filter((at) => numberIn(below[at]) > 0).length >= Math.min(2, places.length / 2) &&
      below.slice(0, places[0]).some((cell) => !isMissing(cell))
    );
  });
  if (top < 0) return undefined;
  const across = axisOf(cells[top]);
  const bodyRows = cells.flatMap((row, index) => (index > top && isBodyRow(row, across) ? [index] : []));
  const left = cells[top].findIndex((_, at) => bodyRows.some((row) => !isMissing(cells[row][at])));
  const down = bodyRows.map((row) => cells[row][left]).filter((cell) => isStrike(cell) || isWordedTime(cell));
  const corner = textOf(cells[top][left]);
  const second = cells.findIndex(
    (row, index) =>
      index > bodyRows[0] &&
      textOf(row[left]) === corner &&
      (corner !== "" || cells[index - 1].every(isBlank)) &&
      isMissing(row[left]) === isMissing(cells[top][left]) &&
      axisOf(row).length > 0 &&
      across.some((at) => row[at] !== cells[top][at]),
  );
  if (second >= 0) throw new InputError(`A second grid starts in row ${second + 1}. Give one grid at a time.`);
  const hasTimeColumn = cells[top]
    .slice(left + 1, across[0])
    .some((cell) => isOneOf(TIME_ROLES, columnOfHeader(textOf(cell)).role));
  const isTurned =
    !hasTimeColumn &&
    areExpiriesAcross(
      across.map((at) => cells[top][at]),
      down,
      corner,
    );
  const view = isTurned ? turned(cells, top) : { cells, isTurned };
  const header = view.cells[isTurned ? left : top];
  const [rows, places] = isTurned ? [across, bodyRows.filter((row) => isStrike(cells[row][left]))] : [bodyRows, across];
  const names = header.map((cell, at) =>
    isTurned && at === top ? textOf(cell).split(/[\\/|]/)[1] : textOf(cell).split(/[\\/|]/)[0],
  );
  const side = sideColumns(
    names,
    rows.map((row) => view.cells[row]),
    (at) => places.includes(at),
    options.columns,
  );
  const titles = cells.slice(0, top);
  const words = [corner, ...titles.flat().map(textOf)].flatMap((text) => [...meaningOf(text).concepts]);
  const isPercent = places.some((at) => textOf(header[at]).endsWith("%"));
  const isByDelta =
    [corner, ...titles.flat().map(textOf)].some((text) => /\bdeltas?\b/i.test(text)) && !words.includes("strike");
  const axis = isByDelta
    ? "delta"
    : words.includes("offset")
      ? "offset"
      : isPercent || words.includes("moneyness")
        ? "moneyness"
        : "strike";
  const areVols = words.includes("vol") || words.includes("implied");
  const sides = OPTION_TYPES.filter((type) => words.includes(type) && words.includes("price") && !areVols);
  const quote = options.quote ?? (words.includes("normal") ? "normal" : sides.length === 1 ? sides[0] : undefined);
  const atTheMoney = atTheMoneyOn(places.map((at) => header[at]));
  const points = rows.flatMap((row) =>
    places.map((column) => ({
      row,
      column,
      strike: isAtTheMoney(header[column]) ? atTheMoney : header[column],
      value: view.cells[row][column],
    })),
  );
  return {
    layout: "grid",
    ...unrolled(
      view,
      side,
      [{ header: "", role: axis, score: 0 }, valueColumn({ quote })],
      points.filter(({ strike, value }) => strike !== undefined && !isBlank(value)),
      titles,
    ),
    isAxisUnnamed: axis === "strike" && !words.includes("strike"),
    isValueUnnamed: quote === undefined && !areVols,
  };
}
