import type { JSX } from "preact";
import { Marker } from "../controls/Icon";
import { count, whole } from "../format";
import { outcome, type Snapshot } from "../solver/state";
import { useAnswer } from "../solver/useAnswer";

const MOST_CELLS = 9;

/** The number that a frame's cluster has in the downloaded labels, once that is known. */
export function clusterNumber({ run }: Snapshot, label: number): number {
  const number = outcome.value?.run === run ? outcome.value.colours.indexOf(label) : -1;
  return number < 0 ? label : number;
}

/** A point's row of the table, for a tooltip. */
export function RowCard({ snapshot, point }: { snapshot: Snapshot; point: number }): JSX.Element {
  const { run, frame, trace } = snapshot;
  const isRow = run.job.settings.input !== "edges";
  const found = useAnswer(run.solver, point, (engine) => engine.row(point));
  const final = outcome.value?.run === run && frame.n === trace.length - 1 ? outcome.value.report : undefined;
  // Ids and labels say most about a row, so they come first.
  const rank = { id: 0, label: 1, feature: 2, ignored: 3 };
  const cells = ((isRow && found?.cells) || [])
    .map((cell, index) => ({ cell, index, ...run.preview.columns[index] }))
    .sort((a, b) => rank[a.role] - rank[b.role]);
  return (
    <>
      <p>
        <strong>{isRow ? `Row ${whole((found?.row ?? point) + 1)}` : `Node ${found?.cells[0] ?? ""}`}</strong>{" "}
        <Marker cluster={frame.labels[point]} /> cluster {clusterNumber(snapshot, frame.labels[point])}
        {final && `, confidence ${final.confidence[point].toFixed(2)}`}
      </p>
      <dl>
        {cells.slice(0, MOST_CELLS).map(({ index, name, cell }) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{cell}</dd>
          </div>
        ))}
      </dl>
      {cells.length > MOST_CELLS && <p class="hint">and {count(cells.length - MOST_CELLS, "more column")}</p>}
    </>
  );
}
