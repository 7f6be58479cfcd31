import type { Choice } from "varsmooth";
import { fileName, type Job } from "./job";
import { spell } from "./settings";

const ROLE_FLAGS = { feature: "include", label: "labels", id: "id", ignored: "ignore" };

/** For a POSIX shell. Control characters, which a terminal would act on, are left out. */
const quote = (word: string): string =>
  /^[\w.,/+=:-]+$/.test(word) ? word : `'${word.replace(/\p{Cc}/gu, "").replaceAll("'", "'\\''")}'`;

function flag([name, text]: [string, string]): string[] {
  const dashed =
    name === "k" ? "-k" : `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (name === "exact" || name === "transpose") return text === "true" ? [dashed] : [];
  return text.startsWith("-") ? [`${dashed}=${text}`] : [dashed, text];
}

/** The command that gives the same labels as a job, with the choices that were made for it pinned. */
export function commandLine(
  { source, read: { roles = [], ...dialect }, settings }: Job,
  choices: Choice[],
): string {
  const options: [string, string][] = spell(settings);
  for (const [name, value] of Object.entries(dialect))
    if (value !== undefined) options.push([name, String(value)]);
  for (const [role, name] of Object.entries(ROLE_FLAGS)) {
    const columns = roles
      .filter((one) => one.role === role)
      .map(({ column }) => (typeof column === "number" ? `#${column + 1}` : column));
    if (columns.length) options.push([name, columns.join(",")]);
  }
  const file = fileName(source).replace(/^-/, "./-");
  const pinned = choices.flatMap(({ flags }) => flags.split(" "));
  const others = options.map(flag).filter(([name]) => !pinned.includes(name));
  return ["varsmooth", "cluster", file, ...pinned, ...others.flat()].map(quote).join(" ");
}
