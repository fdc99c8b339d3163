// Sorts a sheet's rows by quote date, expiry and root, so that reading one chain costs only its own rows.
import { isBlank, type Cell } from "../../input";
import { isoDate, type Moment } from "../text/dates";
import type { DecimalMark } from "../text/numbers";
import { symbolIn } from "../text/symbols";
import { isMissing } from "./columns";
import { contextsOf, type Context } from "./context";
import type { Leg } from "./legs";
import { strikeColumn } from "./list";
import type { Section, Sheet } from "./sheet";
import type { DateSpelling } from "./spelling";
import { termReader, type Term } from "./terms";

/** Some rows of a section, read through one of its legs. */
export interface Run {
  readonly section: Section;
  readonly context: Context;
  readonly leg: Leg;
  readonly rows: number[];
}

/** The options of one root that were quoted on one day for one expiry. */
export interface Series extends Term {
  readonly root?: string;
  /** The latest stamp of its rows. */
  date?: Moment;
  readonly runs: Run[];
}

export interface Index {
  /** By quote date as yyyy-mm-dd, or "" where there is none. */
  readonly days: ReadonlyMap<string, readonly Series[]>;
  /** Where the quote date comes from, if not from a column of its own. */
  readonly dateSource?: "title" | "trades";
  readonly looseDate?: Moment;
  /** Rows, counted from 1, whose expiry or quote date can't be read. */
  readonly unread: readonly number[];
}

/** A symbol may name the Saturday after the last trading day. Beyond this many days, the two really differ. */
const SETTLEMENT_LAG = 3;

export const instantOf = (moment?: Moment) => (moment ? moment.day + (moment.time ?? 0) : -Infinity);

/** Reads a column, taking a blank for the cell above if most are blank, as under merged cells. */
function fillDown(sheet: Sheet, rows: readonly number[], at?: number): (row: number) => Cell {
  if (at === undefined) return () => undefined;
  const isSparse = 2 * rows.filter((row) => isBlank(sheet.rows[row][at])).length > rows.length;
  let above: Cell;
  return (row) => (above = isSparse && isBlank(sheet.rows[row][at]) ? above : sheet.rows[row][at]);
}

/** Stamps are the times of snapshots if options recur on other days. Otherwise they are each option's last trade. */
function readStamps(sheet: Sheet, dates: DateSpelling): { arePanel: boolean; latest?: Moment; areOneDay: boolean } {
  const firstDays = new Map<string, number>();
  let [recurring, latest, earliest] = [0, undefined as Moment | undefined, Infinity];
  for (const { legs, rows } of sheet.sections) {
    const { at } = legs[0];
    if (at.lasttrade === undefined || at.date !== undefined) continue;
    const identity = [strikeColumn(legs[0]), at.symbol, at.expiry, at.days, at.years, at.type, at.root];
    for (const row of rows) {
      const stamp = dates.read(sheet.rows[row][at.lasttrade]);
      if (!stamp) continue;
      const key = identity.map((column) => sheet.rows[row][column ?? -1]).join("|");
      if ((firstDays.get(key) ?? stamp.day) !== stamp.day) recurring++;
      else firstDays.set(key, stamp.day);
      if (instantOf(stamp) > instantOf(latest)) latest = stamp;
      earliest = Math.min(earliest, stamp.day);
    }
  }
  return { arePanel: 4 * recurring > firstDays.size, latest, areOneDay: earliest === latest?.day };
}

