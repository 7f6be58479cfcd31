// The settings in which two runs differ, and which of their figures can therefore be compared.
import { count, formatNumber } from "../../format";
import { tableId } from "../../job/identity";
import { METHODS, SETTINGS, usesBeta, usesSmoothing } from "../../job/settings";
import { type Run, tableName } from "../../state/run";
import { shareRows } from "./matching";

export interface Setting {
  /** The heading of its row. */
  name: string;
  /** Its name in a sentence. */
  phrase: string;
  /** Undefined for a run that does not use the setting. */
  text(run: Run): string | undefined;
  /** What is compared, where equal texts do not mean equal settings. */
  identity?(run: Run): unknown;
  /** Whether the table lists it even when the runs agree in it. */
  isAlwaysListed?: boolean;
}

function dataText(run: Run): string {
  const { source } = run.job;
  return source.kind === "shape"
    ? `${source.name}, ${count(source.size, "point")}, noise ${source.noise}`
    : tableName(run);
}

const hasPoints = ({ data }: Run): boolean => data.input === "points";

function graphText({ setup: { graph } }: Run): string {
  const kind = graph.kind === "knn" ? `${graph.neighbors} neighbours` : graph.kind;
  return [kind, count(graph.edges, "edge")].filter(Boolean).join(", ");
}

/** The page does not hold the edges, so it tells graphs apart by their number and the sum of their weights. */
const graphIdentity = ({ setup: { graph, rows } }: Run): unknown => [rows, graph.edges, graph.weightSum];

const parameter = (
  name: "lambda" | "beta" | "alpha",
  symbol: string,
  isUsed: (method: string) => boolean,
): Setting => ({
  name: symbol,
  phrase: symbol,
  text: ({ setup }) => (isUsed(setup.method) ? formatNumber(setup[name]) : undefined),
  identity: ({ setup }) => setup[name],
  isAlwaysListed: true,
});

const named = (name: string, text: Setting["text"], more?: Partial<Setting>): Setting => ({
  name,
  phrase: `the ${name.toLowerCase()}`,
  text,
  ...more,
});

const LISTED = { isAlwaysListed: true };

const ALL: Setting[] = [
  named("Data", dataText, {
    ...LISTED,
    identity: (run) => [tableId(run.job.source), run.preview.dialect.sheet],
  }),
  named("Columns", (run) => (hasPoints(run) ? count(run.data.features.length, "feature") : undefined), {
    identity: ({ data }) => data.features,
  }),
  named("Scaling", (run) => (hasPoints(run) ? run.setup.scale : undefined)),
  named("Space", (run) => (hasPoints(run) ? run.setup.space : undefined)),
  named("Distance", (run) =>
    hasPoints(run) ? SETTINGS.distance[run.job.settings.distance ?? "euclidean"] : undefined,
  ),
  named("Graph", graphText, { ...LISTED, identity: graphIdentity }),
  named("τ", ({ setup }) => String(setup.regularise ?? 0), { phrase: "τ" }),
  named("k", ({ setup }) => String(setup.k), { ...LISTED, phrase: "k" }),
  named("Method", ({ setup }) => METHODS[setup.method], LISTED),
  parameter("lambda", "λ", (method) => method !== "sc"),
  parameter("beta", "β", usesBeta),
  parameter("alpha", "α", usesSmoothing),
  named("Steps", ({ setup }) => (usesSmoothing(setup.method) ? SETTINGS.step[setup.step] : undefined)),
  named("Pairs", ({ setup }) => (setup.method === "sc" ? undefined : setup.pairs)),
  named("Start", ({ setup }) => SETTINGS.start[setup.start]),
  named("Iteration limit", ({ job }) => String(job.settings.maxIterations ?? "auto")),
  named("Seed", ({ job }) => String(job.settings.seed ?? 0)),
];

/** A setting that only one of the runs uses is no difference of its own: it follows from the method or the data. */
function differs({ text, identity = text }: Setting, a: Run, b: Run): boolean {
  const isUsedByBoth = text(a) !== undefined && text(b) !== undefined;
  return isUsedByBoth && JSON.stringify(identity(a)) !== JSON.stringify(identity(b));
}

export interface Differences {
  /** The settings for the table, in order. */
  rows: { setting: Setting; differs: boolean }[];
  /** Names the settings that differ. */
  summary: string;
  /** Says which figures cannot be compared, and why. */
  warning?: string;
}

const LIST = new Intl.ListFormat("en-GB");

function warningFor(names: string[], sharesRows: boolean): string | undefined {
  const reason = !sharesRows ? "are on different data" : names.includes("Graph") && "have different graphs";
  if (reason) return `These runs ${reason}, so their objectives and edge weights cannot be compared.`;
  if (names.includes("k"))
    return "The objective is a sum over k columns, so with different k lower is not better.";
  if (["τ", "Method", "λ", "β", "Pairs"].some((name) => names.includes(name)))
    return "These runs minimise different functions, so lower is not better.";
  return undefined;
}

export function differencesOf(run: Run, pinned = run): Differences {
  const differing = ALL.filter((setting) => differs(setting, run, pinned));
  const names = differing.map(({ name }) => name);
  // Other data brings other choices with it, and those are not worth naming.
  const named = names.includes("Data") ? differing.slice(0, 1) : differing;
  return {
    rows: ALL.filter((setting) => setting.isAlwaysListed || named.includes(setting)).map((setting) => ({
      setting,
      differs: differing.includes(setting),
    })),
    summary: named.length
      ? `The runs differ in ${LIST.format(named.map(({ phrase }) => phrase))}.`
      : "The runs have the same settings.",
    warning: warningFor(names, shareRows(run, pinned)),
  };
}
