// The caption that explains the axes of the plot.

import type { JSX } from "preact";
import { percent } from "../../format";
import { neighbourMap, setDisplay } from "../../state/display";
import type { Run } from "../../state/run";
import { compressionNote, MAP_CAPTION, type Plane } from "../data/plane";
import { explainedShare, projectionIsPoor } from "./neighbourMap";
import "./explorer.css";

/** Explains the neighbour map, or shows the progress of computing it. */
export function MapCaption({ run }: { run: Run }): JSX.Element {
  const map = neighbourMap.value?.data === run.data ? neighbourMap.value : undefined;
  if (map?.points) return <>{MAP_CAPTION}</>;
  if (map?.failure) return <>The neighbour map could not be made: {map.failure}.</>;
  return (
    <span class="map-progress">
      <label>
        Laying out the neighbour map… <progress value={map?.solver?.progress.value?.fraction} />
      </label>
      <button type="button" class="chip" onClick={() => setDisplay({ map: false })}>
        Stop
      </button>
    </span>
  );
}

export function Caption({ run, plane, map }: { run: Run; plane: Plane; map: boolean }): JSX.Element {
  if (map) return <MapCaption run={run} />;
  const advice = run.data.features.length
    ? `These two components show only ${percent(explainedShare(run))} of the variance: try the neighbour map.`
    : "These axes come from the graph's eigenvectors. The neighbour map spreads the nodes out.";
  return (
    <>
      {projectionIsPoor(run) && advice} {compressionNote(plane)}
    </>
  );
}
