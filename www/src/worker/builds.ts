// The builds of the solver.

/** The plain one is small, reads only UTF-8 text, and is slower. The light one reads all but Parquet. */
export const BUILDS = {
  plain: () => import("varsmooth-plain"),
  light: () => import("varsmooth-light"),
  full: () => import("varsmooth"),
};
export type Build = keyof typeof BUILDS;
