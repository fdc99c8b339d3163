import { counted } from "../../wording";
import type { DayResult } from "../../workers/history";

const NOTES_SHOWN = 20;

/** Notes that differ only in their numbers are of one kind, and each kind is shown once, by its first day. */
export function notesOf(days: readonly DayResult[]): string[] {
  const kinds = new Map<string, { readonly date: string; readonly note: string; readonly dates: Set<string> }>();
  for (const { date, indices } of days) {
    for (const note of indices.notes) {
      const kind = note.replace(/\d+(\.\d+)?/g, "0");
      if (!kinds.has(kind)) kinds.set(kind, { date, note, dates: new Set() });
      kinds.get(kind)!.dates.add(date);
    }
  }
  const notes = [...kinds.values()].map(
    ({ date, note, dates }) =>
      `${date}${dates.size > 1 ? `, and ${counted(dates.size - 1, "day")} like it` : ""}: ${note}`,
  );
  return notes.length > NOTES_SHOWN ? [...notes.slice(0, NOTES_SHOWN), "The table of indices has the rest"] : notes;
}
