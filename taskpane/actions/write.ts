// Every write of a result: one at a time, with its question and its outcome in words.
import type { Pane } from "../state/pane";
import { messageOf } from "../wording";
import { address } from "../workbook/area";
import type { Output } from "../writing/plan";
import { writeNamed } from "../writing/write-named";

function ask({ store }: Pane, losses: readonly string[]): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (agreed: boolean) => {
      store.set({ question: undefined });
      resolve(agreed);
    };
    store.set({ question: { losses, answer } });
  });
}

/** `advice` follows the first write: how to use what was written. */
export async function write(pane: Pane, output: () => Output | Promise<Output>, advice = ""): Promise<void> {
  const { store, workbook } = pane;
  if (store.state.writing) return;
  store.set({ writing: true, notice: undefined });
  try {
    const table = await output();
    const written = await writeNamed(workbook, table, (losses) => ask(pane, losses));
    let text = "Nothing was written.";
    if (written?.isUpdate) text = `Updated ${table.name} at ${address(written.area)}.`;
    else if (written) text = `Wrote ${table.name} to ${address(written.area)}. ${advice}`.trim();
    store.set({ notice: { text } });
  } catch (error) {
    store.set({ notice: { text: messageOf(error), isError: true } });
  } finally {
    store.set({ writing: false });
  }
}
