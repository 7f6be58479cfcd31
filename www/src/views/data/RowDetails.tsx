import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { count, formatInteger, percent } from "../../format";
import { usePointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { clusterNumber, finalClusters } from "../../state/run";
import { useAnswer } from "../../state/useAnswer";
import { MOSTLY_GAPS_SHARE } from "../../worker/protocol";
import { UNLABELLED } from "../../worker/unlabelled";
import { headingsOf } from "../columns/headings";
import { NO_COMMUNITY, wordsFor } from "../words";
import "./row.css";

const MAX_CELLS = 9;

/** The content of a point's tooltip. */
export function RowDetails({ snapshot, point }: { snapshot: Snapshot; point: number }): JSX.Element {
  const { run, frame } = snapshot;
  const { nodes } = run.data;
  const found = useAnswer(run.solver, point, (engine) => engine.problem.row(point));
  const names = usePointNames(run);
  const done = finalClusters(snapshot);
  const label = frame.labels[point];
  const row = `Row ${formatInteger(run.data.rows[point] + 1)}`;
  const name = names?.namesAreText ? names.of(point) : row;
  // Ids and labels say most about a row, so they come first.
  const rank = { id: 0, label: 1, feature: 2, ignored: 3 };
  const cells = nodes
    ? (found?.cells ?? []).map((cell, index) => ({ cell, index, name: names?.columns[index].name })).slice(1)
    : (found?.cells ?? [])
        .map((cell, index) => ({ cell, index, ...run.preview.columns[index] }))
        .filter(({ index }) => name === row || index !== names?.nameColumn)
        .sort((a, b) => rank[a.role] - rank[b.role]);
  return (
    <div class="row-card">
      <p class="title">
        <strong>{nodes && name === row ? `Node ${found?.cells[0] ?? ""}` : name}</strong>
        {!nodes && name !== row && <span class="hint"> {row}</span>}
      </p>
      <p>
        <Marker cluster={label} />{" "}
        {label === UNLABELLED
          ? NO_COMMUNITY
          : `${wordsFor(run.data).cluster} ${clusterNumber(snapshot, label)}`}
        {done && label !== UNLABELLED && `, confidence ${done.confidence[point].toFixed(2)}`}
      </p>
      {done && <p class="hint">{done.names[label]}</p>}
      {run.data.outliers.includes(point) && (
        <p>
          <span class="outlier-mark" /> Outlier: it lies far from every cluster.
        </p>
      )}
      {found && found.filled > MOSTLY_GAPS_SHARE && (
        <p>
          <span class="gaps-mark" /> Mostly gaps: {percent(found.filled)} of its values were filled in.
        </p>
      )}
      <dl>
        {cells.slice(0, MAX_CELLS).map(({ index, name, cell }) => (
          <div key={index}>
            <dt>{name && headingsOf(run)(name)}</dt>
            <dd>{cell}</dd>
          </div>
        ))}
      </dl>
      {cells.length > MAX_CELLS && <p class="hint">and {count(cells.length - MAX_CELLS, "more column")}</p>}
    </div>
  );
}
