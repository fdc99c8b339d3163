import type { Result } from "./results";

/** The rows as they are or, if there is something to say, with a further column that says it in its first cell. */
export function withNote(rows: Result, note: string | undefined): Result {
  return note ? rows.map((row, index) => [...row, index === 0 ? note : ""]) : rows;
}
