// Each cluster with its name, its stability, what sets it apart, and its most typical members.

import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { ClusterMenu } from "../../corrections/ClusterMenu";
import { describeOrigin, stabilityOf } from "../../corrections/describe";
import { SelectionProfile } from "../../corrections/Selection";
import { count } from "../../format";
import { PlaceButton } from "../../newRows/PlaceButton";
import { usePointNames } from "../../state/pointNames";
import type { Outcome, Run } from "../../state/run";
import { showMembers, showOutliers } from "../../state/selection";
import { hoveredPoint } from "../../state/signals";
import { findingOf, stabilityCheckOf } from "../../state/stability";
import { Modularity } from "../../views/network/Modularity";
import { formatShare } from "../../views/profile/amounts";
import { StabilityBadge, StabilityWarning } from "../../views/profile/StabilityBadge";
import { Traits, typicalTitle } from "../../views/profile/Traits";
import { StabilityStatus } from "../../views/StabilityStatus";
import { Verdict } from "../../views/Verdict";
import { NO_COMMUNITY, wordsFor } from "../../views/words";
import { ClusterName } from "./ClusterName";
import { EnlargeableCard } from "./EnlargeableCard";

export const profilesTitle = ({ data }: Run): string => `What sets each ${wordsFor(data).cluster} apart`;

const membersOf = ({ labels, colourIndices }: Outcome, cluster: number): number[] =>
  [...labels.keys()].filter((point) => labels[point] === colourIndices[cluster]);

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
  const words = wordsFor(run.data);
  const { unlabelled } = run.data;
  const finding = findingOf(run);
  const checked = stabilityCheckOf(run)?.result.value;
  return (
    <EnlargeableCard name="profiles" title={profilesTitle(run)} tools={<PlaceButton class="chip" />}>
      {finding.structure !== "clear" && <Verdict of={finding} />}
      <Modularity of={report} />
      <StabilityStatus run={run} />
      {outcome.corrected && checked && (
        <p class="hint">That check does not cover the {words.clusters} that you changed.</p>
      )}
      <SelectionProfile outcome={outcome} besideProfiles />
      {report.clusters.map((profile, cluster) => (
        <div class="profile" key={cluster}>
          <h3>
            <span class="number">
              <Marker cluster={colourIndices[cluster]} /> {cluster}
            </span>
            <ClusterName outcome={outcome} cluster={cluster} />
            <StabilityBadge noun={words.cluster} of={stabilityOf(outcome, cluster, checked)} />
            <ClusterMenu outcome={outcome} cluster={cluster} />
          </h3>
          {describeOrigin(outcome, cluster) && <p class="hint origin">{describeOrigin(outcome, cluster)}</p>}
          <StabilityWarning of={stabilityOf(outcome, cluster, checked)} />
          <Traits of={profile} run={run} />
          <p class="hint members">
            <button
              type="button"
              class="link"
              title={`List these ${words.point}s. Their mean confidence is ${confidences[cluster].toFixed(2)}.`}
              onClick={() => showMembers(membersOf(outcome, cluster))}
            >
              {count(profile.size, words.point)}, {formatShare(profile.size / report.rows)}
            </button>
            {names && (
              <span class="typical">
                {typicalTitle(profile)}:{" "}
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
      {unlabelled.length > 0 && (
        <p class="hint outliers">
          <button type="button" class="link" title="List these nodes" onClick={() => showMembers(unlabelled)}>
            {count(unlabelled.length, "node")}
          </button>{" "}
          in {NO_COMMUNITY}, in pieces of the network that are too small to be one.
        </p>
      )}
    </EnlargeableCard>
  );
}
