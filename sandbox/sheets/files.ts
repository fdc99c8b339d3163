import type { FUniver } from "@univerjs/presets";
export function acceptFiles(_input: HTMLInputElement, _univerAPI: FUniver): void {}
