import { proxyMarker } from "comlink";
import type {
  AboutDataset,
  AddedColumn,
  Clusterer,
  Corrections,
  Dataset,
  Evidence,
  KMeans,
  NetworkFormat,
  OnProgress,
  Projection,
  Report,
  Setup,
  Table,
} from "varsmooth";
import type { Settings } from "../job/settings";
import { startFor } from "../job/start";
import { Corrector } from "./corrector";
import { type OpenTable, previewOf } from "./openTable";
import { type NewRows, type PlacingReply, placeRows } from "./placing";
import type { DataSummary, FirstLook, PlottedPoints, StabilityReply } from "./protocol";
import { MOSTLY_GAPS_SHARE } from "./protocol";
import type { Query, QueryResult, RowIndex, RowSummary } from "./rowIndex";
import { type RunContext, SolverRun } from "./solverRun";
import { markUnlabelled } from "./unlabelled";
import { type ListedTable, withDegree } from "./withDegree";

/** Numbers the true classes in their order of appearance. A gap becomes the class "unknown". */
function numberClasses(labels: (string | null | undefined)[]): DataSummary["classes"] {
  const named = labels.map((label) => label ?? "unknown");
  const numbers = new Map([...new Set(named)].map((name, number) => [name, number]));
  return { names: [...numbers.keys()], labels: Uint16Array.from(named, (name) => numbers.get(name) ?? 0) };
}

/** A data set with its graph and spectrum. Runs that differ only in their penalty or their steps share one. */
export class Problem {
  /** Tells Comlink that the page calls this object's methods remotely, and gets no copy. */
  readonly [proxyMarker] = true;
  readonly corrector: Corrector;
  readonly #table: OpenTable;
  readonly #dataset: Dataset;
  readonly #about: AboutDataset;
  /** The table that has a row for each point: the input, or the nodes of a list of edges. */
  readonly #rowTable: Table;
  readonly #clusterer: Clusterer;
  readonly #context: RunContext;
  readonly #onProgress: OnProgress;
  #run: SolverRun;
  #listedTable?: ListedTable;
  #evidence?: Evidence;
  #rowIndex?: Promise<RowIndex>;

