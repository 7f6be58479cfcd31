// The data, coloured by cluster: a scatter plot of points, or the drawing of a network.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { MAX_DRAWN_EDGES } from "../../chart/points";
import { Scatter, type ScatterProps } from "../../chart/Scatter";
import { count, errorText, formatScore } from "../../format";
import { lazy } from "../../lazy";
import { type DisplayOptions, display, neighbourMap } from "../../state/display";
import type { Run, Snapshot } from "../../state/run";
import { useAnswer } from "../../state/useAnswer";
import { isDrawnAsNetwork } from "../network/isDrawn";
import { axesNote, type Plane, planeOf } from "./plane";
import { type Presentation, presentData } from "./presentation";
import { RowCard } from "./RowCard";
import { ShowMenu } from "./ShowMenu";

/** The plane in which each table was last plotted. Another tab reuses it, since a large one takes long to make. */
const lastPlanes = new WeakMap<Run["data"], { inputs: unknown[]; plane: Plane }>();

function usePlane(run: Run, wanted: DisplayOptions): Plane {
  const { data, solver } = run;
  const useFeature = (name: string): Float64Array | undefined => {
    const index = data.features.indexOf(name);
    return useAnswer(solver, index < 0 ? undefined : index, (engine) => engine.problem.feature(index));
  };
  const features = [useFeature(wanted.x), useFeature(wanted.y)];
  useEffect(() => {
    if (wanted.map)
      import("../explorer/neighbourMap").then(
        ({ computeNeighbourMap }) => computeNeighbourMap(run),
        (error) => (neighbourMap.value = { data, failure: errorText(error) }),
      );
  }, [data, wanted.map]);
  const map = wanted.map && neighbourMap.value?.data === data ? neighbourMap.value.points : undefined;
  const inputs = [...features, map, wanted.compressExtremes];
  return useMemo(() => {
    const last = lastPlanes.get(data);
    if (last?.inputs.every((input, position) => input === inputs[position])) return last.plane;
    const plane = planeOf(run, wanted, features, map);
    lastPlanes.set(data, { inputs, plane });
    return plane;
  }, [data, ...inputs]);
}

/** The props of a scatter plot of the data, with a `note` that its caption must show. */
export function useDataPlot(
  snapshot: Snapshot,
  wanted: DisplayOptions,
  names?: string[],
): Presentation & Pick<ScatterProps, "tooltip"> & { plane: Plane; note?: string; kmeansScore?: string } {
  const { solver } = snapshot.run;
  const plane = usePlane(snapshot.run, wanted);
  const edges = useAnswer(solver, wanted.edges || undefined, (engine) => engine.problem.edges());
  const kmeans = useAnswer(solver, wanted.colouring === "kmeans" || undefined, (engine) =>
    engine.problem.kmeans(),
  );

  const isSampled = edges && edges.length / 2 > MAX_DRAWN_EDGES;
  const note = isSampled ? `A sample of the ${count(edges.length / 2, "edge")} is drawn.` : undefined;
  return {
    ...presentData(snapshot, wanted, plane, { edges, kmeans: kmeans?.labels, names }),
    plane,
    tooltip: (point) => <RowCard snapshot={snapshot} point={point} />,
    note,
    footnote: [axesNote(plane), note].join(" ").trim(),
    kmeansScore: kmeans?.scores && `ARI ${formatScore(kmeans.scores.ari)}`,
  };
}

const MapCaption = lazy(() => import("../explorer/Caption").then((part) => part.MapCaption));

interface Props {
  snapshot: Snapshot;
  name?: string;
  title?: string;
  /** Display options that override the visitor's choices. With these the plot has no "Show" menu. */
  fixed?: Partial<DisplayOptions>;
  /** Replaces the highlighted point that all other views share. */
  hovered?: Signal<number | undefined>;
  children?: ComponentChildren;
}

const NetworkFigure = lazy(() => import("../network/NetworkFigure").then((part) => part.NetworkFigure));

export function DataPlot(props: Props): JSX.Element {
  return isDrawnAsNetwork(props.snapshot.run) ? <NetworkFigure {...props} /> : <PointsPlot {...props} />;
}

function PointsPlot({ snapshot, name = "data", title, fixed, hovered, children }: Props): JSX.Element {
  const map = !fixed && display.value.map === true;
  const { note, kmeansScore, ...plot } = useDataPlot(snapshot, { ...display.value, ...fixed, map });
  return (
    <Scatter
      {...plot}
      name={name}
      title={title ?? plot.title}
      tools={!fixed && <ShowMenu run={snapshot.run} map={map} />}
      hovered={hovered}
    >
      {note || (map && <MapCaption run={snapshot.run} />) || children || kmeansScore}
    </Scatter>
  );
}
