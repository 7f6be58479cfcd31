// The identity of a table. Files with the same content are one table, whatever their names and in any browser tab.
import type { Source } from "./job";

/** A large file is hashed in pieces, so that the page can respond in between. The size is a multiple of 4. */
const PIECE_BYTES = 2 ** 23;

/** A hash of 64 bits that tells data apart. It is not cryptographic: Web Crypto is missing on plain http. */
export class Hash {
  #low = 1;
  #high = 2;

  add(words: ArrayLike<number>): this {
    let [low, high] = [this.#low, this.#high];
    for (let at = 0; at < words.length; at++) {
      // Each step can be inverted, so inputs that differ in one word never collide.
      low = Math.imul(low ^ words[at], 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0x85ebca6b);
      high ^= high >>> 13;
      low = (low + high) | 0;
    }
    [this.#low, this.#high] = [low, high];
    return this;
  }

  toString(): string {
    return [this.#high, this.#low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

const ids = new WeakMap<Blob, string>();

/** Hashes a file's content, which `tableId` then gives for any source with this blob. */
export async function identify(bytes: Blob): Promise<string> {
  const hash = new Hash();
  for (let start = 0; start < bytes.size; start += PIECE_BYTES) {
    const piece = new Uint8Array(await bytes.slice(start, start + PIECE_BYTES).arrayBuffer());
    const words = piece.length >> 2;
    hash.add(new Uint32Array(piece.buffer, 0, words)).add(piece.subarray(4 * words));
  }
  const id = `${bytes.size}-${hash}`;
  ids.set(bytes, id);
  return id;
}

/** A blob that `identify` has not seen counts as a table of its own. */
export function tableId(source: Source): string {
  if (source.kind === "sample") return source.name;
  if (source.kind === "shape") return JSON.stringify(source, Object.keys(source).sort());
  const id = ids.get(source.bytes) ?? String(Math.random());
  ids.set(source.bytes, id);
  return id;
}
