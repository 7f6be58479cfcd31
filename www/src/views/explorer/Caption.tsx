// What a reader must know of the picture's axes.
import type { JSX } from "preact";
import { count, percent } from "../../format";
import { neighbourMap, setLook } from "../../state/display";
import type { Run } from "../../state/signals";
import type { Plane } from "../data/plane";
import { shareShown, showsLittle } from "./neighbourMap";
import "./explorer.css";

export const MAP_MEANING =
  "Neighbour map: points that lie together are neighbours in the graph. The gaps between groups, and their sizes, mean nothing.";

/** What the neighbour map means, or how far it has come. */
export function MapCaption({ run }: { run: Run }): JSX.Element {
  const map = neighbourMap.value?.data === run.data ? neighbourMap.value : undefined;
  if (map?.points) return <>{MAP_MEANING}</>;
  if (map?.failure) return <>The neighbour map could not be made: {map.failure}.</>;
  return (
    <span class="laying-out">
      <label>
        Laying out the neighbour map… <progress value={map?.solver?.progress.value?.fraction} />
      </label>
      <button type="button" class="chip" onClick={() => setLook({ map: false })}>
        Stop
      </button>
    </span>
  );
}

export const farNote = ({ far }: Plane): string =>
  far ? `The shaded edge is on a logarithmic scale, to hold ${count(far, "far point")}.` : "";

export function Caption({ run, plane, map }: { run: Run; plane: Plane; map: boolean }): JSX.Element {
  if (map) return <MapCaption run={run} />;
  const little = run.data.features.length
    ? `These two components show only ${percent(shareShown(run))} of the spread: try the neighbour map.`
    : "These axes come from the graph's eigenvectors. The neighbour map spreads the nodes out.";
  return (
    <>
      {showsLittle(run) && little} {farNote(plane)}
    </>
  );
}
