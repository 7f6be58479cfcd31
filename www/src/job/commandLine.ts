import type { AnswerOrder, Choice, ColumnRef, ReadOptions, Role, RoleChoice } from "varsmooth";
import { fileName, type Job } from "./job";
import { settingsAsText } from "./settings";

const ROLE_FLAGS = { feature: "include", label: "labels", id: "id", ignored: "ignore" };

const SWITCHES = ["exact", "transpose", "shapes"];

/** Quotes a word for a POSIX shell. Control characters are removed, because a terminal would act on them. */
const quote = (word: string): string =>
  /^[\w.,/+=:-]+$/.test(word) ? word : `'${word.replace(/\p{Cc}/gu, "").replaceAll("'", "'\\''")}'`;

function flag([name, text]: [string, string]): string[] {
  const dashed =
    name === "k" ? "-k" : `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (SWITCHES.includes(name)) return text === "true" ? [dashed] : [];
  return text.startsWith("-") ? [`${dashed}=${text}`] : [dashed, text];
}

const columnText = (column: ColumnRef): string => (typeof column === "number" ? `#${column + 1}` : column);

function orderText({ columns = [], answers }: AnswerOrder): string {
  const scale = answers.join(answers.some((answer) => answer.includes(",")) ? " < " : ",");
  return columns.length ? `${columns.map(columnText).join()}=${scale}` : scale;
}

/** The reader's options other than the roles, each with the name of its flag. */
function readOptions(read: ReadOptions): [string, string][] {
  const {
    roles: _,
    features,
    oneHot,
    text,
    multipleChoice,
    wrap = [],
    orders = [],
    dateOrder,
    ...plain
  } = read;
  const lists = Object.entries({ features, oneHot, text, multipleChoice });
  const options: [string, unknown][] = [
    ...Object.entries(plain),
    ["dateOrder", dateOrder?.replace("First", "-first")],
    ...lists.map(([name, columns]): [string, unknown] => [name, columns?.map(columnText)]),
    ["wrap", wrap.map(({ column, period }) => `${columnText(column)}=${period}`)],
    ...orders.map((order): [string, unknown] => ["order", orderText(order)]),
  ];
  return options
    .map(([name, value]): [string, string] => [name, String(value ?? "")])
    .filter(([, text]) => text);
}

/** The command that gives the same labels as a job. The automatic `choices` are given as explicit flags. */
export function commandLine({ source, read, settings, nodes }: Job, choices: Choice[]): string {
  const options: [string, string][] = [...settingsAsText(settings), ...readOptions(read)];
  if (nodes) options.push(["nodes", nodes.name]);
  if (nodes?.sheet) options.push(["nodesSheet", nodes.sheet]);
  // Beside --nodes, the flags --labels and --id refer to the nodes, so --ignore leaves out a column of the edges.
  const roleOf = ({ column, role }: RoleChoice): Role =>
    nodes && typeof column === "number" && role !== "feature" ? "ignored" : role;
  for (const [role, name] of Object.entries(ROLE_FLAGS)) {
    const columns = (read.roles ?? [])
      .filter((one) => roleOf(one) === role)
      .map(({ column }) => columnText(column));
    if (columns.length) options.push([name, columns.join(",")]);
  }
  const file = fileName(source).replace(/^-/, "./-");
  const explicit = choices.flatMap(({ flags }) => flags.split(" "));
  const others = options.map(flag).filter(([name]) => !explicit.includes(name));
  return ["varsmooth", "cluster", file, ...explicit, ...others.flat()].map(quote).join(" ");
}
