// The data, coloured by cluster.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { MOST_EDGES } from "../../chart/points";
import { Scatter, type ScatterProps } from "../../chart/Scatter";
import { count, reason, score } from "../../format";
import { lazy } from "../../lazy";
import { type Look, look, neighbourMap } from "../../state/display";
import type { Run, Snapshot } from "../../state/signals";
import { useAnswer } from "../../state/useAnswer";
import { type Plane, planeOf } from "./plane";
import { type Depiction, depict } from "./presentation";
import { RowCard } from "./RowCard";
import { ShowMenu } from "./ShowMenu";

function usePlane(run: Run, wanted: Look): Plane {
  const { data, solver } = run;
  const useFeature = (name: string): Float64Array | undefined => {
    const index = data.features.indexOf(name);
    return useAnswer(solver, index < 0 ? undefined : index, (engine) => engine.feature(index));
  };
  const features = [useFeature(wanted.x), useFeature(wanted.y)];
  useEffect(() => {
    if (wanted.map)
      import("../explorer/neighbourMap").then(
        ({ layOut }) => layOut(run),
        (error) => (neighbourMap.value = { data, failure: reason(error) }),
      );
  }, [data, wanted.map]);
  const map = wanted.map && neighbourMap.value?.data === data ? neighbourMap.value.points : undefined;
  return useMemo(() => planeOf(run, wanted, features, map), [data, ...features, map, wanted.squeeze]);
}

/** What a scatter plot needs to show the data, and a `note` that its caption must have. */
export function usePicture(
  snapshot: Snapshot,
  wanted: Look,
  names?: string[],
): Depiction & Pick<ScatterProps, "tooltip"> & { plane: Plane; note?: string; scored?: string } {
  const { solver } = snapshot.run;
  const plane = usePlane(snapshot.run, wanted);
  const edges = useAnswer(solver, wanted.edges || undefined, (engine) => engine.edges());
  const kmeans = useAnswer(solver, wanted.colouring === "kmeans" || undefined, (engine) => engine.kmeans());
  const gaps = useAnswer(solver, true, (engine) => engine.mostlyGaps());
  const isSampled = edges && edges.length / 2 > MOST_EDGES;
  return {
    ...depict(snapshot, wanted, plane, { edges, kmeans: kmeans?.labels, gaps, names }),
    plane,
    tooltip: (point) => <RowCard snapshot={snapshot} point={point} />,
    note: isSampled ? `A sample of the ${count(edges.length / 2, "edge")} is drawn.` : undefined,
    scored: kmeans?.scores && `ARI ${score(kmeans.scores.ari)}`,
  };
}

const MapCaption = lazy(() => import("../explorer/Caption").then((part) => part.MapCaption));

interface Props {
  snapshot: Snapshot;
  name?: string;
  title?: string;
  /** Overrides of what the visitor has chosen. */
  fixed?: Partial<Look>;
  confidence?: number[];
  children?: ComponentChildren;
}

export function Picture({ snapshot, name = "data", title, fixed, confidence, children }: Props): JSX.Element {
  const map = !fixed && look.value.map === true;
  const { note, scored, ...picture } = usePicture(snapshot, { ...look.value, ...fixed, map });
  return (
    <Scatter
      {...picture}
      name={name}
      title={title ?? picture.title}
      tools={!fixed && <ShowMenu run={snapshot.run} map={map} />}
      strength={confidence}
    >
      {note || (map && <MapCaption run={snapshot.run} />) || children || scored}
    </Scatter>
  );
}
