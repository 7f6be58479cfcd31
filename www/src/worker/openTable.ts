import type { Dataset, Holds, Table } from "varsmooth";
import { bytesOf, type Job } from "../job/job";
import { divideOptions } from "../job/nodes";
import { type Answers, answersOf } from "./answers";
import type { Library } from "./builds";
import { type NodeFit, nodeFit } from "./nodeFit";
import type { Preview } from "./protocol";

const PREVIEW_ROWS = 12;

/** The parts of a job that say which files to read, and how. */
export type Files = Pick<Job, "source" | "read" | "nodes">;

export const previewOf = (table: Table): Preview => ({
  ...table.inspect(),
  cells: table.cells(0, PREVIEW_ROWS),
});

async function readTable(library: Library, file: Blob, options?: Job["read"]): Promise<Table> {
  // The size is checked first, so that a file that is too large is never loaded.
  library.Table.checkSize(file.size);
  return new library.Table(await file.arrayBuffer(), options);
}

/** A table that a worker has read, with the table about its nodes if the job has one. */
export class OpenTable {
  readonly library: Library;
  readonly #table: Table;
  readonly #nodes?: Table;
  /** The memory of the wasm instance that holds the table. */
  readonly memory: WebAssembly.Memory;

  private constructor(library: Library, memory: WebAssembly.Memory, table: Table, nodes?: Table) {
    this.library = library;
    this.memory = memory;
    this.#table = table;
    this.#nodes = nodes;
  }

  /** `module` is the compiled wasm of `library`. */
  static async read(library: Library, module: WebAssembly.Module, files: Files): Promise<OpenTable> {
    const { source, read, nodes } = files;
    const [{ memory }, file] = await Promise.all([
      library.default({ module_or_path: module }),
      bytesOf(source),
    ]);
    const [options, nodeOptions] = nodes ? divideOptions(read, nodes) : [read];
    const table = await readTable(library, file, options);
    return new OpenTable(
      library,
      memory,
      table,
      nodes && (await readTable(library, nodes.bytes, nodeOptions)),
    );
  }

  preview(): Preview {
    return previewOf(this.#table);
  }

  /** The file about the nodes as it was read, before it was joined. */
  nodesPreview(): Preview | undefined {
    return this.#nodes && previewOf(this.#nodes);
  }

  /** The data to cluster. `holds` is what the visitor says that the table holds, if anything. */
  dataset(holds?: Holds): Dataset {
    return this.#nodes ? this.#table.datasetWithNodes(this.#nodes, holds) : this.#table.dataset(holds);
  }

  answers(column: number): Answers | undefined {
    return answersOf(this.#table, column);
  }

  async nodeFit(file: Blob, holds?: Holds): Promise<NodeFit> {
    return nodeFit(this.#table, await readTable(this.library, file), holds);
  }
}
