// Turns the reader's doubts about a table into offers to read it in another way.
import type { Inspection, Note } from "varsmooth";
import { count } from "../../format";
import { type Job, withGaps, withInput } from "../../job/job";
import { withRead, withReading } from "../../job/readings";
import { SETTINGS } from "../../job/settings";

export interface Suggestion {
  suspicion: string;
  /** The label of each button, with the job that it requests. */
  actions: Record<string, Job>;
}

const named = (columns: string[]): string =>
  columns.length > 2 ? count(columns.length, "column") : columns.join(" and ");

function fromNote(job: Job, inspection: Inspection, { code, columns }: Note): Suggestion | undefined {
  switch (code) {
    case "mergedKinds":
      return {
        suspicion: "The two ends may be different kinds of thing, such as people and clubs.",
        actions: { "Read it as a two-mode list": withInput(job, "bipartite") },
      };
    case "seriesDifferInSize":
      return {
        suspicion: "The rows are series that differ mostly in size.",
        actions: { "Compare their shapes": withRead(job, { shapes: true }) },
      };
    case "shapesCompared":
      return {
        suspicion: "The rows are compared by their shapes, whatever their sizes.",
        actions: { "Compare their sizes too": withRead(job, { shapes: undefined }) },
      };
    case "unusedText": {
      const positions = inspection.columns.flatMap(({ name }, position) =>
        columns.includes(name) ? position : [],
      );
      return {
        suspicion: `The text in ${named(columns)} is not used.`,
        actions: { "Cluster on its words instead": withReading(job, positions, { as: "text" }) },
      };
    }
    case "ambiguousDates":
      return {
        suspicion: "The dates could have the day or the month first.",
        actions: {
          "Day first": withRead(job, { dateOrder: "dayFirst" }),
          "Month first": withRead(job, { dateOrder: "monthFirst" }),
        },
      };
    default:
      return undefined;
  }
}

export function suggestionsFor(job: Job, inspection: Inspection, notes: Note[]): Suggestion[] {
  const { holds, perhaps, gapCodes } = inspection;
  const suggestions: Suggestion[] = [];
  if (perhaps && !job.settings.input)
    suggestions.push({
      suspicion: `This may be ${SETTINGS.input[perhaps].toLowerCase()}.`,
      actions: { "Read it that way": withInput(job, perhaps) },
    });
  for (const code of (job.settings.input ?? holds) === "points" ? gapCodes : [])
    suggestions.push({
      suspicion: `${code} may be a code for a missing value.`,
      actions: { [`Treat ${code} as a gap`]: withGaps(job, [...(job.read.naValues ?? []), code]) },
    });
  // Several columns may each have the same note.
  const distinct = new Map(notes.map((note) => [note.code, note]));
  return [...suggestions, ...[...distinct.values()].flatMap((note) => fromNote(job, inspection, note) ?? [])];
}
