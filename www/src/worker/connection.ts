import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import full from "varsmooth/varsmooth_bg.wasm?url";
import small from "varsmooth-small/varsmooth_bg.wasm?url";
import { fetchSiteFile, type Job } from "../job/job";
import { type Build, buildFor } from "./builds";
import type { Engine } from "./engine";
import type { NewRows, PlacingReply } from "./placing";
import type { FirstLook, Preview, Progress } from "./protocol";

/** The error with which a call fails when the page itself has closed the worker. */
export class Closed extends Error {}

const compiled: Partial<Record<Build, Promise<WebAssembly.Module>>> = {};

/** Each build is compiled once and sent to every worker, so a new worker starts quickly. */
export function solverModule(build: Build): Promise<WebAssembly.Module> {
  compiled[build] ??= fetchSiteFile({ full, small }[build], "the solver")
    .then(async (blob) => WebAssembly.compile(await blob.arrayBuffer()))
    .catch((error: unknown) => {
      compiled[build] = undefined;
      throw error;
    });
  return compiled[build];
}

/** Starts to load the build that a visitor's own file will need. Opening the file tries again if this fails. */
export function prepareForFile(): void {
  solverModule("full").catch(() => undefined);
}

/** A connection to one worker. Unlike a bare Comlink call, `call` rejects when the worker ends. */
export class Connection {
  /** Why the worker ended. It is undefined while the worker runs. */
  readonly ended = signal<Error>();
  readonly progress = signal<Progress>();
  /** All that the worker has sent of its first look at a large table. */
  readonly firstLook = signal<FirstLook>();
  readonly #worker = new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
  readonly #engine = wrap<Engine>(this.#worker);
  readonly #pending = new Set<(error: Error) => void>();
  #owners = 1;

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => {
      if (data.progress) this.progress.value = data.progress;
      if (data.firstLook) this.firstLook.value = { ...this.firstLook.peek(), ...data.firstLook };
    });
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.close(new Error(event.message ?? "the solver could not be loaded"));
    });
    // The Web Locks API exists only on https and localhost.
    if (navigator.locks) this.#watchLock().catch(() => undefined);
  }

  async #watchLock(): Promise<void> {
    const name = crypto.randomUUID();
    await this.call((engine) => engine.holdLock(name));
    await navigator.locks.request(name, () => this.close(new Error("the browser ended its worker")));
  }

  call<T>(send: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ended.peek()) return reject(this.ended.peek());
      this.#pending.add(reject);
      send(this.#engine)
        .then(resolve, (error: Error) => {
          // After a wasm trap, such as running out of memory, the module's state cannot be trusted.
          if (error.name === "RuntimeError") this.close(error);
          reject(error);
        })
        .finally(() => this.#pending.delete(reject));
    });
  }

  read(job: Job): Promise<Preview> {
    const build = buildFor(job);
    return this.call(async (engine) => engine.read(build, await solverModule(build), job));
  }

  columnsOfModel(model: Blob): Promise<string[]> {
    return this.call(async (engine) => engine.columnsOfModel(await solverModule("full"), model));
  }

  placeWithModel(model: Blob, rows: NewRows): Promise<PlacingReply> {
    return this.call(async (engine) => engine.placeWithModel(await solverModule("full"), model, rows));
  }

  /** Adds an owner. Whoever made the connection is the first owner. */
  retain(): void {
    this.#owners++;
  }

  /** Removes an owner, and ends the worker when none is left. */
  release(): void {
    if (--this.#owners === 0) this.close();
  }

  /** Ends the worker at once, whoever owns it. */
  close(cause: Error = new Closed()): void {
    if (this.ended.peek()) return;
    this.#worker.terminate();
    this.ended.value = cause;
    for (const reject of this.#pending) reject(cause);
  }
}

let spare: Connection | undefined;

/** Keeps an unused worker for the next table of the visitor's own. */
export function keepSpare(solver: Connection): void {
  spare = solver;
}

/** A connection to a worker that has not read any table yet. */
export function connectionFor({ source }: Job): Connection {
  const kept = source.kind === "own" && !spare?.ended.peek() ? spare : undefined;
  if (kept) spare = undefined;
  return kept ?? new Connection();
}
