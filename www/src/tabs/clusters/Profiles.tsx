// Each cluster with its name, what sets it apart, and its most typical members.

import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { count } from "../../format";
import { usePointNames } from "../../state/pointNames";
import type { Outcome } from "../../state/run";
import { showMembers } from "../../state/selection";
import { hoveredPoint } from "../../state/signals";
import { formatShare } from "../../views/profile/amounts";
import { Traits } from "../../views/profile/Traits";
import { Verdict } from "../../views/Verdict";
import { ClusterName } from "./ClusterName";
import { EnlargeableCard } from "./EnlargeableCard";

export const PROFILES_TITLE = "What sets each cluster apart";

const membersOf = ({ report }: Outcome, cluster: number): number[] =>
  report.labels.flatMap((label, point) => (label === cluster ? point : []));

function meanConfidences({ report: { labels, confidence, clusters } }: Outcome): number[] {
  const means = clusters.map(() => 0);
  labels.forEach((label, point) => {
    means[label] += confidence[point] / clusters[label].size;
  });
  return means;
}

export function Profiles({ outcome }: { outcome: Outcome }): JSX.Element {
  const { report, colourIndices, run } = outcome;
  const names = usePointNames(run);
  const confidences = meanConfidences(outcome);
  // For an own table, the strip above the tab already shows a "weak" verdict.
  const warns = report.structure === "none" || (report.structure === "weak" && run.job.source.kind !== "own");
  return (
    <EnlargeableCard name="profiles" title={PROFILES_TITLE}>
      {warns && <Verdict of={report} />}
      {report.clusters.map((profile, cluster) => (
        <div class="profile" key={cluster}>
          <h3>
            <span class="number">
              <Marker cluster={colourIndices[cluster]} /> {cluster}
            </span>
            <ClusterName outcome={outcome} cluster={cluster} />
          </h3>
          <Traits of={profile} />
          <p class="hint members">
            <button
              type="button"
              class="link"
              title={`List these points. Their mean confidence is ${confidences[cluster].toFixed(2)}.`}
              onClick={() => showMembers(membersOf(outcome, cluster))}
            >
              {count(profile.size, "point")}, {formatShare(profile.size / report.rows)}
            </button>
            {names && (
              <span class="typical">
                Typical:{" "}
                {profile.typical.map((point, index) => (
                  <span
                    key={point}
                    onPointerEnter={() => (hoveredPoint.value = point)}
                    onPointerLeave={() => (hoveredPoint.value = undefined)}
                  >
                    {index > 0 && ", "}
                    {names.of(point)}
                  </span>
                ))}
              </span>
            )}
          </p>
        </div>
      ))}
    </EnlargeableCard>
  );
}
