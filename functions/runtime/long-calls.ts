// A function marked @cancelable: remembered, shared between cells that ask the same, and run in a worker.
import { NoAnswerError } from "../../src";
import type { Argument, CatalogEntry } from "./catalog";
import { shareLargeRanges } from "./large-ranges";
import { failed, outcomeOf, type Outcome } from "./outcome";
import { recallOutcome, rememberOutcome } from "./outcome-memory";
import { abandon, enqueue, type Job } from "./worker-queue";

interface Running extends Job {
  readonly listeners: Set<(outcome: Outcome) => void>;
}

const CANCELLED: Outcome = [[failed(new NoAnswerError("The calculation was cancelled. Recalculate to run it again."))]];
const DIED: Outcome = [
  [failed(new NoAnswerError("The calculation stopped, perhaps for lack of memory. Recalculate, or use fewer quotes."))],
];

const running = new Map<string, Running>();

function newJob(key: string, entry: CatalogEntry, values: readonly Argument[]): Running {
  const announce = (outcome: Outcome) => {
    running.delete(key);
    for (const listener of job.listeners) listener(outcome);
  };
  const job: Running = {
    call: { id: entry.id, values },
    listeners: new Set(),
    runInPlace: () => job.finish(outcomeOf(entry, values)),
    finish(outcome) {
      rememberOutcome(key, outcome);
      announce(outcome);
    },
    fail: () => announce(DIED),
  };
  return job;
}

export function longCall(
  entry: CatalogEntry,
  passed: readonly Argument[],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Outcome> {
  const shared = shareLargeRanges(passed);
  const key = entry.id + shared.key;
  const known = recallOutcome(key);
  if (known) return Promise.resolve(known);
  return new Promise((resolve) => {
    const job = running.get(key) ?? newJob(key, entry, shared.values);
    job.listeners.add(resolve);
    if (invocation) {
      invocation.onCanceled = () => {
        job.listeners.delete(resolve);
        resolve(CANCELLED);
        if (job.listeners.size > 0 || running.get(key) !== job) return;
        running.delete(key);
        abandon(job);
      };
    }
    if (running.has(key)) return;
    running.set(key, job);
    enqueue(job);
  });
}
