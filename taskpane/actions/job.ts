// Long work, one piece at a time, with progress and a way to cancel.
import type { Pane } from "../state/pane";
import { messageOf } from "../wording";
import type { Packed } from "../workers/packed";
import type { Task } from "../workers/pool";

export interface Job {
  readonly signal: AbortSignal;
  /** Starts a stage of `total` steps, or of unknown length. Throws if the job is cancelled, as do the others. */
  stage(label: string, total?: number): void;
  progress(done: number): void;
  step(): void;
  run<Result>(task: Task<Result>, table?: Packed): Promise<Result>;
  /** The workbook's answer, unless the job is cancelled while it waits. */
  await<Result>(answer: Promise<Result>): Promise<Result>;
}

class Cancelled extends Error {}

function newJob({ store, pool }: Pane, controller: AbortController): Job {
  const { signal } = controller;
  const cancel = () => controller.abort(new Cancelled());
  const check = () => {
    if (signal.aborted) throw signal.reason;
  };
  const job: Job = {
    signal,
    stage(label, total) {
      check();
      store.set({ job: { label, total, done: 0, cancel } });
    },
    progress(done) {
      check();
      store.set({ job: { ...store.state.job!, done } });
    },
    step: () => job.progress((store.state.job?.done ?? 0) + 1),
    run: (task, table) => job.await(pool.run(task, signal, table)),
    async await(answer) {
      const result = await answer;
      check();
      return result;
    },
  };
  return job;
}

/** Takes the place of any job that is running. `work` may return the words to show when it is done. */
export async function runJob(pane: Pane, label: string, work: (job: Job) => Promise<string | void>): Promise<void> {
  const { store } = pane;
  store.state.job?.cancel();
  const controller = new AbortController();
  const job = newJob(pane, controller);
  store.set({ notice: undefined });
  job.stage(label);
  job.signal.addEventListener("abort", () => {
    if (job.signal.reason instanceof Cancelled) store.set({ job: undefined, notice: { text: "Cancelled." } });
  });
  try {
    const text = await job.await(work(job));
    // A write may have failed meanwhile, which matters more.
    const { notice } = store.state;
    store.set({ job: undefined, notice: text && !notice?.isError ? { text } : notice });
  } catch (error) {
    if (error instanceof Cancelled) return;
    if (!job.signal.aborted) store.set({ job: undefined });
    store.set({ notice: { text: messageOf(error), isError: true } });
    // Its other tasks have nobody left to report to.
    controller.abort(error);
  }
}
