// The rows of U, which are what k-means really clusters.
import { useSignal } from "@preact/signals";
import { range } from "d3-array";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Axis } from "../chart/plot";
import { Scatter } from "../chart/Scatter";
import { Select } from "../controls/fields";
import { Popover } from "../controls/Popover";
import type { Snapshot } from "../solver/state";
import { RowCard } from "./RowCard";

export function Embedding({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame } = snapshot;
  const { k } = run.setup;
  const chosen = useSignal<number[]>([]);
  // The first eigenvector of a connected graph says little, so it is shown only where there is no third.
  const usual = k > 2 ? [1, 2] : [0, k - 1];
  const columns = usual.map((column, side) => (chosen.value[side] < k ? chosen.value[side] : column));
  const cloud = useMemo(() => {
    const { solvedIndex } = run.data;
    const [xs, ys] = columns.map((column) =>
      new Float32Array(solvedIndex).map((row) => frame.embedding[row * k + column]),
    );
    return { xs, ys };
  }, [frame, ...columns]);
  const [x, y] = columns.map((column): Axis => ({ label: `column ${column + 1} of U`, domain: [-1.1, 1.1] }));
  const tools = ["Across", "Up"].map((label, side) => (
    <Select
      key={label}
      label={label}
      value={String(columns[side])}
      options={Object.fromEntries(range(k).map((column) => [column, `Column ${column + 1}`]))}
      onChange={(column) => (chosen.value = columns.with(side, Number(column)))}
    />
  ));
  return (
    <Scatter
      name="embedding"
      title="The rows of U"
      description={`The rows of U at iteration ${frame.n}, scaled to length 1: ${y.label} against ${x.label}.`}
      tools={k > 2 && <Popover label="Columns">{tools}</Popover>}
      x={x}
      y={y}
      aspect="square"
      cloud={cloud}
      labels={frame.labels}
      tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
    >
      Each point's new place. Tight knots are clear clusters.
    </Scatter>
  );
}
