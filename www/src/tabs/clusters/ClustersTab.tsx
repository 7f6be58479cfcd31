// The tab that describes the clusters. Its tables show the finished run, whichever frame is shown.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Snapshot } from "../../state/run";
import { latestOutcomeOf } from "../../state/run";
import { Explorer } from "../../views/explorer/Explorer";
import { Placeholder } from "../../views/Placeholder";
import { Confusion } from "./Confusion";
import { HEAT_MAP_TITLE, HeatMap } from "./HeatMap";
import { KScores } from "./KScores";
import { Profiles, profilesTitle } from "./Profiles";
import "./confusion.css";
import "../../views/profile/heat.css";
import "../../views/profile/stability.css";
import "./k-scores.css";
import "./profiles.css";
import "./clusters.css";

const WAITING_TEXT = "Shown when the run has finished.";

export function ClustersTab({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run } = snapshot;
  const outcome = latestOutcomeOf(snapshot);
  // The tables are memoised, so that playback does not render them for each frame.
  const [heat, profiles, confusion] = useMemo(
    () => [
      outcome ? (
        <HeatMap key="heat" outcome={outcome} />
      ) : (
        <Placeholder key="heat" title={HEAT_MAP_TITLE}>
          {WAITING_TEXT}
        </Placeholder>
      ),
      outcome ? (
        <Profiles key="profiles" outcome={outcome} />
      ) : (
        <Placeholder key="profiles" title={profilesTitle(run)}>
          {WAITING_TEXT}
        </Placeholder>
      ),
      outcome && <Confusion key="confusion" outcome={outcome} />,
    ],
    [outcome, run.data],
  );
  return (
    <div class="row clusters-tab">
      <div class="column">
        <Explorer snapshot={snapshot} numbersOnly />
        {run.data.features.length > 0 && heat}
      </div>
      <div class="column">
        {useMemo(
          () => (
            <KScores run={run} hasResult={outcome !== undefined} />
          ),
          [run, outcome],
        )}
        {profiles}
        {confusion}
      </div>
    </div>
  );
}
