import { notesOf } from "../../taskpane/views/history/notes";

test("a history's notes that differ only in their numbers are shown once", () => {
  const notes = [["scaled from 29 days out"], ["scaled from 9.5 days out", "no bids"], ["scaled from 8 days out"]];
  const days = notes.map((each, day) => ({ date: `2026-01-0${day + 5}`, indices: { notes: each } }));
  expect(notesOf(days)).toEqual(["2026-01-05, and 2 days like it: scaled from 29 days out", "2026-01-06: no bids"]);
});
