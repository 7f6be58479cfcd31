// Every choice of a run, whether it was set or guessed. A saved run is opened as it was set, so that "auto" and the
// reasons come back too, and a stored choice is pinned only where today's guess is another.
import type { Inspection, ReadOptions } from "varsmooth";
import type { Run } from "../state/signals";
import type { Job } from "./job";
import { SETTING_NAMES, type Settings } from "./settings";

export type Chosen = Pick<Job, "read" | "settings">;

const DIALECT = ["encoding", "separator", "decimal", "header", "sheet", "transpose"] as const;

const dialectIn = (from: ReadOptions | Inspection["dialect"]): [string, unknown][] =>
  DIALECT.flatMap((name): [string, unknown][] => ((from[name] ?? null) === null ? [] : [[name, from[name]]]));

type Found = Pick<Run, "data" | "setup">;

function chosenSettings(set: Settings, { data: { input }, setup }: Found): Settings {
  const { k, method, lambda, beta, alpha, step, start, maxIterations, scale, space, graph } = setup;
  const { seed = 0, distance = "euclidean" } = set;
  const neighbors = graph.kind === "knn" ? graph.neighbors : set.neighbors;
  return {
    ...set,
    ...{ input, seed, k, method, alpha, step, start },
    ...(method !== "sc" && { lambda, beta, maxIterations }),
    ...(graph.kind && { scale, space, distance, graph: graph.kind, neighbors }),
  };
}

export function choicesOf({ read, settings }: Job, { dialect, columns }: Inspection, found: Found): Chosen {
  return {
    read: {
      ...read,
      ...Object.fromEntries(dialectIn(dialect)),
      missing: read.missing ?? "median",
      roles: columns.map(({ role }, column) => ({ column, role })),
      oneHot: columns.flatMap(({ oneHot }, column) => (oneHot ? column : [])),
    },
    settings: chosenSettings(settings, found),
  };
}

/** The job with its dialect pinned as far as `found` differs from the stored one; absent if it does not. */
export function pinDialect(job: Job, { read }: Chosen, found?: Inspection): Job | undefined {
  const today = Object.fromEntries(found ? dialectIn(found.dialect) : []);
  const other = dialectIn(read).filter(([name, value]) => today[name] !== value);
  return other.length ? { ...job, read: { ...job.read, ...Object.fromEntries(other) } } : undefined;
}

/** Likewise for the columns' roles. */
export function pinRoles(job: Job, { read }: Chosen, { columns }: Inspection): Job | undefined {
  const { roles = [], oneHot = [] } = read;
  if (roles.length !== columns.length) return undefined;
  const coded = new Set(oneHot);
  const other = columns.flatMap((today, column) =>
    today.role === roles[column].role && today.oneHot === coded.has(column) ? [] : column,
  );
  if (!other.length) return undefined;
  const plain = other
    .filter((column) => !coded.has(column))
    .map((column) => ({ column, role: roles[column].role }));
  const levelled = other.filter((column) => coded.has(column)).map((column) => `#${column + 1}`);
  const pinned: ReadOptions = { roles: [...(job.read.roles ?? []), ...plain] };
  if (levelled.length) pinned.oneHot = [...(job.read.oneHot ?? []), ...levelled];
  return { ...job, read: { ...job.read, ...pinned } };
}

/** Likewise for the solver's choices. Each depends on the others, so one that differs pins them all. */
export function pinSettings(job: Job, { settings }: Chosen, found?: Found): Job | undefined {
  const today = found && chosenSettings(job.settings, found);
  // A random start's limit on iterations is not known before its first phase has ended.
  const same =
    today && SETTING_NAMES.every((name) => name === "maxIterations" || today[name] === settings[name]);
  return same ? undefined : { ...job, settings };
}
