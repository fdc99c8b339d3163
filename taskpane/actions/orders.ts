// From the settings to what a worker is asked, and back.
import { fitOptions, type Settings } from "../state/settings";
import { messageOf } from "../wording";
import type { FitOrder } from "../workers/fits";
import type { Request } from "../workers/reading";
import type { Job } from "./job";

/** A result, or why there is none. */
export type Outcome<Result> =
  { readonly result: Result; readonly fault?: undefined } | { readonly result?: undefined; readonly fault: string };

export function fitOrder(settings: Settings, request: Request, expiry: string, model: string): FitOrder {
  return { request, expiry, model, options: fitOptions(settings, model) };
}

/** One task's failure, even with its worker, spoils only its own result. A cancelled job still throws. */
export async function outcomeOf<Result>(job: Job, task: Promise<Result>): Promise<Outcome<Result>> {
  try {
    return { result: await task };
  } catch (error) {
    if (job.signal.aborted) throw error;
    return { fault: messageOf(error) };
  }
}
