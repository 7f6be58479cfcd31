// A pinned run beside the current one.

import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Lines, type Series } from "../../chart/Lines";
import { ShownSnapshot, subjectOf } from "../../chart/save/subject";
import { theme } from "../../chart/theme";
import { Options } from "../../controls/fields";
import { withoutCorrections } from "../../corrections/correctedRun";
import { formatNumber } from "../../format";
import { sameTable } from "../../job/job";
import { phases } from "../../state/phases";
import type { FinalSnapshot, Snapshot } from "../../state/run";
import { finishRun } from "../../state/session";
import { DataPlot } from "../../views/data/DataPlot";
import { objectiveTitle } from "../../views/Objective";
import { Placeholder } from "../../views/Placeholder";
import { capitalised } from "../../views/words";
import { ComparisonCard } from "./ComparisonCard";
import { differencesOf } from "./differences";
import { matchRuns, recoloured, settledLabels } from "./matching";
import { SweepMap } from "./SweepMap";

const pinned = signal<FinalSnapshot>();

/** The pinned run keeps its worker alive, because its tooltips read the table's cells from that worker. */
function setPinned(snapshot: FinalSnapshot | undefined): void {
  snapshot?.run.solver.retain();
  pinned.peek()?.run.solver.release();
  pinned.value = snapshot;
}

async function pin(): Promise<void> {
  const snapshot = await finishRun();
  if (snapshot) setPinned(withoutCorrections(snapshot));
}

function ObjectiveComparison({ sides, warning }: { sides: Snapshot[]; warning?: string }): JSX.Element {
  const byTime = useSignal(false);
  const styles = [
    { label: "this run", line: theme.value.accent },
    { label: "pinned", line: theme.value.secondary, dash: [4, 3] },
  ];
  const series = sides.map(({ trace, frame }, side): Series => {
    const { graphPhaseEnd, penalty } = phases(trace);
    const xOf = (n: number): number =>
      byTime.value ? 1000 * (trace[n].seconds - trace[graphPhaseEnd].seconds) : n - graphPhaseEnd;
    return {
      ...styles[side],
      now: xOf(frame.n),
      points: (penalty.length ? penalty : trace.slice(-1)).map(({ n, objective }) => [xOf(n), objective]),
    };
  });
  return (
    <Lines
      name="objectives"
      title={objectiveTitle(...sides)}
      description={series
        .map(
          ({ label, points }) =>
            `The objective of ${label} ends at ${formatNumber(points[points.length - 1][1], 6)}.`,
        )
        .join(" ")}
      tools={
        <select
          aria-label="Horizontal axis"
          onChange={(event) => (byTime.value = event.currentTarget.value === "time")}
        >
          <Options of={{ n: "By iteration", time: "By time" }} />
        </select>
      }
      x={
        byTime.value
          ? { label: "milliseconds" }
          : { label: "iteration with the penalty", shortLabel: "iteration", kind: "whole" }
      }
      y={{ label: "objective" }}
      series={series}
      subjects={sides.map((side, index) => ({ ...subjectOf(side), label: capitalised(styles[index].label) }))}
      footnote={warning}
    >
      {warning && "Lower is not better here."}
    </Lines>
  );
}

export function CompareTab(props: { snapshot: Snapshot }): JSX.Element {
  // It is the settings that are compared, so changes by hand are left out.
  const snapshot = useMemo(() => withoutCorrections(props.snapshot), [props.snapshot]);
  const sides = pinned.value ? [snapshot, pinned.value] : [snapshot];
  // A point's index means another row in another table, so the two plots then highlight points separately.
  const hoveredInPinned = useSignal<number>();
  const sharesTable = pinned.value && sameTable(pinned.value.run.job, snapshot.run.job);
  const fixed = { x: "", y: "", colouring: "clusters", edges: false } as const;
  const differences = useMemo(
    () => differencesOf(snapshot.run, pinned.value?.run),
    [snapshot.run, pinned.value],
  );
  const matching = useMemo(
    () => pinned.value && matchRuns(snapshot, pinned.value),
    [settledLabels(snapshot), pinned.value],
  );
  // The pinned run is the fixed point of the comparison, so it is the current run that takes the other's colours.
  const shown = useMemo(
    () => (matching ? recoloured(snapshot, matching.colours) : snapshot),
    [snapshot, matching],
  );
  const tools = pinned.value && (
    <>
      <button type="button" class="quiet" onClick={() => setPinned(undefined)}>
        Unpin
      </button>
      <button type="button" class="quiet" onClick={pin}>
        Pin this run
      </button>
    </>
  );
  return (
    <div class="comparison">
      <DataPlot snapshot={shown} title="This run" fixed={fixed} />
      {pinned.value ? (
        <ShownSnapshot value={pinned.value}>
          <DataPlot
            snapshot={pinned.value}
            hovered={sharesTable ? undefined : hoveredInPinned}
            name="pinned"
            title="The pinned run"
            fixed={fixed}
          />
        </ShownSnapshot>
      ) : (
        <Placeholder title="The pinned run">
          <p>Pin this run, then change the penalty, the steps or anything else.</p>
          <button type="button" class="primary" onClick={pin}>
            Pin this run
          </button>
        </Placeholder>
      )}
      <ComparisonCard {...{ sides, differences, matching, tools }} />
      <SweepMap run={snapshot.run} />
      <ObjectiveComparison sides={sides} warning={differences.warning} />
    </div>
  );
}
