// Other ways to read the table that the reader suspects are right. Each has a button that applies it.
import type { JSX } from "preact";
import type { Inspection } from "varsmooth";
import { type Job, withGaps, withInput } from "../../job/job";
import { SETTINGS } from "../../job/settings";
import { requestJob } from "../../state/session";
import type { DataSummary } from "../../worker/protocol";
import "./read-suggestions.css";

export function ReadSuggestions({
  job,
  inspection,
  data,
}: {
  job: Job;
  inspection: Inspection;
  /** What was made of the table, if it is in use. */
  data?: DataSummary;
}): JSX.Element | null {
  const { holds, perhaps, gapCodes } = inspection;
  const suggestions: [suspicion: string, action: string, wanted: Job][] = [];
  if (perhaps && !job.settings.input)
    suggestions.push([
      `This may be ${SETTINGS.input[perhaps].toLowerCase()}.`,
      "Read it that way",
      withInput(job, perhaps),
    ]);
  if (data?.notes.some(({ code }) => code === "mergedKinds"))
    suggestions.push([
      "The two ends may be different kinds of thing, such as people and clubs.",
      "Read it as a two-mode list",
      withInput(job, "bipartite"),
    ]);
  if ((job.settings.input ?? holds) === "points") {
    for (const code of gapCodes)
      suggestions.push([
        `${code} may be a code for a missing value.`,
        `Treat ${code} as a gap`,
        withGaps(job, [...(job.read.naValues ?? []), code]),
      ]);
  }
  if (!suggestions.length) return null;
  return (
    <div class="read-suggestions">
      {suggestions.map(([suspicion, action, wanted]) => (
        <p key={action}>
          {suspicion}{" "}
          <button type="button" class="link" onClick={() => requestJob(wanted)}>
            {action}
          </button>
        </p>
      ))}
    </div>
  );
}
