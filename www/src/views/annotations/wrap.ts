// A name, cut to the size of a picture.

const LONGEST_LINE = 28;
const MOST_LINES = 3;
const PIECES = new RegExp(`\\S.{0,${LONGEST_LINE - 1}}(?=\\s|$)|\\S+`, "g");

export function shortened(name: string): string {
  const letters = [...name.slice(0, 200).replace(/\s+/g, " ").trim()];
  return letters.length > LONGEST_LINE ? `${letters.slice(0, LONGEST_LINE - 1).join("")}…` : letters.join("");
}

/** Each part of a name on a line, and broken again at a space where it is long. */
export function lines(name: string): string[] {
  const parts = name.length > LONGEST_LINE ? name.split(/(?<=[,;]) /) : [name];
  const all = parts.flatMap((part) => part.match(PIECES) ?? []);
  const last = all.splice(MOST_LINES - 1).join(" ");
  return (last ? [...all, last] : all).map(shortened);
}
