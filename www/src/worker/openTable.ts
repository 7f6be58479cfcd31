import type { Dataset, Holds, ReadOptions, Table } from "varsmooth";
import type { Library } from "./builds";
import type { Preview } from "./protocol";

const PREVIEW_ROWS = 12;

/** A table that a worker has read. */
export class OpenTable {
  readonly #table: Table;
  /** The memory of the wasm instance that holds the table. */
  readonly memory: WebAssembly.Memory;

  private constructor(table: Table, memory: WebAssembly.Memory) {
    this.#table = table;
    this.memory = memory;
  }

  static async read(
    library: Library,
    memory: WebAssembly.Memory,
    file: Blob,
    options: ReadOptions,
  ): Promise<OpenTable> {
    // The size is checked first, so that a file that is too large is never loaded.
    library.Table.checkSize(file.size);
    return new OpenTable(new library.Table(await file.arrayBuffer(), options), memory);
  }

  preview(): Preview {
    return { ...this.#table.inspect(), cells: this.#table.cells(0, PREVIEW_ROWS) };
  }

  /** The data to cluster. `holds` is what the visitor says that the table holds, if anything. */
  dataset(holds?: Holds): Dataset {
    return this.#table.dataset(holds);
  }
}
