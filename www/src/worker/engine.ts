import type { OnProgress, ReadOptions, Setup } from "varsmooth";
import { bytesOf, type Source } from "../job/job";
import type { Settings } from "../job/settings";
import type { Build, Library } from "./builds";
import { OpenTable } from "./openTable";
import { Problem } from "./problem";
import type { DataSummary, Preview } from "./protocol";
import type { SolverRun } from "./solverRun";

/** What the page can ask of a worker. The page calls `read`, then `start`, and then uses `problem` and `run`. */
export class Engine {
  readonly #builds: Record<Build, () => Promise<Library>>;
  readonly #onProgress: OnProgress;
  #table?: OpenTable;
  #problem?: Problem;

  constructor(builds: Record<Build, () => Promise<Library>>, onProgress: OnProgress) {
    this.#builds = builds;
    this.#onProgress = onProgress;
  }

  /** Reads a table with one build of the library. `module` is the compiled wasm of that build. */
  async read(
    build: Build,
    module: WebAssembly.Module,
    source: Source,
    options: ReadOptions,
  ): Promise<Preview> {
    const library = await this.#builds[build]();
    const [{ memory }, file] = await Promise.all([
      library.default({ module_or_path: module }),
      bytesOf(source),
    ]);
    this.#table = await OpenTable.read(library, memory, file, options);
    return this.#table.preview();
  }

  /** Builds the graph of the table that was read, and begins the first run on that graph. */
  start(settings: Settings): { data: DataSummary; setup: Setup } {
    if (!this.#table) throw new Error("the worker has no table; call read before start");
    this.#problem = new Problem(this.#table, settings, this.#onProgress);
    return { data: this.#problem.summary(), setup: this.run.setup };
  }

  get problem(): Problem {
    if (!this.#problem) throw new Error("the worker has no graph; call start first");
    return this.#problem;
  }

  get run(): SolverRun {
    return this.problem.run;
  }

  /** Holds a lock until this worker ends. The page waits for the lock, and so notices even a silent crash. */
  holdLock(name: string): Promise<void> {
    return new Promise((acquired) => navigator.locks.request(name, () => new Promise(() => acquired())));
  }
}
