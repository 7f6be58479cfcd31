// Each cluster with its name, what sets it apart, and its most typical members.
import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { count } from "../../format";
import { usePointNames } from "../../state/pointNames";
import { showMembers } from "../../state/selection";
import { hovered, type Outcome } from "../../state/signals";
import { percent } from "../../views/profile/amounts";
import { Traits } from "../../views/profile/Traits";
import { Verdict } from "../../views/Verdict";
import { Name } from "./ClusterName";
import { Roomy } from "./EnlargeableCard";

export const PROFILES = "What sets each cluster apart";

const membersOf = ({ report }: Outcome, cluster: number): number[] =>
  report.labels.flatMap((label, point) => (label === cluster ? point : []));

function meanConfidences({ report: { labels, confidence, clusters } }: Outcome): number[] {
  const means = clusters.map(() => 0);
  labels.forEach((label, point) => {
    means[label] += confidence[point] / clusters[label].size;
  });
  return means;
}

export function Profiles({ of }: { of: Outcome }): JSX.Element {
  const { report, colours, run } = of;
  const names = usePointNames(run);
  const confidences = meanConfidences(of);
  // Over an own table, the strip has said "weak" already.
  const warns = report.structure === "none" || (report.structure === "weak" && run.job.source.kind !== "own");
  return (
    <Roomy name="profiles" title={PROFILES}>
      {warns && <Verdict of={report} />}
      {report.clusters.map((profile, cluster) => (
        <div class="profile" key={cluster}>
          <h3>
            <span class="number">
              <Marker cluster={colours[cluster]} /> {cluster}
            </span>
            <Name of={of} cluster={cluster} />
          </h3>
          <Traits of={profile} />
          <p class="hint members">
            <button
              type="button"
              class="link"
              title={`List them. Their mean confidence is ${confidences[cluster].toFixed(2)}.`}
              onClick={() => showMembers(membersOf(of, cluster))}
            >
              {count(profile.size, "point")}, {percent(profile.size / report.rows)}
            </button>
            {names && (
              <span class="typical">
                Typical:{" "}
                {profile.typical.map((point, index) => (
                  <span
                    key={point}
                    onPointerEnter={() => (hovered.value = point)}
                    onPointerLeave={() => (hovered.value = undefined)}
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
    </Roomy>
  );
}