export function indexOf(sheet: Sheet, dates: DateSpelling, mark: DecimalMark): Index {
  const hasColumn = (...roles: (keyof Leg["at"])[]) =>
    sheet.sections.some(({ legs }) => roles.some((role) => legs[0].at[role] !== undefined));
  const {
    legs: [firstLeg],
    rows: [firstRow],
  } = sheet.sections[0];
  const hasExpiries =
    hasColumn("expiry", "days", "years") ||
    symbolIn(sheet.rows[firstRow][firstLeg.at.symbol ?? -1], dates.order)?.expiry !== undefined;
  const contexts = contextsOf(
    sheet,
    dates.order,
    hasExpiries,
    dates.read(sheet.rows[firstRow][firstLeg.at.expiry ?? -1]),
  );
  const readTerm = termReader(sheet, dates, mark);
  const stamps = readStamps(sheet, dates);
  const days = new Map<number | undefined, Map<string, Series>>();
  const unread = new Set<number>();

  sheet.sections.forEach((section, place) => {
    const context = contexts[place];
    for (const leg of section.legs) {
      const { at } = leg;
      const dateColumn = at.date ?? (stamps.arePanel ? at.lasttrade : undefined);
      const [dateCell, expiryCell, rootCell] = [dateColumn, at.expiry, at.root].map((column) =>
        fillDown(sheet, section.rows, column),
      );
      for (const index of section.rows) {
        const [row, expiry] = [sheet.rows[index], expiryCell(index)];
        const symbol = at.symbol === undefined ? undefined : symbolIn(row[at.symbol], dates.order);
        const isFilledDown = at.expiry !== undefined && expiry !== row[at.expiry];
        let term = readTerm(
          isFilledDown ? row.map((cell, column) => (column === at.expiry ? expiry : cell)) : row,
          leg,
        );
        const named = symbol?.expiry?.isMonth && term.expiry ? undefined : symbol?.expiry;
        const isVague = !term.expiry || term.expiry.isMonth;
        if (named && (isVague || Math.abs(named.day - (term.expiry?.day ?? 0)) > SETTLEMENT_LAG))
          term = { ...term, expiry: named };
        else if (isVague && context.expiry && term.years === undefined) term = { expiry: context.expiry };
        const date = dateColumn === undefined ? (context.date ?? stamps.latest) : dates.read(dateCell(index));
        const root = symbol?.root ?? rootName(rootCell(index));
        if ((hasExpiries && !term.expiry && term.years === undefined) || (dateColumn !== undefined && !date)) {
          if (at.symbol === undefined || !isMissing(row[at.symbol]) || section.legs.length === 1)
            unread.add((sheet.origins?.[index][0] ?? index) + 1);
          continue;
        }
        const day = days.get(date?.day) ?? new Map<string, Series>();
        if (day.size === 0) days.set(date?.day, day);
        const key = `${term.expiry ? instantOf(term.expiry) : term.years}|${root}`;
        const series = day.get(key) ?? { ...term, root, runs: [] };
        if (series.runs.length === 0) day.set(key, series);
        if (instantOf(date) > instantOf(series.date)) series.date = date;
        const run = series.runs.at(-1);
        if (run?.leg === leg && run.section === section) run.rows.push(index);
        else series.runs.push({ section, context, leg, rows: [index] });
      }
    }
  });

  const hasOwnDates = hasColumn("date") || stamps.arePanel;
  const byDate = [...days].map(
    ([day, series]) => [day === undefined ? "" : isoDate(day), adoptRootless([...series.values()])] as const,
  );
  return {
    days: new Map(byDate.sort(([first], [second]) => (first < second ? -1 : 1))),
    dateSource: hasOwnDates
      ? undefined
      : contexts[0].date
        ? "title"
        : stamps.latest && !stamps.areOneDay
          ? "trades"
          : undefined,
    looseDate: contexts[0].looseDate,
    unread: [...unread],
  };
}

function rootName(cell: Cell): string | undefined {
  return isMissing(cell) ? undefined : String(cell).trim().toUpperCase();
}

export const isSameTerm = (first: Term, second: Term) =>
  first.expiry || second.expiry ? first.expiry?.day === second.expiry?.day : first.years === second.years;

/** Rows whose symbol is missing belong to their expiry's root, if it has only one. */
function adoptRootless(all: Series[]): Series[] {
  if (all.every(({ root }) => root === undefined)) return all;
  return all.filter((series) => {
    const named =
      series.root === undefined ? all.filter((other) => other.root !== undefined && isSameTerm(series, other)) : [];
    if (named.length === 1) for (const run of series.runs) named[0].runs.push(run);
    return named.length !== 1;
  });
}
