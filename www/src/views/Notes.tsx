import type { JSX } from "preact";
import type { Note } from "varsmooth";
import { count } from "../format";

/** The texts of the notes that may need action, and of the routine ones. A repeated text appears once. */
export function splitNotes(notes: Note[]): { urgent: string[]; routine: string[] } {
  const texts = (needsAttention: boolean): string[] => [
    ...new Set(notes.filter((note) => note.needsAttention === needsAttention).map(({ text }) => text)),
  ];
  return { urgent: texts(true), routine: texts(false) };
}

/** The table reader's notes begin in lower case and have no full stop. */
export const asSentence = (note: string): string =>
  note[0].toUpperCase() + note.slice(1).replace(/\.?$/, ".");

const NoteList = ({ label, texts }: { label: string; texts: string[] }): JSX.Element => (
  <ul class="notes" aria-label={label}>
    {texts.map((text) => (
      <li key={text}>{asSentence(text)}</li>
    ))}
  </ul>
);

/** Lists the notes that may need action, and folds the routine ones away. */
export function Notes({ notes }: { notes: Note[] }): JSX.Element {
  const { urgent, routine } = splitNotes(notes);
  return (
    <>
      {urgent.length > 0 && <NoteList label="Notes" texts={urgent} />}
      {routine.length > 0 && (
        <details class="routine">
          <summary>{count(routine.length, "routine note")}</summary>
          <NoteList label="What was done" texts={routine} />
        </details>
      )}
    </>
  );
}
