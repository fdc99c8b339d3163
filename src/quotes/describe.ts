// How a table was read, for a user to check and correct.
import { attempt, StatePriceError, type Cells, type OptionsInput } from "../input";
import { withGivenRoles } from "./layout/given";
import { likelyColumns } from "./layout/list";
import { ROLE_WORDS, roleWord, type Column } from "./layout/roles";
import { widthOf } from "./layout/sheet";
import { sheetOf, tidied } from "./layout/table";
import { settingsOf } from "./options";
import { tableFor } from "./read";

export interface TableDescription {
  /** Undefined if the table can't be read. In a grid or an FX smile, only the columns beside the vols have a role. */
  readonly layout?: "list" | "grid" | "fx";
  /** Every column in order. Their roles, joined by commas, are a value of the option `columns`. */
  readonly columns: readonly { readonly header: string; readonly role: string }[];
  /** The roles that a column can be given. */
  readonly roles: readonly string[];
  readonly dates: readonly string[];
  readonly roots: readonly string[];
  /** Why the table can't be read. The columns then have the roles that their headers suggest. */
  readonly problem?: string;
}

/** Throws only for an option that is wrong in itself. `cells` must not be changed later. */
export function describeTable(cells: Cells, options?: OptionsInput): TableDescription {
  const settings = settingsOf(options);
  const roles = [...ROLE_WORDS.keys()];
  const shown = (columns: readonly Column[]) =>
    columns.map((column) => ({ header: column.header, role: roleWord(column) }));
  const table = attempt(() => tableFor(cells, settings));
  if (table instanceof StatePriceError) {
    const likely = () => likelyColumns(tidied(cells));
    const guesses = [
      () => sheetOf(tidied(cells), settings).columns,
      () => withGivenRoles(likely(), settings.columns ?? ":"),
      likely,
    ];
    let columns: readonly Column[] | StatePriceError = table;
    for (const guess of guesses) if (columns instanceof StatePriceError) columns = attempt(guess);
    return {
      columns: columns instanceof StatePriceError ? [] : shown(columns),
      roles,
      dates: [],
      roots: [],
      problem: table.message,
    };
  }
  const { layout, columns } = table.sheet;
  const roots = new Set([...table.days.values()].flatMap((day) => day.flatMap(({ root }) => root ?? [])));
  const all = Array.from(
    { length: columns.length || widthOf(cells) },
    (_, at) => columns[at] ?? { header: "", score: 0 },
  );
  return {
    layout,
    columns: shown(all),
    roles,
    dates: [...table.days.keys()].filter(Boolean),
    roots: [...roots].sort(),
  };
}
