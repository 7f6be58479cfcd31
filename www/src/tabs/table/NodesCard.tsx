// The nodes of a list of edges with their attributes, and the controls for the table that describes them.
import type { JSX } from "preact";
import { Card } from "../../controls/Card";
import { Select } from "../../controls/fields";
import { count } from "../../format";
import { type Job, ownJob } from "../../job/job";
import { nodeColumnWithRole, withNodeRole, withNodes } from "../../job/nodes";
import type { Run } from "../../state/run";
import { requestJob } from "../../state/session";
import { AddNodesButton } from "../../views/columns/AddNodesButton";
import { isTrueClasses } from "../../views/columns/roles";
import type { Preview } from "../../worker/protocol";

/** Further attributes are listed on the Explore tab. */
const MAX_COLUMNS = 40;

const asOptions = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

/** Buttons for a job's second file. They also serve a job that was refused because of that file. */
export function NodesFileButtons({ job }: { job: Job }): JSX.Element | null {
  const { nodes } = job;
  if (!nodes) return null;
  return (
    <p class="nodes-file">
      <button type="button" class="chip" onClick={() => requestJob(withNodes(job, undefined))}>
        Remove {nodes.name}
      </button>
      <button type="button" class="chip" onClick={() => requestJob(ownJob(nodes.name, nodes.bytes))}>
        Cluster it by itself
      </button>
    </p>
  );
}

function JoinControls({ job, data, nodes }: Pick<Run, "job" | "data"> & { nodes: Preview }): JSX.Element {
  const [file, read] = [job.nodes, data.nodesFile];
  const attributes = nodes.columns.slice(1);
  const role = (name: "label" | "id") => ({
    value: nodeColumnWithRole(job, name),
    onChange: (column: string) => requestJob(withNodeRole(job, name, column || undefined)),
  });
  const guessed = !nodeColumnWithRole(job, "label") && attributes.find(isTrueClasses);
  return (
    <div class="reading">
      {file && read && read.sheets.length > 1 && (
        <Select
          label="Sheet of the nodes"
          options={asOptions(read.sheets)}
          value={read.dialect.sheet ?? undefined}
          onChange={(sheet) =>
            requestJob(withNodes(job, { ...file, sheet }), { origin: `The sheet ${sheet}` })
          }
        />
      )}
      {read && (
        <Select
          label="Join by"
          defaultLabel="Auto"
          options={asOptions(read.columns.map(({ name }) => name))}
          {...role("id")}
        />
      )}
      <Select
        label="True classes"
        defaultLabel={guessed ? `Auto: ${guessed.name}` : "Auto"}
        options={asOptions(attributes.map(({ name }) => name))}
        {...role("label")}
      />
    </div>
  );
}

export function NodesCard({ run: { job, data }, nodes }: { run: Run; nodes: Preview }): JSX.Element {
  const columns = nodes.columns.slice(0, MAX_COLUMNS);
  const useOf = (position: number): string => {
    if (position === 0) return "names the node";
    if (data.classes && isTrueClasses(columns[position])) return "the true classes";
    return data.categories.includes(columns[position].name) ? "describes the communities" : "only listed";
  };
  const tools = !job.nodes && job.source.kind === "own" && <AddNodesButton class="chip" />;
  return (
    <Card
      name="cells nodes"
      title={`The first ${nodes.cells.length} of ${count(nodes.rows, "node")}`}
      tools={tools}
    >
      <NodesFileButtons job={job} />
      {columns.length > 1 && <JoinControls {...{ job, data, nodes }} />}
      <table>
        <thead>
          <tr>
            {columns.map(({ name }, position) => (
              <th scope="col" key={name}>
                <span class="name" title={name}>
                  {name}
                </span>
                <span class="hint">{useOf(position)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {nodes.cells.map((row, index) => (
            <tr key={index}>
              {columns.map(({ name }, position) => (
                <td key={name}>{row[position].slice(0, 80)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
