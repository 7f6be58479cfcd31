// The profile of the selected points, and the menu that moves them to another cluster.

import type { JSX } from "preact";
import { count } from "../format";
import type { Outcome } from "../state/run";
import { select, selected } from "../state/selection";
import { useLatest } from "../tabs/explore/useLatest";
import { formatShare } from "../views/profile/amounts";
import { Traits } from "../views/profile/Traits";
import { wordsFor } from "../views/words";
import { UNLABELLED } from "../worker/unlabelled";
import { ActionMenu, ClusterChoices } from "./ActionMenu";
import { correct } from "./actions";

/** The mean of fewer points describes no group. */
const MIN_PROFILE_POINTS = 3;

/** The selected points that are in a cluster, with the number of their cluster if they share one. */
function labelledSelection({ labels, colourIndices, report }: Outcome): {
  points: Uint32Array;
  cluster?: number;
  isWholeCluster: boolean;
} {
  const points = selected.value.filter((point) => labels[point] !== UNLABELLED);
  const colour = labels[points[0]];
  if (!points.length || points.some((point) => labels[point] !== colour))
    return { points, isWholeCluster: false };
  const cluster = colourIndices.indexOf(colour);
  return { points, cluster, isWholeCluster: points.length === report.clusters[cluster].size };
}

export function MoveMenu({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const { points, cluster, isWholeCluster } = labelledSelection(outcome);
  if (!points.length || (isWholeCluster && outcome.colourIndices.length === 1)) return null;
  const move = (to?: number, name?: string): void => {
    const colour = to === undefined ? undefined : outcome.colourIndices[to];
    correct(outcome, {
      kind: "move",
      points: points.filter((point) => outcome.labels[point] !== colour),
      to,
      name,
    });
    select([]);
  };
  return (
    <ActionMenu label="Move to" button={{ class: "chip menu", "aria-label": "Move to" }}>
      {() => (
        <>
          <ClusterChoices outcome={outcome} verb="Move to" except={cluster} onChoose={move} />
          {!isWholeCluster && (
            <button type="button" onClick={() => move()}>
              A new {wordsFor(outcome.run.data).cluster}
            </button>
          )}
        </>
      )}
    </ActionMenu>
  );
}

/** With `besideProfiles`, it has its own menu, and is left out for a selection that is one of the clusters. */
export function SelectionProfile({
  outcome,
  besideProfiles,
}: {
  outcome: Outcome;
  besideProfiles?: boolean;
}): JSX.Element | null {
  const { solver, data } = outcome.run;
  const { points, isWholeCluster } = labelledSelection(outcome);
  const hasProfile = points.length >= MIN_PROFILE_POINTS;
  const { answer: profile } = useLatest(
    async () => (hasProfile ? solver.call((engine) => engine.problem.corrector.profile(points)) : undefined),
    [solver, selected.value],
  );
  if (besideProfiles ? !points.length || isWholeCluster : !profile) return null;
  return (
    <section class="selection-profile" aria-label="The selection">
      <div class="heading">
        <h3>
          <span class="hint">
            Selected: {count(points.length, wordsFor(data).point)},{" "}
            {formatShare(points.length / data.rows.length)}
          </span>{" "}
          {profile?.name}
        </h3>
        {besideProfiles && <MoveMenu outcome={outcome} />}
      </div>
      {profile && <Traits of={profile} run={outcome.run} />}
    </section>
  );
}
