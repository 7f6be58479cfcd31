// The worker. It holds one table and one graph for its whole life, and does only what the page asks.
import { expose } from "comlink";
import type {
  Clusterer,
  Evidence,
  Frame,
  ReadOptions,
  Report,
  Setup,
  StopReason,
  Table,
  TraceEntry,
} from "varsmooth";
import { bytesOf, type Source } from "../job/job";
import type { Settings } from "../job/settings";
import { startFor } from "../job/start";
import { BUILDS, type Build } from "./builds";
import { explainingEngine } from "./explaining";
import { type Held, rowsEngine } from "./rows";
import { type Adoption, adopt, nameAsStored, type Stored } from "./savedClusters";

/** How long the solver may go on before the page gets a frame, and a chance to ask for something else. */
const SLICE_MS = 7;
/** How long a run from noise may be solved ahead of its first frame, so that its pace and its axes are known. */
const PRELUDE_MS = 300;
const PREVIEW_ROWS = 12;
const CURVE_POINTS = 241;

export interface Progress {
  phase: string;
  fraction?: number;
}

export type Preview = ReturnType<Table["inspect"]> & { cells: string[][] };

/** What stays the same while the penalty is tuned. */
export interface Dataset {
  /** What the table was taken to hold. */
  input: NonNullable<Settings["input"]>;
  /** Empty when the table is a graph. */
  features: string[];
  projection: ReturnType<Clusterer["projection"]>;
  /** Both features, where there are just two: those need no projection. */
  plane?: Float64Array[];
  solvedIndex: Uint32Array;
  /** Each point's row of the table. */
  rows: Uint32Array;
  /** The columns of categories, whether they are features or only describe the clusters. */
  categories: string[];
  classes?: { names: string[]; labels: Uint16Array };
  warnings: string[];
}

export interface Ask {
  /** The iteration to show; it may be infinite. */
  n: number;
  /** Whether to solve on beyond it. */
  ahead: boolean;
  /** The side of the picture of UUᵀ, in pixels; 0 for none. */
  blocks: number;
  /** How long the solver may go on, in milliseconds, if not for the usual slice. */
  patience?: number;
}

type Curve = ReturnType<Clusterer["penaltyCurve"]> & { z: Float64Array };

export interface Moment {
  frame: Frame;
  /** The entries that the page does not have yet. */
  entries: TraceEntry[];
  kept: Uint32Array;
  stopReason?: StopReason;
  /** These two go with the way that this run's U has turned. */
  embeddingAxes: Float64Array;
  plainLabels: Uint16Array;
  blocks?: ReturnType<Clusterer["blocks"]>;
  /** The penalty and its envelope at this frame's μ, for the methods that smooth. */
  curves?: { mu: number; whole: Curve; corner: Curve };
  memory: number;
}

let solver: typeof import("varsmooth");
let memory: WebAssembly.Memory;
let table: Table;
let points: ReturnType<Table["features"]>;
let input: Dataset["input"];
let clusterer: Clusterer;
let trace: TraceEntry[] = [];
let setup: Setup;
let evidence: Evidence | undefined;
let awaited: Stored | undefined;
let adoption: Adoption | undefined;
let bearings: (Pick<Moment, "embeddingAxes" | "plainLabels"> & { final: boolean }) | undefined;

const onProgress = (phase: string, fraction: number): void =>
  postMessage({ progress: { phase, fraction } satisfies Progress });

function numberClasses(labels: (string | null | undefined)[]): Dataset["classes"] {
  const named = labels.map((label) => label ?? "unknown");
  const numbers = new Map([...new Set(named)].map((name, number) => [name, number]));
  return { names: [...numbers.keys()], labels: Uint16Array.from(named, (name) => numbers.get(name) ?? 0) };
}

/** What the solver gets. A list of edges has no row for a point, so the table of its nodes takes its place. */
function contents(): typeof points {
  if (input === "points") return table.features();
  if (input === "affinity") return table.affinity();
  if (input === "distance") return table.distances();
  const data = table.edges();
  table = table.nodes();
  const rows = Uint32Array.from({ length: table.inspect().rows }, (_, node) => node);
  return {
    data,
    width: 3,
    names: [],
    rows,
    filled: new Float64Array(rows.length),
    categories: [],
    warnings: [],
  };
}

const feature = (index: number): Float64Array =>
  Float64Array.from(points.rows, (_, point) => points.data[point * points.width + index]);

const withStart = (settings: Settings, k = setup?.k): Settings => ({
  ...settings,
  start: startFor(settings, points.rows.length, k),
});

function solveWhile(wanted: () => boolean, milliseconds: number): void {
  const deadline = performance.now() + milliseconds;
  while (wanted()) {
    const entry = clusterer.step();
    if (entry) trace.push(entry);
    if (!entry || performance.now() > deadline) break;
  }
}

/** Whether U may still turn as a whole, and its clusters change their numbers. */
const isAdrift = (): boolean =>
  !clusterer.stopReason() &&
  (setup.start === "cold" || (setup.start === "random" && trace.at(-1)?.phase === "graph"));

function begin(): Setup {
  const before: Setup | undefined = setup;
  [trace, setup] = [clusterer.trace(), clusterer.setup()];
  awaited = adoption = undefined;
  const resumed = trace.length > 1;
  if (!resumed && !(setup.start === "spectral" && before?.start === "spectral")) bearings = undefined;
  if (!resumed) solveWhile(isAdrift, PRELUDE_MS);
  return setup;
}