  constructor(
    table: OpenTable,
    settings: Settings,
    onProgress: OnProgress,
    onFirstLook?: (look: FirstLook) => void,
  ) {
    this.#table = table;
    this.#dataset = table.dataset(settings.input);
    this.#about = this.#dataset.about();
    this.#rowTable = this.#dataset.rowTable();
    this.#onProgress = onProgress;
    this.#clusterer = onFirstLook
      ? this.#dataset._clustererWithFirstLook(
          this.#options(settings),
          onProgress,
          (projection) => onFirstLook({ points: this.#plotted(projection) }),
          (labels) => onFirstLook({ labels }),
        )
      : this.#dataset.clusterer(this.#options(settings), onProgress);
    // When k was left open, the suggested k may turn out too large for a random start.
    const { k, start, graph } = this.#clusterer.setup();
    const options = this.#options(settings, k);
    if (options.start !== start) this.#clusterer.restart(options, onProgress);
    this.#context = {
      memory: table.memory,
      hasTrueClasses: this.#about.doubtfulLabel === undefined,
      // Only a graph that the visitor gave, which has no kind, can have unlabelled nodes.
      unlabelled: Uint32Array.from(graph.kind ? [] : this.#clusterer.report().unlabelled),
    };
    this.#run = new SolverRun(this.#clusterer, this.#context);
    this.corrector = new Corrector(this.#clusterer, this.#context, onProgress);
  }

  /** The solver's options: the visitor's settings, with the page's default for the start. */
  #options({ input: _, ...settings }: Settings, suggestedK?: number): Omit<Settings, "input"> {
    return { ...settings, start: startFor(settings, this.#about.rows.length, suggestedK) };
  }

  /** The latest run. Earlier runs cannot be asked for frames, because they share one `Clusterer` with it. */
  get run(): SolverRun {
    return this.#run;
  }

  #plotted(projection: Projection): PlottedPoints {
    const features = this.#about.holds === "points" ? this.#about.featureNames : [];
    const plane = features.length === 2 ? [this.feature(0), this.feature(1)] : undefined;
    return { features, plane, projection };
  }

  summary(): DataSummary {
    const { holds, rows, filled, categories, labels, notes } = this.#about;
    // The outliers and the unrelated columns depend on the graph alone, so a report on the start already has them.
    const report = holds === "points" || holds === "distance" ? this.#clusterer.report() : undefined;
    const unrelated = new Set(report?.notes.find(({ code }) => code === "unrelatedColumns")?.columns);
    const columns = unrelated.size ? this.#rowTable.inspect().columns : [];
    const { unlabelled } = this.#context;
    return {
      input: holds,
      ...this.#plotted(this.#clusterer.projection()),
      solvedIndex: markUnlabelled(this.#clusterer.solvedIndex(), unlabelled, this.#run.setup.solvedRows),
      unlabelled,
      nodes: holds === "edges" ? previewOf(this.#rowTable) : undefined,
      edgeColumns: holds === "edges" ? this.#dataset.edgeColumns() : undefined,
      nodesFile: this.#table.nodesPreview(),
      rows,
      mostlyGaps: rows.map((_, point) => point).filter((point) => filled[point] > MOSTLY_GAPS_SHARE),
      outliers: Uint32Array.from(report?.outliers ?? []),
      setAside: columns.flatMap(({ name }, position) => (unrelated.has(name) ? position : [])),
      categories,
      classes: labels && this.#context.hasTrueClasses ? numberClasses(labels) : undefined,
      // The page itself says that the table was read as a list of edges, and offers the other reading.
      notes: notes.map((note) =>
        note.code === "readAsGraph" && holds === "edges" ? { ...note, needsAttention: false } : note,
      ),
    };
  }

  /** Begins a new run with other settings. If the settings are rejected, the present run stays. */
  restart(settings: Settings): Setup {
    this.#clusterer.restart(this.#options(settings, this.#run.setup.k), this.#onProgress);
    this.#run = new SolverRun(this.#clusterer, this.#context, this.#run);
    return this.#run.setup;
  }

  /** Solves a whole run and gives only its scores, for one cell of the λ×β map. */
  score(settings: Settings): { quality: number; ari?: number } {
    this.restart(settings);
    return this.#run.finalScores();
  }

  /** Clusters one more resample, and returns the share of the resamples that are done. */
  measureStabilityStep(): number {
    return this.#clusterer.measureStabilityStep();
  }

  /**
   * The stability of the clusters that another worker found on the same graph, once every resample is done. `labels`
   * are the labels of that worker's report. They replace the clusters of this worker's run.
   */
  stabilityOf(labels: number[]): StabilityReply {
    while (this.#clusterer.step());
    this.#clusterer.adopt(labels);
    const { clusters, structure, verdict } = this.#clusterer.report();
    return { structure, verdict, stabilities: clusters.map(({ stability = 0 }) => stability) };
  }

  feature(index: number): Float64Array {
    return this.#dataset.feature(index);
  }

  edges(): Uint32Array {
    return this.#clusterer.edges();
  }

  kmeans(): KMeans {
    const kmeans = this.#clusterer.kmeans();
    markUnlabelled(kmeans.labels, this.#context.unlabelled);
    return this.#context.hasTrueClasses ? kmeans : { labels: kmeans.labels };
  }

  neighbourMap(): Float32Array {
    return this.#clusterer.neighbourMap(this.#onProgress);
  }

  /** The score of each k, computed once. */
  suggest(): Evidence {
    this.#evidence ??= this.#clusterer.suggest(this.#onProgress);
    return this.#evidence;
  }

  /** Compares the latest run's clusters with the values of one column. An empty column gives no scores. */
  compare(column: number, corrections?: Corrections): Pick<Report, "scores" | "confusion"> {
    const { cells } = this.#rowTable.column(column);
    const values = Array.from(this.#about.rows, (row) => cells[row].trim() || null);
    for (const node of this.#context.unlabelled) values[node] = null;
    return values.some(Boolean) ? this.#clusterer.compare(values, corrections) : {};
  }

  /** The cells of a point's row, and the share of its values that were filled in. */
  row(point: number): { cells: string[]; filled: number } {
    const { rows, filled } = this.#about;
    return { cells: this.#listed().cells(rows[point], 1)[0], filled: filled[point] };
  }

  toCsv(added: AddedColumn[], points?: Uint32Array): Uint8Array {
    return this.#rowTable.toCsv(added, points);
  }

  toNetwork(format: NetworkFormat, added: AddedColumn[]): Uint8Array {
    return this.#dataset.toNetwork(format, added);
  }

  /** The file of the model that has these clusters. */
  modelFile(clusters: Corrections): Uint8Array {
    const model = this.#clusterer.model(clusters);
    const bytes = model.toBytes();
    model.free();
    return bytes;
  }

  /** Places new rows in these clusters. The reply also has the rows' values of the `features` with these indices. */
  place(clusters: Corrections, rows: NewRows, features: (number | undefined)[]): Promise<PlacingReply> {
    const clusterer = this.#clusterer;
    return placeRows(this.#table.library, clusterer.model(clusters), rows, this.#onProgress, {
      clusterer,
      features,
    });
  }

  async rowSummary(): Promise<RowSummary> {
    return (await this.#loadRowIndex()).summary;
  }

  async cells(points: number[], columns: number[]): Promise<string[][]> {
    return (await this.#loadRowIndex()).cells(points, columns);
  }

  async query(query: Query): Promise<QueryResult> {
    return (await this.#loadRowIndex()).query(query);
  }

  /** The table that the page lists. The nodes of a list of edges also have their degree. */
  #listed(): ListedTable {
    const { holds, rows } = this.#about;
    if (holds !== "edges") return this.#rowTable;
    this.#listedTable ??= withDegree(this.#rowTable, rows, this.#dataset.degrees());
    return this.#listedTable;
  }

  /** The code for searching and sorting is loaded on demand, because the first frame does not need it. */
  #loadRowIndex(): Promise<RowIndex> {
    this.#rowIndex ??= import("./rowIndex").then(({ RowIndex }) => new RowIndex(this.#listed(), this.#about));
    return this.#rowIndex;
  }
}
