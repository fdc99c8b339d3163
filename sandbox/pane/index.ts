import type { FUniver } from "@univerjs/presets";

/** Shows the task pane beside the sheet. */
export function mountPane(container: HTMLElement, univerAPI: FUniver): void {
  container.textContent = univerAPI.getActiveWorkbook()?.getName() ?? "";
}
