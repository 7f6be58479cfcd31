// Every choice of a run, whether the visitor set it or the library chose it. A saved run is opened with the visitor's
// own settings, so that "auto" and the reasons for each choice come back too. A stored choice is pinned, that is, set
// explicitly, only where this version of the library would choose differently.

import type { Inspection, ReadOptions } from "varsmooth";
import type { Run } from "../state/run";
import { DEFAULT_MISSING, type Job, withRole } from "./job";
import { SETTING_NAMES, type Settings } from "./settings";

export type Chosen = Pick<Job, "read" | "settings">;

const DIALECT = ["encoding", "separator", "decimal", "header", "sheet", "transpose"] as const;

const dialectIn = (from: ReadOptions | Inspection["dialect"]): [string, unknown][] =>
  DIALECT.flatMap((name): [string, unknown][] => ((from[name] ?? null) === null ? [] : [[name, from[name]]]));

type Found = Pick<Run, "data" | "setup">;

function chosenSettings(set: Settings, { data: { input }, setup }: Found): Settings {
  const { k, method, lambda, beta, alpha, step, start, maxIterations, scale, space, graph, regularise } =
    setup;
  const { seed = 0, distance = "euclidean" } = set;
  const neighbors = graph.kind === "knn" ? graph.neighbors : set.neighbors;
  return {
    ...set,
    ...{ input, seed, k, method, alpha, step, start },
    ...(method !== "sc" && { lambda, beta, maxIterations }),
    ...(graph.kind && { scale, space, distance, graph: graph.kind, neighbors }),
    ...(regularise !== undefined && { regularise }),
  };
}

export function choicesOf({ read, settings }: Job, { dialect, columns }: Inspection, found: Found): Chosen {
  return {
    read: {
      ...read,
      ...Object.fromEntries(dialectIn(dialect)),
      missing: read.missing ?? DEFAULT_MISSING,
      roles: columns.map(({ role }, column) => ({ column, role })),
      oneHot: columns.flatMap(({ oneHot }, column) => (oneHot ? column : [])),
    },
    settings: chosenSettings(settings, found),
  };
}

/** Pins the stored treatment of gaps if the job would treat them differently. */
export function pinMissing(job: Job, { read: { missing } }: Chosen): Job {
  const isSame = missing === undefined || missing === (job.read.missing ?? DEFAULT_MISSING);
  return isSame ? job : { ...job, read: { ...job.read, missing } };
}

/** Pins the roles of the columns that only one of the two runs set aside. Returns undefined if there is none. */
export function pinSetAside(job: Job, stored: number[], found?: Found): Job | undefined {
  const current = found?.data.setAside ?? stored;
  const used = current.filter((column) => !stored.includes(column));
  const unused = stored.filter((column) => !current.includes(column));
  if (used.length + unused.length === 0) return undefined;
  return withRole(withRole(job, used, "feature"), unused, "ignored");
}

/** Pins the stored dialect options that differ from the ones in `found`. Returns undefined if none differs. */
export function pinDialect(job: Job, { read }: Chosen, found?: Inspection): Job | undefined {
  const current = Object.fromEntries(found ? dialectIn(found.dialect) : []);
  const differing = dialectIn(read).filter(([name, value]) => current[name] !== value);
  return differing.length ? { ...job, read: { ...job.read, ...Object.fromEntries(differing) } } : undefined;
}

/** Pins the stored column roles that differ from the detected ones. Returns undefined if none differs. */
export function pinRoles(job: Job, { read }: Chosen, { columns }: Inspection): Job | undefined {
  const { roles = [], oneHot = [] } = read;
  if (roles.length !== columns.length) return undefined;
  const oneHotColumns = new Set(oneHot);
  const differing = columns.flatMap((current, column) =>
    current.role === roles[column].role && current.oneHot === oneHotColumns.has(column) ? [] : column,
  );
  if (!differing.length) return undefined;
  const plain = differing
    .filter((column) => !oneHotColumns.has(column))
    .map((column) => ({ column, role: roles[column].role }));
  const encoded = differing.filter((column) => oneHotColumns.has(column)).map((column) => `#${column + 1}`);
  const pinned: ReadOptions = { roles: [...(job.read.roles ?? []), ...plain] };
  if (encoded.length) pinned.oneHot = [...(job.read.oneHot ?? []), ...encoded];
  return { ...job, read: { ...job.read, ...pinned } };
}

/** Pins all of the solver's stored choices if any differs, because they depend on each other. */
export function pinSettings(job: Job, { settings }: Chosen, found?: Found): Job | undefined {
  const current = found && chosenSettings(job.settings, found);
  // The iteration limit of a random start is not known until its graph phase has ended.
  const same =
    current && SETTING_NAMES.every((name) => name === "maxIterations" || current[name] === settings[name]);
  return same ? undefined : { ...job, settings };
}
