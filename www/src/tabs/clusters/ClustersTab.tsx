// The tab that says what the clusters are. Its tables are of the finished run, wherever the scrubber stands.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { outcome, type Snapshot } from "../../state/signals";
import { Explorer } from "../../views/explorer/Explorer";
import { Absent } from "../../views/Placeholder";
import { Against } from "./Confusion";
import { HEAT_MAP, HeatMap } from "./HeatMap";
import { HowMany } from "./KScores";
import { PROFILES, Profiles } from "./Profiles";
import "./confusion.css";
import "../../views/profile/heat.css";
import "./k-scores.css";
import "./profiles.css";
import "./clusters.css";

const WAIT = "Shown when the run has finished.";

export function Clusters({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run } = snapshot;
  const done = outcome.value;
  // None of these is made anew for each frame.
  const [heat, profiles, against] = useMemo(
    () => [
      done ? (
        <HeatMap key="heat" of={done} />
      ) : (
        <Absent key="heat" title={HEAT_MAP}>
          {WAIT}
        </Absent>
      ),
      done ? (
        <Profiles key="profiles" of={done} />
      ) : (
        <Absent key="profiles" title={PROFILES}>
          {WAIT}
        </Absent>
      ),
      done && <Against key="against" of={done} />,
    ],
    [done],
  );
  return (
    <div class="row explained">
      <div class="column">
        <Explorer snapshot={snapshot} brief />
        {run.data.features.length > 0 && heat}
      </div>
      <div class="column">
        {useMemo(
          () => (
            <HowMany run={run} />
          ),
          [run],
        )}
        {profiles}
        {against}
      </div>
    </div>
  );
}
