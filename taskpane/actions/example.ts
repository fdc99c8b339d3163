import type { ExampleFormat, WorkedExample } from "../../example";
import { inNamespace } from "../functions-metadata";
import type { Pane } from "../state/pane";
import { areaAt, contains, type Area } from "../workbook/area";
import { GENERAL, HEADER, type Look, type Workbook } from "../workbook/workbook";
import { onNewSheet } from "../writing/write-sheet";
import { runJob } from "./job";
import { pickUpAt } from "./quotes";

const LOOKS: Record<NonNullable<ExampleFormat["style"]>, Look> = {
  title: { bold: true, size: 14 },
  note: { color: "#5C5C5C" },
  heading: { bold: true, color: "#107C41" },
  header: HEADER,
};

async function fill(workbook: Workbook, area: Area, { rows, formats, columnWidths }: WorkedExample): Promise<void> {
  const placed = formats.map((format) => ({ ...format, cells: areaAt(area.sheet, format.range) }));
  const formatAt = (row: number, column: number) =>
    placed.find(({ cells, numberFormat }) => numberFormat && contains(cells, row, column))?.numberFormat ?? GENERAL;
  await workbook.write(area, {
    entries: await inNamespace(rows),
    formats: rows.map((cells, row) => cells.map((_, column) => formatAt(row, column))),
  });
  for (const { cells, style } of placed) if (style) await workbook.dress(cells, LOOKS[style]);
  for (const [column, width] of columnWidths.entries())
    await workbook.dress({ ...area, column, columns: 1 }, { width });
}

export function insertExample(pane: Pane): Promise<void> {
  return runJob(pane, "Inserting the example", async (job) => {
    const example = await job.run((tasks) => tasks.workedExample());
    const size = { rows: example.rows.length, columns: example.rows[0].length };
    const { sheet } = await onNewSheet(pane.workbook, example.sheetName, size, (area) =>
      job.await(fill(pane.workbook, area, example)),
    );
    await pickUpAt(pane, job, areaAt(sheet, example.quotesRange));
    return `The example is on the sheet ${sheet}, and its quotes are picked up.`;
  });
}
