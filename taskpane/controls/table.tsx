import type { ComponentChildren } from "preact";

export interface Column<Row> {
  readonly title: string;
  /** The title in full. */
  readonly hint?: string;
  readonly isText?: boolean;
  cell(row: Row): ComponentChildren;
}

interface TableProps<Row> {
  readonly label: string;
  /** The first column names its row. */
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** Every row is shown, however many. */
  readonly isWhole?: boolean;
  isMarked?(row: Row): boolean;
}

/** It scrolls within its own frame, which the keyboard can reach. */
export function Table<Row>({ label, columns, rows, isWhole, isMarked }: TableProps<Row>) {
  const [first, ...rest] = columns;
  const alignment = ({ isText }: Column<Row>) => (isText ? "sp-text" : undefined);
  return (
    <div class={isWhole ? "sp-table" : "sp-table sp-capped"} role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" title={column.hint} class={alignment(column)}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr class={isMarked?.(row) ? "sp-marked" : undefined}>
              <th scope="row" class={alignment(first)}>
                {first.cell(row)}
              </th>
              {rest.map((column) => (
                <td class={alignment(column)}>{column.cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
