// A second file in a job: a table about the nodes of a list of edges.
import type { ReadOptions, RoleChoice } from "varsmooth";
import type { Job } from "./job";

export interface NodesFile {
  name: string;
  bytes: Blob;
  /** The sheet, if the file is a workbook and the visitor has chosen one. */
  sheet?: string;
}

/** Columns of the edges are given by their position, and columns of the nodes by their name. */
const isForNodes = ({ column, role }: RoleChoice): boolean =>
  typeof column === "string" && (role === "label" || role === "id");

/** Sets or removes the table about the nodes. The roles of another file's columns do not carry over. */
export function withNodes(job: Job, nodes: NodesFile | undefined): Job {
  const roles = job.read.roles?.filter((choice) => !isForNodes(choice));
  return { ...job, nodes, read: { ...job.read, roles } };
}

/** Chooses the column of the nodes that holds the true classes, or the one by which the two tables are joined. */
export function withNodeRole(job: Job, role: "label" | "id", name: string | undefined): Job {
  const others = (job.read.roles ?? []).filter(
    (choice) => !isForNodes(choice) || (choice.role !== role && choice.column !== name),
  );
  const roles = name === undefined ? others : [...others, { column: name, role }];
  return { ...job, read: { ...job.read, roles } };
}

export function nodeColumnWithRole({ read }: Job, role: "label" | "id"): string | undefined {
  const choice = read.roles?.find((one) => isForNodes(one) && one.role === role);
  return choice && String(choice.column);
}

/** The options for the edges and for the nodes. They are divided as the command divides its flags with `--nodes`. */
export function divideOptions(read: ReadOptions, { sheet }: NodesFile): [ReadOptions, ReadOptions] {
  const { roles = [], encoding, naValues } = read;
  return [
    { ...read, roles: roles.filter((choice) => !isForNodes(choice)) },
    { roles: roles.filter(isForNodes), encoding, naValues, sheet },
  ];
}
