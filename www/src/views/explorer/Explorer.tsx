// The picture of the data, to zoom into and to pick from.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Key, Zoom } from "../../chart/plot";
import { DOUBTFUL } from "../../chart/points";
import { Scatter } from "../../chart/Scatter";
import { theme } from "../../chart/theme";
import { short, whole } from "../../format";
import { look, setLook } from "../../state/display";
import { usePointNames } from "../../state/pointNames";
import { finished } from "../../state/run";
import { perTable, selected } from "../../state/selection";
import type { Snapshot } from "../../state/signals";
import { annotate } from "../annotations/annotate";
import { usePicture } from "../data/DataPlot";
import { ShowMenu } from "../data/ShowMenu";
import { Caption } from "./Caption";
import { Gestures } from "./Gestures";
import { wantsMap } from "./neighbourMap";
import { Tools } from "./Tools";
import { WHOLE } from "./zoom";
import "./explorer.css";

const NUDGE_MS = 2000;

/** The zoom, with the axes that it was made on. */
const [view, setView] = perTable({ axes: "", zoom: WHOLE });

interface Props {
  snapshot: Snapshot;
  /** The points that a search or a filter has left, which stand out in place of the selection. */
  found?: Uint32Array;
  /** Whether the clusters' names stand beside the picture, which then keeps to their numbers. */
  brief?: boolean;
}

export function Explorer({ snapshot, found, brief }: Props): JSX.Element {
  const { run, frame } = snapshot;
  const done = finished(snapshot);
  const map = wantsMap(run);
  const { note, scored, plane, ...picture } = usePicture(
    snapshot,
    { ...look.value, map, rings: false },
    brief ? undefined : done?.names,
  );
  const points = usePointNames(run);
  const lassoing = useSignal(false);
  const nudged = useSignal(false);
  useEffect(() => {
    const timer = setTimeout(() => (nudged.value = false), NUDGE_MS);
    return () => clearTimeout(timer);
  }, [nudged.value]);

  const axes = JSON.stringify([plane.x.label, plane.y.label, plane.far]);
  const zoom = view.value.axes === axes ? view.value.zoom : WHOLE;
  const onZoom = (next: Zoom): void => setView({ axes, zoom: next });
  const lit = found ?? (selected.value.length ? selected.value : undefined);
  const ofThisRun = picture.labels === frame.labels ? done : undefined;
  const doubtful: Key[] = ofThisRun?.confidence.some((value) => value < DOUBTFUL)
    ? [{ label: "low confidence", ring: theme.value.muted, minor: true }]
    : [];
  const zoomed = zoom.scale > 1 ? ` Magnified ${short(zoom.scale, 2)} times.` : "";
  const standOut = lit ? ` ${whole(lit.length)} ${found ? "found" : "selected"}.` : "";

  return (
    <Scatter
      {...picture}
      name="data"
      description={picture.description + zoomed + standOut}
      tools={
        <>
          <button type="button" class="chip layout" aria-pressed={map} onClick={() => setLook({ map: !map })}>
            Neighbour map
          </button>
          <ShowMenu run={run} map={map} ringless />
        </>
      }
      legend={[...picture.legend, ...doubtful]}
      zoom={zoom}
      lit={lit}
      strength={ofThisRun?.confidence}
      annotate={(plot, placed) =>
        annotate(plot, placed, {
          points,
          clusters: ofThisRun && { ...ofThisRun, brief },
          labels: frame.labels,
          lit,
        })
      }
      layer={(plot, placed) => (
        <Gestures {...{ plot, placed, zoom, lassoing, onZoom }} onScrollPast={() => (nudged.value = true)} />
      )}
    >
      <Tools zoom={zoom} lassoing={lassoing} nudged={nudged.value} onZoom={onZoom} />
      <Caption run={run} plane={plane} map={map} /> {note} {scored}
    </Scatter>
  );
}
