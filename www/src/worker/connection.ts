import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import full from "varsmooth/varsmooth_bg.wasm?url";
import light from "varsmooth-light/varsmooth_bg.wasm?url";
import plain from "varsmooth-plain/varsmooth_bg.wasm?url";
import { fetchPart, type Job, type Source } from "../job/job";
import { SAMPLES } from "../job/samples";
import type { Build } from "./builds";
import type { Engine, Preview, Progress } from "./engine";

/** What a call fails with when the page itself has closed the worker. */
export class Closed extends Error {}

const compiled: Partial<Record<Build, Promise<WebAssembly.Module>>> = {};

/** Compiled once and handed to every worker, which makes a new worker cheap. */
function solverModule(build: Build): Promise<WebAssembly.Module> {
  compiled[build] ??= fetchPart(
    { full, light, plain }[build],
    build === "full" ? "the reader for Parquet" : "the solver",
  )
    .then(async (blob) => WebAssembly.compile(await blob.arrayBuffer()))
    .catch((error: unknown) => {
      compiled[build] = undefined;
      throw error;
    });
  return compiled[build];
}

/** Up to here, the plain build is slower by only a few milliseconds. */
const FEW_ROWS = 500;

const isSmallSample = (source: Source): boolean =>
  source.kind !== "own" && (source.kind === "shape" ? source.size : SAMPLES[source.name].rows) <= FEW_ROWS;

/** The files that the light build has found to be Parquet, which it also does within a gzip or zip. */
const parquet = new WeakSet<Source>();

/** One worker. Unlike a bare Comlink call, a call through here fails when the worker ends. */
export class Connection {
  /** Why the worker ended; absent while it lives. */
  readonly ended = signal<Error>();
  readonly progress = signal<Progress>();
  readonly #worker = new Worker(new URL("./engine.ts", import.meta.url), { type: "module" });
  readonly #engine = wrap<Engine>(this.#worker);
  readonly #pending = new Set<(error: Error) => void>();

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => {
      if (data.progress) this.progress.value = data.progress;
    });
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.close(new Error(event.message ?? "the solver could not be loaded"));
    });
    // Locks exist only on https and localhost.
    if (navigator.locks) this.#watchLock().catch(() => undefined);
  }

  async #watchLock(): Promise<void> {
    const name = crypto.randomUUID();
    await this.call((engine) => engine.holdLock(name));
    await navigator.locks.request(name, () => this.close(new Error("the browser ended its worker")));
  }

  call<T>(ask: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ended.peek()) return reject(this.ended.peek());
      this.#pending.add(reject);
      ask(this.#engine)
        .then(resolve, (error: Error) => {
          // After a trap, such as running out of memory, the module's state cannot be trusted.
          if (error.name === "RuntimeError") this.close(error);
          reject(error);
        })
        .finally(() => this.#pending.delete(reject));
    });
  }

  async read({ source, read }: Job): Promise<Preview> {
    const readWith = (build: Build): Promise<Preview> =>
      this.call(async (engine) => engine.read(build, await solverModule(build), source, read));
    if (!parquet.has(source)) {
      try {
        return await readWith(isSmallSample(source) && !read.encoding ? "plain" : "light");
      } catch (error) {
        if (!String(error).endsWith("the feature `parquet`")) throw error;
        parquet.add(source);
      }
    }
    return readWith("full");
  }

  close(why: Error = new Closed()): void {
    if (this.ended.peek()) return;
    this.#worker.terminate();
    this.ended.value = why;
    for (const reject of this.#pending) reject(why);
  }
}
