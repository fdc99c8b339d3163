// A file that is chosen, or dropped on the page, becomes a new sheet.
import type { FUniver } from "@univerjs/presets";
import { checkFileSize, readFileCells } from "../../src";
import { namespacePrefix } from "../../taskpane/namespace";
import { freeSheetName } from "../../taskpane/writing/names";
import { showMessage } from "../messages";
import { constantCell, widthOf } from "./cells";
import { EXCEL_LIMITS, ROOMY } from "./size";

async function openFile(file: File, univerAPI: FUniver): Promise<void> {
  checkFileSize(file.size);
  const cells = readFileCells(new Uint8Array(await file.arrayBuffer()));
  const width = widthOf(cells);
  if (cells.length > EXCEL_LIMITS.rowCount || width > EXCEL_LIMITS.columnCount) {
    throw new Error(`It has ${cells.length} rows of ${width}, which is more than a sheet holds.`);
  }
  const workbook = univerAPI.getActiveWorkbook()!;
  const taken = workbook.getSheets().map((sheet) => sheet.getSheetName());
  const sheet = workbook.insertSheet(freeSheetName(taken, file.name.replace(/\.\w+$/, "")), {
    sheet: {
      rowCount: Math.max(cells.length, ROOMY.rowCount),
      columnCount: Math.min(width + ROOMY.columnCount, EXCEL_LIMITS.columnCount),
      cellData: { ...cells.map((row) => ({ ...row.map(constantCell) })) },
    },
  });
  const range = sheet.getRange(0, 0, cells.length, width).getA1Notation();
  const prefix = namespacePrefix();
  showMessage(
    `${file.name} is in ${range}. Beside it, try =${prefix}RND.EXPIRIES(${range}), and then =${prefix}RND.FIT(${range}, expiry).`,
  );
}

export function acceptFiles(input: HTMLInputElement, univerAPI: FUniver): void {
  async function openAll(files: readonly File[]): Promise<void> {
    for (const file of files) {
      await openFile(file, univerAPI).catch((error: Error) =>
        showMessage(`${file.name} could not be opened. ${error.message}`, "error"),
      );
    }
  }

  input.onchange = () => {
    void openAll([...(input.files ?? [])]);
    // Or choosing the same file again would not count as a change.
    input.value = "";
  };
  for (const type of ["dragover", "drop"] as const) {
    document.getElementById("sheet")!.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      void openAll([...event.dataTransfer.files]);
    });
  }
}
