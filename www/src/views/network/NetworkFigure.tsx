// A network as nodes and edges, coloured by community.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Figure } from "../../chart/Figure";
import { Pointer } from "../../chart/Pointer";
import type { Plot, Zoom } from "../../chart/plot";
import { inBox, nearest, type Placed } from "../../chart/points";
import { theme } from "../../chart/theme";
import { type DisplayOptions, display } from "../../state/display";
import { usePointNames } from "../../state/pointNames";
import type { Run, Snapshot } from "../../state/run";
import { hoveredPoint } from "../../state/signals";
import { RowCard } from "../data/RowCard";
import { type LayoutState, loadNetwork, restartLayout, useLayout } from "./drawing";
import { Neighbours } from "./Neighbours";
import { NetworkMenu, showsNames, showsTags } from "./NetworkMenu";
import { drawNetwork, NETWORK_CAPTION, presentNetwork, sampleNote } from "./presentNetwork";
import { type Scene, sceneOf } from "./scene";
import "./network.css";

function LayoutStatus({
  run,
  state: { solver, isQuick, failure },
}: {
  run: Run;
  state: LayoutState;
}): JSX.Element {
  return (
    <div class="layout-status hint">
      {solver || isQuick ? (
        <label>
          Laying out the network… <progress value={solver?.progress.value?.fraction} />
        </label>
      ) : (
        <p>{failure ? `The network could not be laid out: ${failure}.` : "The layout was stopped."}</p>
      )}
      {!isQuick && (
        <button type="button" class="chip" onClick={() => (solver ? solver.close() : restartLayout(run))}>
          {solver ? "Stop" : "Lay it out"}
        </button>
      )}
    </div>
  );
}

export interface NetworkFigureProps {
  snapshot: Snapshot;
  name?: string;
  title?: string;
  /** Display options that override the visitor's choices. With these the figure has no "Show" menu. */
  fixed?: Partial<DisplayOptions>;
  /** Replaces the highlighted node that all other views share. */
  hovered?: Signal<number | undefined>;
  /** These nodes are drawn in full colour, and all others are faded. */
  highlighted?: Uint32Array;
  /** Set when the names of the communities are listed beside the figure. */
  numbersOnly?: boolean;
  zoom?: Zoom;
  /** Ends the text alternative. */
  state?: string;
  layer?(plot: Plot, placed: Placed): ComponentChildren;
  children?: ComponentChildren;
}

export function NetworkFigure(props: NetworkFigureProps): JSX.Element {
  const { snapshot, name = "data", fixed, hovered = hoveredPoint, highlighted, numbersOnly, zoom } = props;
  const { run } = snapshot;
  const layout = useLayout(run);
  const { network } = layout;
  const names = usePointNames(run);
  // Rings belong to watching a run, and not to exploring its result.
  const options = { ...display.value, ...fixed, ...(zoom && { rings: false }) };
  // A legend of names takes several lines, which would make a small figure jump when its run ends.
  const listsNames = theme.value.isPrint || (zoom !== undefined && !numbersOnly);
  const shown = presentNetwork(snapshot, options, network, listsNames);
  const title = props.title ?? shown.title;
  const cache = useMemo((): { key?: string; scene?: Scene } => ({}), [network, theme.value]);
  const sceneIn = (plot: Plot): Scene | undefined => {
    const key = JSON.stringify([plot.box, plot.x.domain(), plot.y.domain()]);
    if (cache.key !== key) Object.assign(cache, { key, scene: network && sceneOf(plot, network) });
    return cache.scene;
  };
  const overlay = (plot: Plot): ComponentChildren => {
    const scene = sceneIn(plot);
    if (!scene) return <LayoutStatus run={run} state={layout} />;
    const node = hovered.value ?? -1;
    const spot: [number, number] = [scene.xs[node], scene.ys[node]];
    const isInView = inBox(plot.box, ...spot);
    return (
      <>
        {isInView && <Neighbours box={plot.box} labels={shown.labels} {...{ scene, node, names }} />}
        <Pointer
          title={title}
          hovered={hovered}
          points={scene.xs.length}
          find={(x, y) => nearest(scene, x, y)}
          spot={isInView ? spot : undefined}
          tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
        />
        {props.layer?.(plot, scene)}
      </>
    );
  };
  const tags =
    shown.tags && showsTags.value && !fixed
      ? { ...shown.tags, numbersOnly: numbersOnly && !listsNames }
      : undefined;
  const [note, points] = [sampleNote(network), showsNames.value ? names : undefined];
  return (
    <Figure
      {...shown}
      {...{ name, title, zoom, overlay }}
      description={shown.description + (props.state ?? "")}
      footnote={`${NETWORK_CAPTION} ${note}`}
      prepareToSave={() => loadNetwork(run)}
      tools={!fixed && <NetworkMenu run={run} withoutRings={zoom !== undefined} />}
      draw={(plot) => {
        const scene = sceneIn(plot);
        if (scene) drawNetwork(plot, scene, { ...shown, highlighted, tags }, points);
      }}
    >
      {(props.children || note) && (
        <>
          {props.children} {note}
        </>
      )}
    </Figure>
  );
}
