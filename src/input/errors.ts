/** The base of every error that we raise on purpose. Its message is written for the user. */
export class StatePriceError extends Error {}

/** The input is wrong, and the message says what to fix. Excel shows #VALUE!. */
export class InputError extends StatePriceError {
  override name = "InputError";
}

/** The input is fine, but the question has no answer. Excel shows #N/A. */
export class NoAnswerError extends StatePriceError {
  override name = "NoAnswerError";
}

/** Runs `work` and returns our own error in place of throwing it, so that one failure spoils only its own result. */
export function attempt<Result>(work: () => Result): Result | StatePriceError {
  try {
    return work();
  } catch (error) {
    if (error instanceof StatePriceError) return error;
    throw error;
  }
}
