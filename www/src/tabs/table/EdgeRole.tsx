// The control for the part that a column plays in a list of edges.
import type { JSX } from "preact";
import type { EdgeColumns } from "varsmooth";
import { Options } from "../../controls/fields";
import type { Job } from "../../job/job";
import { requestJob } from "../../state/session";
import type { Preview } from "../../worker/protocol";
import { PARTS, type Part, partOf, withPart } from "./edgeParts";

interface Props {
  job: Job;
  preview: Preview;
  used: EdgeColumns;
  position: number;
}

export function EdgeRole({ job, preview: { columns }, used, position }: Props): JSX.Element {
  const part = partOf(used, position);
  const { name, numeric } = columns[position];
  const { end, weight, ignored } = PARTS;
  const hints = {
    end: position === used.ends[0] ? "the node at one end" : "the node at the other end",
    weight: "how strong each edge is",
    ignored: "not used for the communities",
  };
  return (
    <>
      {part === "end" ? (
        <span class="edge-end">{end}</span>
      ) : (
        <select
          aria-label={`Role of ${name}`}
          value={part}
          onChange={({ currentTarget }) =>
            requestJob(withPart(job, columns.length, used, position, currentTarget.value as Part))
          }
        >
          <Options of={numeric ? { end, weight, ignored } : { end, ignored }} />
        </select>
      )}
      <span class="hint">{hints[part]}</span>
    </>
  );
}
