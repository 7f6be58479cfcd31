// Each cluster with its name, its stability, what sets it apart, and its most typical members.

import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { count } from "../../format";
import { usePointNames } from "../../state/pointNames";
import type { Outcome } from "../../state/run";
import { showMembers, showOutliers } from "../../state/selection";
import { hoveredPoint } from "../../state/signals";
import { findingOf, stabilityCheckOf } from "../../state/stability";
import { formatShare } from "../../views/profile/amounts";
import { StabilityBadge, StabilityWarning } from "../../views/profile/StabilityBadge";
import { Traits } from "../../views/profile/Traits";
import { StabilityStatus } from "../../views/StabilityStatus";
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
  const finding = findingOf(run);
  const checked = stabilityCheckOf(run)?.result.value;
  // Until the check has caught up with a tuned run, its result is the earlier run's. Colours match, but numbers may not.
  const stabilityOf = (cluster: number): number | undefined =>
    checked?.stabilities[checked.outcome.colourIndices.indexOf(colourIndices[cluster])];
  return (
    <EnlargeableCard name="profiles" title={PROFILES_TITLE}>
      {finding.structure !== "clear" && <Verdict of={finding} />}
      <StabilityStatus run={run} />
      {report.clusters.map((profile, cluster) => (
        <div class="profile" key={cluster}>
          <h3>
            <span class="number">
              <Marker cluster={colourIndices[cluster]} /> {cluster}
            </span>
            <ClusterName outcome={outcome} cluster={cluster} />
            <StabilityBadge of={stabilityOf(cluster)} />
          </h3>
          <StabilityWarning of={stabilityOf(cluster)} />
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
      {run.data.outliers.length > 0 && (
        <p class="hint outliers">
          <button type="button" class="link" title="List these points" onClick={() => showOutliers(run.data)}>
            {count(run.data.outliers.length, "outlier")}
          </button>{" "}
          far from every cluster, but counted in one.
        </p>
      )}
    </EnlargeableCard>
  );
}
