// Univer awaits each formula in turn, so one long fit would hold up the whole workbook. Excel goes on, shows the cell
// as busy, and cancels the call if an edit supersedes it. Here a calculation waits only briefly. While calls are still
// out, every calculation covers the whole workbook, so a call that it does not ask for again has been superseded.
import type { Grid } from "./arguments";
import { invoke, type Invocation } from "./invoke";
import { CellError, type AddInFunction } from "./load";

/** Univer's nearest to Excel's #BUSY!. */
export const BUSY = new CellError("#GETTING_DATA", "Still calculating.");

/** Long enough for most fits, whose spill then changes without collapsing in between. */
const PATIENCE_MS = 500;

interface SlowCall {
  readonly result: Promise<Grid>;
  readonly invocation: Invocation;
  wanted: boolean;
  settled: boolean;
  /** A cell shows it as busy. */
  owed: boolean;
}

export class SlowCalls {
  private readonly calls = new Map<string, SlowCall>();
  private deadline = 0;

  constructor(private readonly recalculate: () => void) {}

  get outstanding(): boolean {
    return this.calls.size > 0;
  }

  beginCalculation(): void {
    this.deadline = performance.now() + PATIENCE_MS;
    for (const call of this.calls.values()) call.wanted = call.owed = false;
  }

  endCalculation(): void {
    for (const [key, call] of this.calls) {
      if (call.wanted) continue;
      this.calls.delete(key);
      if (!call.settled) call.invocation.onCanceled?.();
    }
    if (![...this.calls.values()].some(({ owed }) => owed)) this.calls.clear();
  }

  async ask(addIn: AddInFunction, values: unknown[]): Promise<Grid> {
    const key = addIn.id + JSON.stringify(values);
    const call = this.calls.get(key) ?? this.start(key, addIn, values);
    call.wanted = true;
    const patience = new Promise<void>((resolve) => setTimeout(resolve, this.deadline - performance.now()));
    const result = await Promise.race([call.result, patience]);
    if (!result) call.owed = true;
    return result ?? [[BUSY]];
  }

  private start(key: string, addIn: AddInFunction, values: unknown[]): SlowCall {
    const invocation = {};
    const result = Promise.resolve(invoke(addIn, values, invocation));
    const call = { result, invocation, wanted: true, settled: false, owed: false };
    void result.then(() => {
      call.settled = true;
      if (call.owed) this.recalculate();
    });
    this.calls.set(key, call);
    return call;
  }
}
