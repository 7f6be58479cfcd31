// The dialog in which the solver runs on one cluster's points, and the visitor decides whether to keep the parts.

import { useSignal } from "@preact/signals";
import { extent } from "d3-array";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { type Axis, padded } from "../chart/plot";
import { Scatter } from "../chart/Scatter";
import { Dialog } from "../controls/Dialog";
import { Field, TextField } from "../controls/fields";
import { Icon, Marker } from "../controls/Icon";
import { count, formatInteger } from "../format";
import { usePointNames } from "../state/pointNames";
import type { Outcome } from "../state/run";
import { asSentence } from "../views/Notes";
import { Verdict } from "../views/Verdict";
import { wordsFor } from "../views/words";
import type { Part } from "../worker/corrector";
import { UNLABELLED } from "../worker/unlabelled";
import { correct } from "./actions";
import { freeColours } from "./corrections";
import { partsOf } from "./parts";
import { showDialog } from "./showDialog";
import { SplitRun } from "./splitRun";

/** `colours` has the colour index that each part will get in the whole table. */
function PartPlot({
  split,
  part,
  colours,
}: {
  split: SplitRun;
  part: Part;
  colours: number[];
}): JSX.Element | null {
  const { run, points, player } = split;
  const names = usePointNames(run);
  const hovered = useSignal<number>();
  const plane = useMemo(() => {
    const [xs, ys] = [0, 1].map((side) => part.positions.filter((_, index) => index % 2 === side));
    const [x, y] = [xs, ys].map(
      (values, side): Axis => ({
        label: part.hasComponents ? `principal component ${side + 1}` : "",
        domain: padded(extent(values), 0.04),
        kind: part.hasComponents ? undefined : "unmarked",
      }),
    );
    return { x, y, cloud: { xs, ys } };
  }, [part]);
  const shown = split.shown.value;
  if (!shown) return null;
  const { frame, trace, stopReason } = shown;
  const subject = count(points.length, wordsFor(run.data).point);
  return (
    <Scatter
      {...plane}
      name="part"
      title={`Its ${subject} alone`}
      description={`${subject} in ${colours.length} parts, at iteration ${frame.n}.`}
      labels={frame.labels.map((colour) => colours[colour] ?? UNLABELLED)}
      edges={part.edges}
      hovered={hovered}
      tooltip={(point) => names?.of(points[point])}
      tools={
        <button
          type="button"
          class="quiet"
          aria-label="Play again"
          title="Play again"
          onClick={() => player.moveTo(0, true)}
        >
          <Icon name="restart" />
        </button>
      }
    >
      Iteration {formatInteger(frame.n)}
      {stopReason && ` of ${formatInteger(trace.length - 1)}`}
    </Scatter>
  );
}

function Waiting({ split: { failure, run } }: { split: SplitRun }): JSX.Element {
  if (failure.value) return <p role="alert">It cannot be split. {asSentence(failure.value)}</p>;
  const progress = run.solver.progress.value;
  return (
    <label class="waiting">
      {progress?.phase ?? "working"}… <progress value={progress?.fraction} />
    </label>
  );
}

interface Props {
  outcome: Outcome;
  cluster: number;
  onClose(): void;
}

function SplitDialog({ outcome, cluster, onClose }: Props): JSX.Element {
  const { run, labels, colourIndices } = outcome;
  const colour = colourIndices[cluster];
  const name = outcome.names.value[colour];
  const k = useSignal<number>();
  const split = useMemo(() => {
    const points = Uint32Array.from(labels.keys()).filter((point) => labels[point] === colour);
    return new SplitRun(run, points, k.value);
  }, [k.value]);
  useLayoutEffect(() => {
    split.start();
    return () => split.stop();
  }, [split]);

  const [part, result] = [split.part.value, split.result.value];
  const parts = useMemo(() => (result ? partsOf(split.points, result) : []), [result]);
  const colours = [colour, ...freeColours(colourIndices, (part?.setup.k ?? 1) - 1)];
  const keep = (): void => {
    const others = parts.slice(1).map(({ points }) => points);
    if (part) correct(outcome, { kind: "split", cluster, others, name, verdict: part.setup.structure });
    onClose();
  };
  const unlabelled = result?.report.unlabelled.length;
  return (
    <Dialog title={`Split “${name}”`} onClose={onClose}>
      <div class="beside-plot">
        <div class="column">
          {part && !split.failure.value ? (
            <PartPlot split={split} part={part} colours={colours} />
          ) : (
            <Waiting split={split} />
          )}
        </div>
        <div class="findings">
          {part && <Verdict of={part.setup} />}
          <Field
            label="Number of parts"
            class="inline"
            hint={
              k.value === undefined
                ? "Chosen for you. Type another to try it."
                : "Clear it to have it chosen."
            }
          >
            {(ties) => (
              <TextField
                {...ties}
                integer
                text={String(k.value ?? part?.setup.k ?? "")}
                onEnter={(text) => (k.value = text ? Number(text) : undefined)}
              />
            )}
          </Field>
          <ul aria-label="The parts">
            {parts.map((found) => (
              <li key={found.colour}>
                <Marker cluster={colours[found.colour]} /> <span>{found.name}</span>
                <span class="hint">{formatInteger(found.points.length)}</span>
              </li>
            ))}
          </ul>
          {Boolean(unlabelled) && (
            <p class="hint">
              The largest part includes {count(unlabelled ?? 0, "node")} with no path to any part.
            </p>
          )}
          <div class="buttons">
            <button type="button" class="primary" disabled={parts.length < 2} onClick={keep}>
              {parts.length < 2 ? "Split" : `Split into ${parts.length} parts`}
            </button>
            <button type="button" onClick={onClose}>
              Cancel
            </button>
          </div>
        </div>
      </div>
    </Dialog>
  );
}

export const showSplit = (outcome: Outcome, cluster: number): void =>
  showDialog((close) => <SplitDialog outcome={outcome} cluster={cluster} onClose={close} />, outcome);
