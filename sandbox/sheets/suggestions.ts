// As in Excel, Tab accepts a suggested function and Enter enters the formula. In Univer Enter accepts it too, and since
// the list lags behind the typing, a formula that is typed quickly would stay open.
import { IShortcutService, KeyCode } from "@univerjs/preset-sheets-core";
import { toDisposable, type Injector } from "@univerjs/presets";

const SUGGESTION_KEYS = "sheet.formula-embedding-editor.search_function";

export function keepEnterForFormulas(injector: Injector): void {
  const shortcuts = injector.get(IShortcutService);
  const register = shortcuts.registerShortcut.bind(shortcuts);
  shortcuts.registerShortcut = (shortcut) =>
    shortcut.id.startsWith(SUGGESTION_KEYS) && shortcut.binding === KeyCode.ENTER
      ? toDisposable(() => undefined)
      : register(shortcut);
}
