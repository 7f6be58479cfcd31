// The plot of the data with zooming and selection.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Key, Plot, Zoom } from "../../chart/plot";
import { LOW_CONFIDENCE, type Placed } from "../../chart/points";
import { Scatter } from "../../chart/Scatter";
import { theme } from "../../chart/theme";
import { formatInteger, formatNumber } from "../../format";
import { display, setDisplay } from "../../state/display";
import { usePointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { finalClusters } from "../../state/run";
import { perTable, selected } from "../../state/selection";
import { annotate } from "../annotations/annotate";
import { useDataPlot } from "../data/DataPlot";
import { ShowMenu } from "../data/ShowMenu";
import { isDrawnAsNetwork } from "../network/isDrawn";
import { NetworkFigure } from "../network/NetworkFigure";
import { wordsFor } from "../words";
import { Caption } from "./Caption";
import { Gestures } from "./Gestures";
import { wantsMap } from "./neighbourMap";
import { Tools } from "./Tools";
import { NO_ZOOM } from "./zoom";
import "./explorer.css";

const WHEEL_HINT_MS = 2000;

/** The zoom, with a key for the axes that it applies to. */
const [view, setView] = perTable({ axes: "", zoom: NO_ZOOM });

interface Props {
  snapshot: Snapshot;
  /** The points that a search or a filter has left. They are highlighted in place of the selection. */
  found?: Uint32Array;
  /** Set when the names of the clusters are listed beside the plot. The legend then shows only their numbers. */
  numbersOnly?: boolean;
}

interface Exploring {
  zoom: Zoom;
  highlighted?: Uint32Array;
  /** The zoom and the selection in words, for the text alternative. */
  state: string;
  layer(plot: Plot, placed: Placed): JSX.Element;
  tools: JSX.Element;
}

/** Zooming and selecting in a figure. `axes` is a key that changes when a zoom no longer applies. */
function useExploring({ snapshot, found }: Props, axes: string): Exploring {
  const lassoing = useSignal(false);
  const showsWheelHint = useSignal(false);
  useEffect(() => {
    const timer = setTimeout(() => (showsWheelHint.value = false), WHEEL_HINT_MS);
    return () => clearTimeout(timer);
  }, [showsWheelHint.value]);

  const zoom = view.value.axes === axes ? view.value.zoom : NO_ZOOM;
  const onZoom = (next: Zoom): void => setView({ axes, zoom: next });
  const highlighted = found ?? (selected.value.length ? selected.value : undefined);
  const zoomed = zoom.scale > 1 ? ` Magnified ${formatNumber(zoom.scale, 2)} times.` : "";
  const highlightNote = highlighted
    ? ` ${formatInteger(highlighted.length)} ${found ? "found" : "selected"}.`
    : "";
  const noun = wordsFor(snapshot.run.data).point;
  return {
    zoom,
    highlighted,
    state: zoomed + highlightNote,
    layer: (plot, placed) => (
      <Gestures
        {...{ plot, placed, zoom, lassoing, onZoom }}
        onScrollPast={() => (showsWheelHint.value = true)}
      />
    ),
    tools: <Tools {...{ zoom, lassoing, onZoom, noun }} showsWheelHint={showsWheelHint.value} />,
  };
}

function NetworkExplorer(props: Props): JSX.Element {
  const { tools, ...exploring } = useExploring(props, "network");
  return (
    <NetworkFigure snapshot={props.snapshot} numbersOnly={props.numbersOnly} {...exploring}>
      {tools}
    </NetworkFigure>
  );
}

function PointsExplorer(props: Props): JSX.Element {
  const { snapshot } = props;
  // A saved figure stands alone, so it always names the clusters.
  const numbersOnly = props.numbersOnly && !theme.value.isPrint;
  const { run, frame } = snapshot;
  const done = finalClusters(snapshot);
  const map = wantsMap(run);
  const { note, kmeansScore, plane, ...scatter } = useDataPlot(
    snapshot,
    { ...display.value, map, rings: false },
    numbersOnly ? undefined : done?.names,
  );
  const points = usePointNames(run);
  const axes = JSON.stringify([plane.x.label, plane.y.label, plane.compressed]);
  const { zoom, highlighted, state, layer, tools } = useExploring(props, axes);
  const ofThisRun = scatter.labels === frame.labels ? done : undefined;
  const lowConfidenceKey: Key[] = ofThisRun?.confidence.some((value) => value < LOW_CONFIDENCE)
    ? [{ label: "low confidence", ring: theme.value.muted, minor: true }]
    : [];

  return (
    <Scatter
      {...scatter}
      name="data"
      description={scatter.description + state}
      tools={
        <>
          <button
            type="button"
            class="chip layout"
            aria-pressed={map}
            onClick={() => setDisplay({ map: !map })}
          >
            Neighbour map
          </button>
          <ShowMenu run={run} map={map} withoutRings />
        </>
      }
      legend={[...scatter.legend, ...lowConfidenceKey]}
      zoom={zoom}
      highlighted={highlighted}
      confidence={ofThisRun?.confidence}
      annotate={(plot, placed) =>
        annotate(plot, placed, {
          points,
          clusters: ofThisRun && { ...ofThisRun, numbersOnly },
          labels: frame.labels,
          highlighted,
        })
      }
      layer={layer}
    >
      {tools}
      <Caption run={run} plane={plane} map={map} /> {note} {kmeansScore}
    </Scatter>
  );
}

export function Explorer(props: Props): JSX.Element {
  return isDrawnAsNetwork(props.snapshot.run) ? (
    <NetworkExplorer {...props} />
  ) : (
    <PointsExplorer {...props} />
  );
}
