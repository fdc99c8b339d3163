// dist/sandbox.js: a spreadsheet in the browser that hosts the add-in as Excel does.
import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import { workedExample } from "../example";
import { messageOf } from "../taskpane/wording";
import { loadAddIn } from "./addin/load";
import { calculated, hostFunctions } from "./engine";
import { explainErrors, showMessage } from "./messages";
import { mountPane } from "./pane";
import { copySpills } from "./sheets/copy";
import { exampleSheet } from "./sheets/example";
import { acceptFiles } from "./sheets/files";
import { roundNumbersToFit } from "./sheets/general-format";
import { splitPastedText } from "./sheets/paste";
import { keepSheetsRoomy } from "./sheets/size";
import { keepEnterForFormulas } from "./sheets/suggestions";
import "./sandbox.css";

const element = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;

async function start(): Promise<void> {
  const functions = await loadAddIn();
  roundNumbersToFit();
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        sheets: { disableForceStringMark: true, disableForceStringAlert: true },
      }),
    ],
  });
  const sheet = exampleSheet(
    workedExample(),
    functions.map(({ id }) => id),
  );
  univerAPI.createWorkbook({ name: "StatePrice", sheetOrder: [sheet.id], sheets: { [sheet.id]: sheet } });
  const injector = univer.__getInjector();
  hostFunctions(injector, functions);
  await new Promise<void>((resolve) =>
    univerAPI.addEvent(univerAPI.Event.LifeCycleChanged, ({ stage }) => {
      if (stage === univerAPI.Enum.LifecycleStages.Rendered) resolve();
    }),
  );
  keepSheetsRoomy(injector, univerAPI);
  explainErrors(injector, univerAPI);
  copySpills(injector);
  keepEnterForFormulas(injector);
  splitPastedText(univerAPI);
  acceptFiles(element("file"), univerAPI);
  element("open-file").onclick = () => element("file").click();
  element("toggle-pane").onclick = () => {
    element("pane").hidden = !element("pane").hidden;
    element("toggle-pane").ariaExpanded = String(!element("pane").hidden);
  };
  univerAPI.getFormula().executeCalculation();
  mountPane(element("pane"), univerAPI);
  showMessage();
  // For the browser's console, and for tests.
  Object.assign(window, { sandbox: { univerAPI, calculated } });
}

start().catch((error: unknown) => {
  showMessage(`The sandbox could not start. ${messageOf(error)}`, "error");
  throw error;
});
