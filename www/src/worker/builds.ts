// The two wasm builds of the library.
import { fileName, type Job } from "../job/job";
import { SAMPLES } from "../job/samples";

export type Library = typeof import("varsmooth");

/** The small build downloads quickly, but reads only UTF-8 text and solves more slowly. The full one is the npm package. */
export const BUILDS = {
  small: (): Promise<Library> => import("varsmooth-small"),
  full: (): Promise<Library> => import("varsmooth"),
};
export type Build = keyof typeof BUILDS;

/** Up to this many rows, the small build is slower by only a few milliseconds. */
const SMALL_BUILD_ROWS = 500;

/** The reader's options that the small build lacks. It rejects their names even without a value. */
const FULL_OPTIONS = ["encoding", "text", "multipleChoice", "wrap", "orders", "shapes", "dateOrder"];

/** The small build serves small samples and shapes, which are known to be UTF-8 text. It cannot draw a network. */
export function buildFor({ source, read, settings }: Job): Build {
  const needsFullReader = FULL_OPTIONS.some((name) => name in read);
  if (source.kind === "own" || needsFullReader || settings.input) return "full";
  if (!fileName(source).endsWith(".csv")) return "full";
  const rows = source.kind === "shape" ? source.size : SAMPLES[source.name].rows;
  return rows <= SMALL_BUILD_ROWS ? "small" : "full";
}
