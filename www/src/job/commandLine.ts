import type { Choice, Role, RoleChoice } from "varsmooth";
import { fileName, type Job } from "./job";
import { settingsAsText } from "./settings";

const ROLE_FLAGS = { feature: "include", label: "labels", id: "id", ignored: "ignore" };

/** Quotes a word for a POSIX shell. Control characters are removed, because a terminal would act on them. */
const quote = (word: string): string =>
  /^[\w.,/+=:-]+$/.test(word) ? word : `'${word.replace(/\p{Cc}/gu, "").replaceAll("'", "'\\''")}'`;

function flag([name, text]: [string, string]): string[] {
  const dashed =
    name === "k" ? "-k" : `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (name === "exact" || name === "transpose") return text === "true" ? [dashed] : [];
  return text.startsWith("-") ? [`${dashed}=${text}`] : [dashed, text];
}

/** The command that gives the same labels as a job. The automatic `choices` are given as explicit flags. */
export function commandLine(
  { source, read: { roles = [], ...dialect }, settings, nodes }: Job,
  choices: Choice[],
): string {
  const options: [string, string][] = settingsAsText(settings);
  for (const [name, value] of Object.entries(dialect))
    if (value !== undefined) options.push([name, String(value)]);
  if (nodes) options.push(["nodes", nodes.name]);
  if (nodes?.sheet) options.push(["nodesSheet", nodes.sheet]);
  // Beside --nodes, the flags --labels and --id refer to the nodes, so --ignore leaves out a column of the edges.
  const roleOf = ({ column, role }: RoleChoice): Role =>
    nodes && typeof column === "number" && role !== "feature" ? "ignored" : role;
  for (const [role, name] of Object.entries(ROLE_FLAGS)) {
    const columns = roles
      .filter((one) => roleOf(one) === role)
      .map(({ column }) => (typeof column === "number" ? `#${column + 1}` : column));
    if (columns.length) options.push([name, columns.join(",")]);
  }
  const file = fileName(source).replace(/^-/, "./-");
  const explicit = choices.flatMap(({ flags }) => flags.split(" "));
  const others = options.map(flag).filter(([name]) => !explicit.includes(name));
  return ["varsmooth", "cluster", file, ...explicit, ...others.flat()].map(quote).join(" ");
}
