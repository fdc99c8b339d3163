import type { FUniver } from "@univerjs/presets";
import { workedExample } from "../../example";
import { mount } from "../../taskpane/mount";
import { areaAt } from "../../taskpane/workbook/area";
import { sandboxWorkbook } from "./workbook";

/** Shows the task pane beside the sheet, with the example's quotes picked up. */
export function mountPane(container: HTMLElement, univerAPI: FUniver): void {
  const { sheetName, quotesRange } = workedExample();
  void mount(container, { workbook: sandboxWorkbook(univerAPI), quotes: areaAt(sheetName, quotesRange) });
}
