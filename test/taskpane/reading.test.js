// Reading a selection, through the Office.js implementation.
import { address, areaAt } from "../../taskpane/workbook/area";
import { officeWorkbook } from "../../taskpane/workbook/office";
import { isOfficeDark } from "../../taskpane/workbook/office-theme";
import { CELLS_A_PIECE } from "../../taskpane/workbook/pieces";
import { goesOnBelow, readTable, tableAt } from "../../taskpane/workbook/read-table";
import { unpack } from "../../taskpane/workers/packed";
import { MockExcel } from "./mock-excel";

let excel, workbook;
beforeEach(() => {
  excel = new MockExcel();
  workbook = officeWorkbook();
});

const numbers = (rows, columns) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => 10 * row + column));

async function selected(selection) {
  excel.selected = selection;
  return tableAt(workbook, await workbook.selection());
}

test("whole columns are cut to the used range, and read in pieces", async () => {
  excel.type("B3", numbers(6000, 5));
  const area = await selected("A1:E1048576");
  expect(address(area)).toBe("Sheet1!B3:E6002");
  expect(unpack(await readTable(workbook, area, () => {}))).toEqual(numbers(6000, 4));
  expect(excel.rangeSizes).toEqual([4, CELLS_A_PIECE, CELLS_A_PIECE, 4000]);
});

test("a longer block beside whole columns leaves their table as it was", async () => {
  excel.type("A1", numbers(3, 2));
  excel.type("D1", numbers(6000, 2));
  expect(address(await selected("A1:B1048576"))).toBe("Sheet1!A1:B3");
});

test("rows that are added under a selected table are noticed", async () => {
  excel.type("A1", numbers(3, 2));
  const area = await selected("A1:B3");
  expect(await goesOnBelow(workbook, area)).toBe(false);
  excel.type("B4", [[0]]);
  expect(await goesOnBelow(workbook, area)).toBe(true);
});

test("one cell stands for the table around it, or on a protected sheet for all that is used", async () => {
  excel.type("A1", numbers(3, 2));
  excel.type("E1", numbers(2, 2));
  excel.region = areaAt("Sheet1", "A1:B3");
  expect(address(await selected("B2"))).toBe("Sheet1!A1:B3");
  excel.sheets.get("Sheet1").isProtected = true;
  expect(address(await selected("B2"))).toBe("Sheet1!A1:F3");
});

test("an error cell is told apart from text that spells one", async () => {
  excel.type("A1", [["#N/A", "'#N/A", ""]]);
  expect(await workbook.readValues(areaAt("Sheet1", "A1:C1"))).toEqual([[{ error: "#N/A" }, "#N/A", ""]]);
});

test("empty cells, several ranges and a sheet that is gone each get their own remedy", async () => {
  await expect(selected("C3:D9")).rejects.toThrow("There is no table at Sheet1!C3:D9");
  await expect(selected("A1,C3")).rejects.toThrow("Select one range");
  await expect(workbook.usedArea("Old")).rejects.toThrow('There is no sheet "Old" any more');
});

test("while a cell is being edited a request waits, says so, and then goes on", async () => {
  const told = [];
  workbook.watchWaiting((waiting) => {
    told.push(waiting);
    setTimeout(() => (excel.isEditing = false), 5);
  });
  excel.isEditing = true;
  await workbook.write(areaAt("Sheet1", "A1"), { entries: [[7]] });
  expect([told, excel.read("A1")]).toEqual([[true, false], [[7]]]);
});

test("the theme is Excel's own, by its flag or else its colour, and unknown where it has neither", () => {
  const themes = [
    { isDarkTheme: true, bodyBackgroundColor: "#999999" },
    { bodyBackgroundColor: "#262626" },
    { bodyBackgroundColor: "#FFFFFF" },
    undefined,
  ];
  const verdicts = themes.map((officeTheme) => {
    global.Office = { context: { officeTheme } };
    return isOfficeDark();
  });
  expect(verdicts).toEqual([true, true, false, undefined]);
});
