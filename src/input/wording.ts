const LONGEST_QUOTED_TEXT = 40;

/** A number as a message shows it: at most `digits` significant digits, and no trailing zeros. */
export function brief(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** A share as a percentage: 0.9512 reads "95.1%". */
export function percent(share: number, digits = 3): string {
  return `${brief(100 * share, digits)}%`;
}

/** A user's text in quotation marks, cut short so that it can't crowd out the rest of a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTED_TEXT ? `${text.slice(0, LONGEST_QUOTED_TEXT)}...` : text}"`;
}

/** "a, b or c". */
export function listOf(words: readonly string[], conjunction: "and" | "or" = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** "1 quote", "3 quotes". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
