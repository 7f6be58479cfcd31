import type { JSX } from "preact";
import type { Note } from "varsmooth";

/** A list of notes, in which a repeated note appears once. */
export function Notes({ notes }: { notes: Note[] }): JSX.Element | null {
  if (!notes.length) return null;
  return (
    <ul class="notes" aria-label="Notes">
      {[...new Set(notes.map(({ text }) => text))].map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}
