import { proxyMarker } from "comlink";
import type { Clusterer, Corrections, HeatMap, Report, Setup, TraceEntry } from "varsmooth";
import { penaltyPicture } from "./penaltyPicture";
import type { FrameReply, FrameRequest, RunResult } from "./protocol";
import { type Adoption, adopt, applySavedNames, type SavedClusters } from "./savedClusters";
import { markUnlabelled } from "./unlabelled";

/** How long the solver works before the page gets a frame, and a chance to ask for something else. */
const SLICE_MS = 7;
/** How long a run from a random U is solved before its first frame, so that its pace and its axes are known. */
const LOOKAHEAD_MS = 300;

/** The parts of a frame that depend on how U is rotated. `isFinal` says that U can rotate no further. */
type Orientation = Pick<FrameReply, "embeddingAxes" | "plainLabels"> & { isFinal: boolean };

/** What all runs on one data set share. */
export interface RunContext {
  memory: WebAssembly.Memory;
  /**
   * False if the label column may hold some other trait than the true classes. The library still scores the clusters
   * against that column, but the page shows no scores until the visitor confirms the column.
   */
  hasTrueClasses: boolean;
  /** The nodes of a network that belong to no community. */
  unlabelled: Uint32Array;
}

/** One run of the solver, from its start to its result. */
export class SolverRun {
  /** Tells Comlink that the page calls this object's methods remotely, and gets no copy. */
  readonly [proxyMarker] = true;
  readonly setup: Setup;
  readonly #clusterer: Clusterer;
  readonly #context: RunContext;
  readonly #trace: TraceEntry[];
  #orientation?: Orientation;
  #saved?: SavedClusters;
  #adoption?: Adoption;

  /** `clusterer` has just been made or restarted. `previous` is the run that it had before a restart. */
  constructor(clusterer: Clusterer, context: RunContext, previous?: SolverRun) {
    this.#clusterer = clusterer;
    this.#context = context;
    this.#trace = clusterer.trace();
    this.setup = clusterer.setup();
    // A restart from a random start resumes at the end of the graph phase.
    const isResumed = this.#trace.length > 1;
    const sharesStart =
      isResumed || (this.setup.start === "spectral" && previous?.setup.start === "spectral");
    if (previous && sharesStart) this.#orientation = previous.#orientation;
    if (!isResumed) this.#solveWhile(() => this.#canStillRotate(), LOOKAHEAD_MS);
  }

  /** Makes this run end with the clusters of a saved run, in place of the ones that it finds. */
  endWith(saved: SavedClusters): void {
    this.#saved = saved;
  }

  /**
   * Solves for one slice of time, and gives the requested frame, or the latest one if the solver has not got that
   * far. `knownEntries` is the length of the trace that the page already has.
   */
  advance({ n, solveAhead, blocks, timeLimit = SLICE_MS }: FrameRequest, knownEntries: number): FrameReply {
    const clusterer = this.#clusterer;
    this.#solveWhile(() => solveAhead || this.#trace.length <= n, timeLimit);
    if (this.#saved && clusterer.stopReason()) this.#adoption ??= adopt(clusterer, this.#saved);
    const { embeddingAxes, plainLabels } = this.#orient();
    const frame = clusterer.frame(Math.min(n, this.#trace.length - 1));
    markUnlabelled(frame.labels, this.#context.unlabelled);
    if (!this.#context.hasTrueClasses) frame.scores = undefined;
    return {
      frame,
      embeddingAxes,
      plainLabels,
      entries: this.#trace.slice(knownEntries),
      keptIterations: clusterer.keptIterations(),
      stopReason: clusterer.stopReason(),
      blocks: blocks ? clusterer.blocks(frame.n, blocks) : undefined,
      penalty: penaltyPicture(clusterer, this.setup, this.#trace, frame.n),
      memory: this.#context.memory.buffer.byteLength,
    };
  }

  /** The result. Call this once a frame has come with a stop reason. */
  result(): RunResult {
    const report = this.#report();
    if (this.#adoption?.saved) applySavedNames(report, this.#adoption.saved);
    const { labels } = this.#clusterer.frame();
    const colourIndices = report.clusters.map((_, cluster) => labels[report.labels.indexOf(cluster)]);
    markUnlabelled(labels, this.#context.unlabelled);
    return { report, labels, colourIndices, remark: this.#adoption?.remark };
  }

  /** Solves to the end, and gives the share of edge weight inside clusters and the ARI. */
  finalScores(): { quality: number; ari?: number } {
    this.#solveWhile(() => true, Infinity);
    const { quality, scores } = this.#report();
    return { quality, ari: scores?.ari };
  }

  heatMap(corrections?: Corrections): HeatMap {
    return this.#clusterer.heatMap(corrections);
  }

  #report(): Report {
    const report = this.#clusterer.report();
    if (!this.#context.hasTrueClasses) report.scores = report.confusion = report.plain.scores = undefined;
    return report;
  }

  #solveWhile(isWanted: () => boolean, milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    while (isWanted()) {
      const entry = this.#clusterer.step();
      if (entry) this.#trace.push(entry);
      if (!entry || performance.now() > deadline) break;
    }
  }

  /** Whether U may still rotate as a whole, which would also renumber its clusters. */
  #canStillRotate(): boolean {
    const { start } = this.setup;
    const isGraphPhase = this.#trace.at(-1)?.phase === "graph";
    return !this.#clusterer.stopReason() && (start === "cold" || (start === "random" && isGraphPhase));
  }

  /** Computed for the first frame and once more when U stops rotating, so that the plots hold still between. */
  #orient(): Orientation {
    const isFinal = !this.#canStillRotate();
    if (!this.#orientation || (isFinal && !this.#orientation.isFinal)) {
      const [embeddingAxes, plainLabels] = [this.#clusterer.embeddingAxes(), this.#clusterer.plainLabels()];
      markUnlabelled(plainLabels, this.#context.unlabelled);
      this.#orientation = { embeddingAxes, plainLabels, isFinal };
    }
    return this.#orientation;
  }
}
