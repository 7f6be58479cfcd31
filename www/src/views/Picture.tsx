// The data, coloured by cluster.
import { signal } from "@preact/signals";
import { extent } from "d3-array";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Axis, type Key, padded } from "../chart/plot";
import { type Cloud, MOST_EDGES, Scatter } from "../chart/Scatter";
import { theme } from "../chart/theme";
import { Select, Switch } from "../controls/fields";
import { Popover } from "../controls/Popover";
import { count, score, whole } from "../format";
import { METHODS } from "../job/settings";
import type { Run, Snapshot } from "../solver/state";
import { useAnswer } from "../solver/useAnswer";
import { clusterNumber, RowCard } from "./RowCard";
import { changes } from "./Story";

/** A longer list of columns would be of no use in a menu. */
const MOST_CHOICES = 500;

const COLOURINGS = {
  clusters: "This run",
  plain: "Plain spectral",
  kmeans: "k-means",
  classes: "True classes",
};
type Colouring = keyof typeof COLOURINGS | "none";

/** Axes are a feature's name, or "" for a principal component. Names outlast a change of the graph. */
const look = signal({ x: "", y: "", colouring: "clusters" as Colouring, edges: false, rings: true });
const setLook = (part: Partial<typeof look.value>): void => {
  look.value = { ...look.value, ...part };
};

/** One coordinate of every point: the chosen feature, a table's own two, or else a principal component. */
function useCoordinate(
  { data, solver }: Run,
  side: 0 | 1,
  chosen: string,
): { values: ArrayLike<number>; axis: Axis } {
  const named = data.features.indexOf(chosen);
  const feature = useAnswer(solver, named < 0 ? undefined : named, (engine, index) => engine.feature(index));
  return useMemo(() => {
    const { points, explained } = data.projection;
    const values = feature ?? data.plane?.[side] ?? points.filter((_, index) => index % 2 === side);
    const component = explained[0]
      ? `principal component ${side + 1} (${Math.round(100 * explained[side])}%)`
      : `layout axis ${side + 1}`;
    const label = feature ? chosen : data.plane ? data.features[side] : component;
    return { values, axis: { label, domain: padded(extent<number>(values), 0.04) } };
  }, [data, feature]);
}

function Tools({ run }: { run: Run }): JSX.Element {
  const { features, classes, plane } = run.data;
  const columns = Object.fromEntries(features.slice(0, MOST_CHOICES).map((name) => [name, name]));
  const { classes: _, ...withoutClasses } = COLOURINGS;
  const { x, y, colouring, edges, rings } = look.value;
  const axis = (label: string, name: string, side: "x" | "y"): JSX.Element => (
    <Select
      label={label}
      absent={plane ? "Default" : "Principal component"}
      options={columns}
      value={features.includes(name) ? name : ""}
      onChange={(value) => setLook({ [side]: value })}
    />
  );
  return (
    <Popover label="Show">
      {axis("Across", x, "x")}
      {axis("Up", y, "y")}
      <Select
        label="Colour by"
        options={classes ? COLOURINGS : withoutClasses}
        value={classes || colouring !== "classes" ? colouring : "clusters"}
        onChange={(value) => setLook({ colouring: value as Colouring })}
      />
      <Switch label="The graph's edges" on={edges} onChange={(on) => setLook({ edges: on })} />
      <Switch label="Rings on points that moved" on={rings} onChange={(on) => setLook({ rings: on })} />
    </Popover>
  );
}

function sizes(labels: Uint16Array): number[] {
  const counts: number[] = [];
  for (let i = 0; i < labels.length; i++) counts[labels[i]] = (counts[labels[i]] ?? 0) + 1;
  return Array.from(counts, (size) => size ?? 0);
}

interface Props {
  snapshot: Snapshot;
  name?: string;
  title?: string;
  /** Overrides of what the visitor has chosen. */
  fixed?: Partial<typeof look.value>;
  confidence?: number[];
  children?: ComponentChildren;
}

export function Picture({ snapshot, name = "data", title, fixed, confidence, children }: Props): JSX.Element {
  const { run, frame } = snapshot;
  const { data, solver, setup } = run;
  const wanted = { ...look.value, ...fixed };
  const x = useCoordinate(run, 0, wanted.x);
  const y = useCoordinate(run, 1, wanted.y);
  const cloud = useMemo((): Cloud => ({ xs: x.values, ys: y.values }), [x, y]);
  const edges = useAnswer(solver, wanted.edges || undefined, (engine) => engine.edges());
  const kmeans = useAnswer(solver, wanted.colouring === "kmeans" || undefined, (engine) => engine.kmeans());

  const others = {
    clusters: undefined,
    none: undefined,
    plain: snapshot.plainLabels,
    kmeans: kmeans?.labels,
    classes: data.classes?.labels,
  };
  const labels = others[wanted.colouring] ?? frame.labels;
  const colouring = labels === frame.labels || wanted.colouring === "none" ? "clusters" : wanted.colouring;
  const blank = wanted.colouring === "none";
  const changed = colouring === "clusters" && wanted.rings && !blank ? changes(snapshot) : undefined;
  const ringed = changed?.count ? changed : undefined;
  const groups = sizes(labels).map((size, cluster) => {
    const number = colouring === "clusters" ? clusterNumber(snapshot, cluster) : cluster;
    return {
      size,
      cluster,
      number,
      label: (colouring === "classes" && data.classes?.names[cluster]) || String(number),
    };
  });
  groups.sort((a, b) => a.number - b.number);
  const legend: Key[] = ringed
    ? [
        ...groups,
        {
          label: `${whole(ringed.count)} ${ringed.sinceTuning ? "changed" : "moved"}`,
          ring: theme.value.ink,
        },
      ]
    : groups;
  const by = colouring === "clusters" ? METHODS[setup.method] : COLOURINGS[colouring];
  const left = ringed?.sinceTuning
    ? "changed cluster with the last setting"
    : "left their plain spectral cluster";
  const coloured = `, coloured by ${by} in groups of ${groups
    .slice(0, 50)
    .map(({ size }) => size)
    .join(", ")}.${ringed ? ` ${ringed.count} have ${left}.` : ""}`;
  const sampled =
    edges && edges.length / 2 > MOST_EDGES && `A sample of the ${count(edges.length / 2, "edge")} is drawn.`;

  return (
    <Scatter
      name={name}
      title={title ?? (colouring === "clusters" ? "The data" : `The data: ${by.toLowerCase()}`)}
      description={`${count(labels.length, "point")}, ${y.axis.label} against ${x.axis.label}${blank ? "." : coloured}${edges ? ` ${count(edges.length / 2, "edge")} join them.` : ""}`}
      tools={!fixed && <Tools run={run} />}
      x={x.axis}
      y={y.axis}
      aspect={run.job.source.kind === "shape" ? "units" : undefined}
      legend={blank ? [] : legend}
      cloud={cloud}
      labels={blank ? undefined : labels}
      former={ringed?.former}
      strength={confidence}
      edges={edges}
      tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
    >
      {sampled || children || (kmeans?.scores && `ARI ${score(kmeans.scores.ari)}`)}
    </Scatter>
  );
}