function takeBearings(): NonNullable<typeof bearings> {
  const final = !isAdrift();
  if (!bearings || (final && !bearings.final))
    bearings = { embeddingAxes: clusterer.embeddingAxes(), plainLabels: clusterer.plainLabels(), final };
  return bearings;
}

function curvesAt(n: number): Moment["curves"] {
  const first = trace.find((entry) => entry.mu)?.mu;
  if (first === undefined) return undefined;
  const mu = trace[n].mu ?? first;
  const within = (reach: number): Curve => {
    const z = Float64Array.from(
      { length: CURVE_POINTS },
      (_, i) => reach * ((2 * i) / (CURVE_POINTS - 1) - 1),
    );
    return { z, ...clusterer.penaltyCurve(mu, z) };
  };
  // SCAD's bend ends at 3.7 β. ℓ1 has none, and is shown up to an entry inside a block, about k/N.
  const { k, solvedRows, method, lambda, beta } = setup;
  const bend = method === "l1" ? k / solvedRows : beta * (method === "scad" ? 3.7 : 1);
  // The corner is rounded up to μλ. Its scale stays that of the first step, so that it is seen to sharpen.
  return { mu, whole: within(2 * bend), corner: within(0.6 * first * lambda) };
}

const held = (): Held => ({ table, input, points, clusterer, onProgress });

const engine = {
  async read(
    build: Build,
    module: WebAssembly.Module,
    source: Source,
    options: ReadOptions,
  ): Promise<Preview> {
    solver = await BUILDS[build]();
    const [wasm, blob] = await Promise.all([solver.default({ module_or_path: module }), bytesOf(source)]);
    memory = wasm.memory;
    solver.Table.checkSize(blob.size);
    table = new solver.Table(new Uint8Array(await blob.arrayBuffer()), options);
    return { ...table.inspect(), cells: table.cells(0, PREVIEW_ROWS) };
  },

  /** Holds a lock for as long as this worker lives, so that the page learns of even a silent death. */
  holdLock: (name: string): Promise<void> =>
    new Promise((held) => navigator.locks.request(name, () => new Promise(() => held()))),

  start(settings: Settings): { data: Dataset; setup: Setup } {
    input = table.holds(settings.input);
    const notes = table.warnings(settings.input);
    const isDoubtful = table.inspect().columns.some((column) => column.doubtfulLabel);
    points = contents();
    const { width, names, categories, warnings } = points;
    const labels = isDoubtful ? undefined : points.labels;
    clusterer = new solver.Clusterer(
      points.data,
      { ...withStart(settings), input, width, labels, featureNames: names, categories },
      onProgress,
    );
    // A suggested k may turn out too large for a random start.
    const { k, start } = clusterer.setup();
    if (withStart(settings, k).start !== start) clusterer.restart(withStart(settings, k), onProgress);
    const features = input === "points" ? names : [];
    const data: Dataset = {
      input,
      features,
      plane: features.length === 2 ? [feature(0), feature(1)] : undefined,
      projection: clusterer.projection(),
      solvedIndex: clusterer.solvedIndex(),
      rows: points.rows,
      categories: categories.map(({ name }) => name),
      classes: labels && numberClasses(labels),
      warnings: [...notes, ...warnings],
    };
    return { data, setup: begin() };
  },

  restart(settings: Settings): Setup {
    clusterer.restart(withStart(settings), onProgress);
    return begin();
  },

  /** Has the present run end with a saved run's clusters. */
  endWith(stored: Stored): void {
    awaited = stored;
  },

  /** Solves for one slice of time, and gives the frame asked for, or else the latest. */
  advance(ask: Ask, known: number): Moment {
    solveWhile(() => ask.ahead || trace.length <= ask.n, ask.patience ?? SLICE_MS);
    if (awaited && clusterer.stopReason()) adoption ??= adopt(clusterer, awaited);
    const { embeddingAxes, plainLabels } = takeBearings();
    const frame = clusterer.frame(Math.min(ask.n, trace.length - 1));
    return {
      frame,
      embeddingAxes,
      plainLabels,
      entries: trace.slice(known),
      kept: clusterer.keptIterations(),
      stopReason: clusterer.stopReason(),
      blocks: ask.blocks ? clusterer.blocks(frame.n, ask.blocks) : undefined,
      curves: curvesAt(frame.n),
      memory: memory.buffer.byteLength,
    };
  },

  /** The report, and for each of its clusters the number, and so the colour, that it has in frames. */
  conclude(): { report: Report; labels: Uint16Array; colours: number[]; remark?: string } {
    const report = clusterer.report();
    if (adoption?.stored) nameAsStored(report, adoption.stored);
    const { labels } = clusterer.frame();
    const colours = report.clusters.map((_, cluster) => labels[report.labels.indexOf(cluster)]);
    return { report, labels, colours, remark: adoption?.remark };
  },

  /** A whole run, for one cell of the λ×β map. */
  solve(settings: Settings): { quality: number; ari?: number } {
    clusterer.restart(withStart(settings));
    while (clusterer.step());
    const { quality, scores } = clusterer.report();
    return { quality, ari: scores?.ari };
  },

  ...rowsEngine(held),
  ...explainingEngine(held),

  feature,
  edges: (): Uint32Array => clusterer.edges(),
  kmeans: (): ReturnType<Clusterer["kmeans"]> => clusterer.kmeans(),
  suggest(): Evidence {
    evidence ??= clusterer.suggest(onProgress);
    return evidence;
  },
};

export type Engine = typeof engine;

expose(engine);
