import type { Drawing, Holds, OnProgress, Setup } from "varsmooth";
import type { Settings } from "../job/settings";
import type { Answers } from "./answers";
import type { Build, Library } from "./builds";
import type { NodeFit } from "./nodeFit";
import { type Files, OpenTable } from "./openTable";
import { type NewRows, type PlacingReply, placeRows, readModel } from "./placing";
import { Problem } from "./problem";
import type { DataSummary, FirstLook, Preview } from "./protocol";
import { sheetsAfter, withArchiveTables } from "./sheets";
import type { SolverRun } from "./solverRun";

/** What the page can ask of a worker. The page calls `read`, then `start`, and then uses `problem` and `run`. */
export class Engine {
  readonly #builds: Record<Build, () => Promise<Library>>;
  readonly #onProgress: OnProgress;
  readonly #onFirstLook?: (look: FirstLook) => void;
  #table?: OpenTable;
  #problem?: Problem;
  #sheets: string[] = [];
  #rehearsal?: Promise<void>;

  constructor(
    builds: Record<Build, () => Promise<Library>>,
    onProgress: OnProgress,
    onFirstLook?: (look: FirstLook) => void,
  ) {
    this.#builds = builds;
    this.#onProgress = onProgress;
    this.#onFirstLook = onFirstLook;
  }

  /** Reads a table with one build of the library. `module` is the compiled wasm of that build. */
  async read(build: Build, module: WebAssembly.Module, files: Files): Promise<Preview> {
    // Two calls that load the library at once would each make an instance of it.
    await this.#rehearsal?.catch(() => undefined);
    const library = await this.#builds[build]();
    this.#table = await OpenTable.read(library, module, files).catch(async (error: unknown) => {
      this.#sheets = await sheetsAfter(error, library, files);
      throw error;
    });
    return withArchiveTables(this.#table.preview(), library, files);
  }

  /** After `read` has failed, the other sheets or tables that the file offers. */
  sheets(): string[] {
    return this.#sheets;
  }

  #openTable(): OpenTable {
    if (!this.#table) throw new Error("the worker has no table; call read first");
    return this.#table;
  }

  /** How well the table in `file` describes the nodes of the table that was read. */
  nodeFit(file: Blob, holds?: Holds): Promise<NodeFit> {
    return this.#openTable().nodeFit(file, holds);
  }

  /** The distinct answers in a column of the table that was read, unless they are too many. */
  answers(column: number): Answers | undefined {
    return this.#openTable().answers(column);
  }

  /** Lays out the network that was read. It needs no run. */
  drawing(holds?: Holds): Drawing {
    return this.#openTable().dataset(holds).drawing(this.#onProgress);
  }

  /** Builds the graph of the table that was read, and begins the first run on that graph. Only the full build has a first look. */
  start(settings: Settings, withFirstLook = false): { data: DataSummary; setup: Setup } {
    const onFirstLook = withFirstLook ? this.#onFirstLook : undefined;
    this.#problem = new Problem(this.#openTable(), settings, this.#onProgress, onFirstLook);
    return { data: this.#problem.summary(), setup: this.run.setup };
  }

  get problem(): Problem {
    if (!this.#problem) throw new Error("the worker has no graph; call start first");
    return this.#problem;
  }

  get run(): SolverRun {
    return this.problem.run;
  }

  async #fullLibrary(module: WebAssembly.Module): Promise<Library> {
    const library = await this.#builds.full();
    await library.default({ module_or_path: module });
    return library;
  }

  /** The columns that the model in a file needs. `module` is the compiled wasm of the full build. */
  async columnsOfModel(module: WebAssembly.Module, file: Blob): Promise<string[]> {
    const model = await readModel(await this.#fullLibrary(module), file);
    const { columns } = model.about();
    model.free();
    return columns;
  }

  async placeWithModel(module: WebAssembly.Module, file: Blob, rows: NewRows): Promise<PlacingReply> {
    const library = await this.#fullLibrary(module);
    return placeRows(library, await readModel(library, file), rows, this.#onProgress);
  }

  /** Runs the first steps on a made-up table, so that the browser has compiled them when a real one comes. */
  rehearse(module: WebAssembly.Module): Promise<void> {
    this.#rehearsal = import("./rehearsal").then(async (part) =>
      part.rehearse(await this.#fullLibrary(module)),
    );
    return this.#rehearsal;
  }

  /** Holds a lock until this worker ends. The page waits for the lock, and so notices even a silent crash. */
  holdLock(name: string): Promise<void> {
    return new Promise((acquired) => navigator.locks.request(name, () => new Promise(() => acquired())));
  }
}
