// Every write of a result: one at a time, with its questions and its outcome in words.
import type { Pane, Question } from "../state/pane";
import { messageOf } from "../wording";
import { address, firstCell } from "../workbook/area";
import type { Output } from "../writing/plan";
import { writeNamed } from "../writing/write-named";
import { areQuotesAsRead } from "./quotes";

/** What a view has to write. The rest of an Output comes from the quotes. */
export type Table = Omit<Output, "sheet" | "origin">;

interface Circumstances {
  /** The user's choices have changed since the result was worked out. */
  readonly isOutdated: boolean;
  /** Follows the first write: how to use what was written. */
  readonly advice?: string;
}

const OTHER_QUOTES = "The quotes on the sheet have changed since this was worked out.";
const OTHER_CHOICES = "Your choices in the pane have changed since this was worked out.";

function ask({ store }: Pane, kind: Question["kind"], reasons: readonly string[]): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (agreed: boolean) => {
      store.set({ question: undefined });
      resolve(agreed);
    };
    store.set({ question: { kind, reasons, answer } });
  });
}

async function writeIfAgreed(pane: Pane, make: () => Table | Promise<Table>, circumstances: Circumstances) {
  const quotes = pane.store.state.quotes!;
  const { isOutdated, advice = "" } = circumstances;
  const output = { ...(await make()), sheet: quotes.area.sheet, origin: address(firstCell(quotes.area)) };
  // A question and not a refusal: quotes from a live feed have always moved on.
  const doubts = [
    ...((await areQuotesAsRead(pane, quotes)) ? [] : [OTHER_QUOTES]),
    ...(isOutdated ? [OTHER_CHOICES] : []),
  ];
  if (doubts.length > 0 && !(await ask(pane, "outdated", doubts))) return undefined;
  const written = await writeNamed(pane.workbook, output, (losses) => ask(pane, "overwrite", losses));
  if (!written) return undefined;
  if (written.isUpdate) return `Updated ${output.name} at ${address(written.area)}.`;
  return `Wrote ${output.name} to ${address(written.area)}. ${advice}`.trim();
}

export async function write(
  pane: Pane,
  make: () => Table | Promise<Table>,
  circumstances: Circumstances,
): Promise<void> {
  const { store } = pane;
  if (store.state.writing) return;
  store.set({ writing: true, notice: undefined });
  try {
    store.set({ notice: { text: (await writeIfAgreed(pane, make, circumstances)) ?? "Nothing was written." } });
  } catch (error) {
    store.set({ notice: { text: messageOf(error), isError: true } });
  } finally {
    store.set({ writing: false });
  }
}
