// Other ways to read the table that the reader suspects are right. Each has a button that applies it.
import type { JSX } from "preact";
import type { Inspection } from "varsmooth";
import { type Job, withGaps, withInput } from "../../job/job";
import { SETTINGS } from "../../job/settings";
import { requestJob } from "../../state/session";
import "./read-suggestions.css";

export function ReadSuggestions({
  job,
  inspection,
}: {
  job: Job;
  inspection: Inspection;
}): JSX.Element | null {
  const { holds, perhaps, gapCodes } = inspection;
  const suggestions: [suspicion: string, action: string, wanted: Job][] = [];
  if (perhaps && !job.settings.input)
    suggestions.push([
      `This may be ${SETTINGS.input[perhaps].toLowerCase()}.`,
      "Read it that way",
      withInput(job, perhaps),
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
