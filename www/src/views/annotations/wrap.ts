// Shortens and wraps names to fit on a plot.

const MAX_LINE_LENGTH = 28;
const MAX_LINES = 3;
const PIECES = new RegExp(`\\S.{0,${MAX_LINE_LENGTH - 1}}(?=\\s|$)|\\S+`, "g");

export function truncate(name: string): string {
  const letters = [...name.slice(0, 200).replace(/\s+/g, " ").trim()];
  return letters.length > MAX_LINE_LENGTH
    ? `${letters.slice(0, MAX_LINE_LENGTH - 1).join("")}…`
    : letters.join("");
}

/** Splits a long name into lines at its commas and semicolons, and splits a long part again at a space. */
export function wrapName(name: string): string[] {
  const parts = name.length > MAX_LINE_LENGTH ? name.split(/(?<=[,;]) /) : [name];
  const all = parts.flatMap((part) => part.match(PIECES) ?? []);
  const last = all.splice(MAX_LINES - 1).join(" ");
  return (last ? [...all, last] : all).map(truncate);
}
