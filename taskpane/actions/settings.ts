import type { Pane } from "../state/pane";
import { isNewer, readSettings, writeSettings, type Settings } from "../state/settings";
import { messageOf } from "../wording";

const NEWER =
  "A newer StatePrice saved this workbook's settings. They are left as they are, and your choices here are not saved.";

export async function restoreSettings({ workbook, store }: Pane): Promise<void> {
  const text = await workbook.loadSettings();
  store.set({ settings: readSettings(text), unsaved: isNewer(text) ? NEWER : undefined });
}

async function save({ workbook, store }: Pane): Promise<void> {
  try {
    // Asked each time: a co-author may have a newer release.
    if (isNewer(await workbook.loadSettings())) return store.set({ unsaved: NEWER });
    await workbook.saveSettings(writeSettings(store.state.settings));
    store.set({ unsaved: undefined });
  } catch (error) {
    store.set({ unsaved: `Your choices are not saved in the workbook. ${messageOf(error)}` });
  }
}

export function changeSettings(pane: Pane, changes: Partial<Settings>): void {
  pane.store.set({ settings: { ...pane.store.state.settings, ...changes } });
  void save(pane);
}
