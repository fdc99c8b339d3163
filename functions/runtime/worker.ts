// The worker's side of a long call.
import { CATALOG, type Argument } from "./catalog";
import { shareLargeRanges } from "./large-ranges";
import { outcomeOf } from "./outcome";

export interface Call {
  readonly id: string;
  readonly values: readonly Argument[];
}

/** A worker's first message. Each later one is the outcome of a call. */
export const READY = "ready";

export function serveCalls(): void {
  self.onmessage = ({ data }: MessageEvent<Call>) => {
    self.postMessage(outcomeOf(CATALOG.get(data.id)!, shareLargeRanges(data.values).values));
  };
  self.postMessage(READY);
}
