// dist/taskpane.js: the pane in Excel.
import { mount } from "./mount";
import { officeWorkbook } from "./workbook/office";
import { isOfficeDark } from "./workbook/office-theme";

const OUTSIDE_EXCEL = "This page is StatePrice's task pane, and runs inside Excel. Without Excel, open the sandbox.";

const container = document.getElementById("pane")!;

if (typeof Office === "undefined") container.textContent = "Office.js did not load. Check the connection, and reload.";
else {
  void Office.onReady(({ host }) => {
    if (host === Office.HostType.Excel) void mount(container, { workbook: officeWorkbook(), isDark: isOfficeDark });
    else container.textContent = OUTSIDE_EXCEL;
  });
}
