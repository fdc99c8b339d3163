// One batch of Office.js requests, with its failures in plain words.

export type Batch = <Result>(work: (context: Excel.RequestContext) => Promise<Result>) => Promise<Result>;

const EDITING_A_CELL = "InvalidOperationInCellEditMode";
const TOO_LARGE = "These cells hold more than Excel passes at once. Select only the columns of the quotes.";

const REMEDIES: Readonly<Record<string, string>> = {
  AccessDenied: "Excel refused the change. Unprotect the sheet or the workbook, or turn on editing, and try again.",
  InvalidSelection: "Select one range of cells, and not several ranges or a chart.",
  ItemAlreadyExists: "That name is taken, perhaps by a table. Choose another.",
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

const codeOf = (error: unknown) => String((error as { code?: unknown } | null)?.code);

/** A batch that Excel refuses because a cell is being edited is sent again, to run when the editing ends. */
export function officeBatch(onWaiting: (waiting: boolean) => void): Batch {
  const afterEditing: Batch = async (work) => {
    try {
      return await Excel.run(work);
    } catch (error) {
      if (codeOf(error) !== EDITING_A_CELL) throw error;
    }
    onWaiting(true);
    return Excel.run({ delayForCellEdit: true }, work).finally(() => onWaiting(false));
  };
  return (work) =>
    afterEditing(work).catch((error: unknown) => {
      const remedy = REMEDIES[codeOf(error)];
      throw remedy ? new Error(remedy, { cause: error }) : error;
    });
}
