// Other ways to read the table that the reader suspects are right. Each has a button that applies it.
import type { JSX } from "preact";
import type { Inspection } from "varsmooth";
import type { Job } from "../../job/job";
import { requestJob } from "../../state/session";
import type { DataSummary } from "../../worker/protocol";
import { suggestionsFor } from "./suggestions";
import "./read-suggestions.css";

interface Props {
  job: Job;
  inspection: Inspection;
  /** What was made of the table, if it is in use. */
  data?: DataSummary;
}

export function ReadSuggestions({ job, inspection, data }: Props): JSX.Element | null {
  const suggestions = suggestionsFor(job, inspection, data?.notes ?? inspection.notes);
  if (!suggestions.length) return null;
  return (
    <div class="read-suggestions">
      {suggestions.map(({ suspicion, actions }) => (
        <p key={suspicion}>
          {suspicion}
          {Object.entries(actions).map(([action, wanted], index) => (
            <span key={action}>
              {index ? " · " : " "}
              <button type="button" class="link" onClick={() => requestJob(wanted)}>
                {action}
              </button>
            </span>
          ))}
        </p>
      ))}
    </div>
  );
}
