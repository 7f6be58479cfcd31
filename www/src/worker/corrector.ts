// Answers the page's questions about clusters that the visitor has changed, and runs the solver on one cluster.
import { proxyMarker } from "comlink";
import type { Clusterer, OnProgress, Profile, Report, Setup } from "varsmooth";
import type { Settings } from "../job/settings";
import { startFor } from "../job/start";
import { type RunContext, SolverRun } from "./solverRun";

/** The neighbour map of a larger part would keep the visitor waiting. */
const MAX_MAP_NODES = 5000;

/** The points of one cluster as a data set of their own. */
export interface Part {
  setup: Setup;
  /** The position of each point in the plot, as x and y in turn. */
  positions: Float32Array | Float64Array;
  /** Whether the positions are principal components. Otherwise they are a layout of the graph. */
  hasComponents: boolean;
  /** The edges, if the visitor gave the graph. */
  edges?: Uint32Array;
}

export class Corrector {
  /** Tells Comlink that the page calls this object's methods remotely, and gets no copy. */
  readonly [proxyMarker] = true;
  readonly #clusterer: Clusterer;
  readonly #context: RunContext;
  readonly #onProgress: OnProgress;
  #split?: { clusterer: Clusterer; run: SolverRun };

  constructor(clusterer: Clusterer, context: RunContext, onProgress: OnProgress) {
    this.#clusterer = clusterer;
    this.#context = context;
    this.#onProgress = onProgress;
  }

  /** The report on the latest run, with these cluster numbers in place of the solver's. */
  report(labels: Uint16Array): Report {
    const report = this.#clusterer.report({ labels });
    if (!this.#context.hasTrueClasses) report.scores = report.confusion = report.plain.scores = undefined;
    return report;
  }

  profile(points: Uint32Array): Profile {
    return this.#clusterer.profile(points);
  }

  /** Begins a run on `points` alone, which replaces any earlier one. */
  beginSplit(points: Uint32Array, settings: Omit<Settings, "input">): Part {
    this.endSplit();
    const options = { ...settings, start: startFor(settings, points.length) };
    const clusterer = this.#clusterer.part(points, options, this.#onProgress);
    const isNetwork = !clusterer.setup().graph.kind;
    const unlabelled = Uint32Array.from(isNetwork ? clusterer.report().unlabelled : []);
    const run = new SolverRun(clusterer, { ...this.#context, hasTrueClasses: false, unlabelled });
    this.#split = { clusterer, run };
    const hasMap = isNetwork && points.length <= MAX_MAP_NODES;
    return {
      setup: run.setup,
      positions: hasMap ? clusterer.neighbourMap(this.#onProgress) : clusterer.projection().points,
      hasComponents: !isNetwork,
      edges: isNetwork ? clusterer.edges() : undefined,
    };
  }

  get part(): SolverRun {
    if (!this.#split) throw new Error("the worker has no part; call beginSplit first");
    return this.#split.run;
  }

  endSplit(): void {
    this.#split?.clusterer.free();
    this.#split = undefined;
  }
}
