// Decides what to do with several files that are opened together, and with a file that is opened after a network.
import type { Connection } from "../worker/connection";
import type { NodeFit } from "../worker/nodeFit";
import { fileName, type Job, ownJob, withInput } from "./job";
import { type NodesFile, withNodes } from "./nodes";

export interface Opening {
  job: Job;
  /** What became of the files besides the one that is clustered. */
  remark?: string;
}

/** With more files than this, no pair among them is tried. */
const MAX_PAIRED_FILES = 4;

const names = new Intl.ListFormat("en");

export function notOpened(files: { name: string }[]): string {
  if (!files.length) return "";
  return `${names.format(files.map(({ name }) => name))} ${files.length > 1 ? "were" : "was"} not opened.`;
}

/** The result of `work`, or undefined if a file cannot be read. A worker that has ended is still an error. */
const unlessUnreadable = <T>(solver: Connection, work: Promise<T>): Promise<T | undefined> =>
  work.catch((error: unknown) => {
    if (solver.ended.peek()) throw error;
    return undefined;
  });

const fitOf = (solver: Connection, { settings }: Job, { bytes }: NodesFile): Promise<NodeFit | undefined> =>
  unlessUnreadable(
    solver,
    solver.call((engine) => engine.nodeFit(bytes, settings.input)),
  );

const described = (job: Job, nodes: NodesFile): string =>
  `${nodes.name} describes the nodes of ${fileName(job.source)}.`;

/** Adds `file` to the shown `network` if it clearly describes its nodes, and otherwise opens it by itself. */
export async function openAfter(solver: Connection, network: Job, file: NodesFile): Promise<Opening> {
  await solver.read(withNodes(network, undefined));
  const fit = await fitOf(solver, network, file);
  if (fit === "describes") {
    const remark = `${described(network, file)} The Table tab can cluster it by itself instead.`;
    return { job: withNodes(network, file), remark };
  }
  const remark = `${file.name} was opened by itself. If it describes the nodes of ${fileName(network.source)}, go back to that network and add it on the Table tab.`;
  return { job: ownJob(file.name, file.bytes), remark: fit === "joins" ? remark : undefined };
}

/** Finds a list of edges and a table about its nodes among `files`. Failing that, it opens one file. */
export async function openTogether(solver: Connection, files: NodesFile[]): Promise<Opening> {
  let alone: { file: NodesFile; isNetwork: boolean } | undefined;
  for (const file of files.length > MAX_PAIRED_FILES ? [] : files) {
    const job = ownJob(file.name, file.bytes);
    const preview = await unlessUnreadable(solver, solver.read(job));
    const kind = [preview?.holds, preview?.perhaps].find((one) => one === "edges" || one === "bipartite");
    const isNetwork = kind !== undefined && kind === preview?.holds;
    if (preview && (!alone || (isNetwork && !alone.isNetwork))) alone = { file, isNetwork };
    if (!kind) continue;
    const network = isNetwork ? job : withInput(job, kind);
    const others = files.filter((other) => other !== file);
    for (const nodes of others) {
      const fit = await fitOf(solver, network, nodes);
      if (fit !== "describes" && !(fit === "joins" && isNetwork)) continue;
      const rest = notOpened(others.filter((other) => other !== nodes));
      return { job: withNodes(network, nodes), remark: `${described(job, nodes)} ${rest}`.trim() };
    }
  }
  const { file = files[0], isNetwork } = alone ?? {};
  const rule = isNetwork
    ? `A second file must be a table with a column that names the nodes of ${file.name}.`
    : "One table is clustered at a time, and a second file can only describe the nodes of a list of edges.";
  return {
    job: ownJob(file.name, file.bytes),
    remark: `${notOpened(files.filter((other) => other !== file))} ${rule}`,
  };
}
