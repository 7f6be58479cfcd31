// Shortens long column names that begin alike, as a survey's questions do, to the part in which they differ.
import { groups as groupBy } from "d3-array";
import type { Run } from "../../state/run";

/** A name up to this length fits wherever it is shown. */
const MAX_WHOLE_LENGTH = 28;
/** A shared beginning is left out only if it has at least this many characters. */
const MIN_SHARED_LENGTH = 14;

/** A word with the spaces and marks that follow it. A capital begins a word, and so does each character of Chinese. */
const WORD =
  /(?:[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{Lu}*[\p{Ll}\p{Lo}\p{M}]+|\p{L}+|\p{N}+|^)[^\p{L}\p{N}]*/gu;
/** A question's number, such as "Q3_1 " or "12. ". */
const CODE = /^\p{L}{0,2}\d[\w.]*[):]?\s+/u;

interface Entry {
  name: string;
  /** The words of the name that remain to be shortened. */
  words: string[];
}

/** The number of words with which all lists begin. Each list keeps at least one further word. */
function sharedCount([first, ...others]: string[][]): number {
  const at = first.findIndex(
    (word, at) =>
      at === first.length - 1 || others.some((words) => at >= words.length - 1 || words[at] !== word),
  );
  return Math.max(at, 0);
}

/** The first words of a name, as many as make a beginning that is worth leaving out. */
function opening(words: string[]): string[] {
  const count = words.findIndex((_, at) => words.slice(0, at + 1).join("").length >= MIN_SHARED_LENGTH) + 1;
  return words.slice(0, count);
}

const joined = (words: string[]): string => words.join("").trim();

/** The short form of each entry that shares its beginning with another. */
function shorten(entries: Entry[]): Map<string, string> {
  const groups = groupBy(entries, ({ words }) => opening(words.slice(0, -1)).join(""))
    .filter(([key, group]) => key && group.length > 1)
    .map(([, group]) => group)
    .filter((group) => group.some(({ words }) => joined(words).length > MAX_WHOLE_LENGTH));
  const openings = groups.map(([{ words }]) => opening(words));
  const common = groups.length > 1 ? sharedCount(openings) : 0;
  const short = new Map<string, string>();
  for (const [index, group] of groups.entries()) {
    const shared = sharedCount(group.map(({ words }) => words));
    // Several questions may have the same answers, so each keeps the first words in which it differs from the others.
    const lead = groups.length > 1 ? joined(openings[index].slice(common)) : "";
    const rests = group.map(({ name, words }) => ({ name, words: words.slice(shared) }));
    const shorter = shorten(rests);
    for (const { name, words } of rests)
      short.set(name, `${lead}…${shorter.get(name) ?? joined(words)}`.replace(/…+/g, "…"));
  }
  return short;
}

/** Leaves out the ellipsis after a mark such as a dash or a colon, where the rest is a name in its own right. */
function tidied(name: string, short: string): string {
  const rest = short.slice(1);
  const before = name.slice(0, name.lastIndexOf(rest));
  if (!short.startsWith("…") || !name.trim().endsWith(rest) || !/^\p{L}/u.test(rest)) return short;
  if (/[[(]\s*$/.test(before)) return rest.replace(/[\])]$/, "");
  return /(\s[-–—/|]|[:?.])\s+$/.test(before) ? rest : short;
}

/** The short form of each name that has one. No two columns get the same. */
export function shortHeadings(names: string[]): Map<string, string> {
  const codeOf = (name: string): string => name.match(CODE)?.[0] ?? "";
  const entries = [...new Set(names)].map((name) => ({
    name,
    words: name.slice(codeOf(name).length).replace(/\s+/g, " ").match(WORD) ?? [],
  }));
  const short = shorten(entries);
  for (const [name, text] of short) short.set(name, codeOf(name) + tidied(name, text));
  const namesakes = groupBy(new Set(names), (name) => short.get(name) ?? name);
  for (const [, group] of namesakes) if (group.length > 1) for (const name of group) short.delete(name);
  return short;
}

const known = new WeakMap<object, Map<string, string>>();

/** Gives the name to show for a column, or for a feature whose name begins with its column's. */
export function headingsOf({ preview }: Pick<Run, "preview">): (name: string) => string {
  const short = known.get(preview) ?? shortHeadings(preview.columns.map(({ name }) => name));
  known.set(preview, short);
  return (name) => {
    for (let end = name.length; short.size && end >= MIN_SHARED_LENGTH; end--) {
      const column = short.get(name.slice(0, end));
      if (column !== undefined) return column + name.slice(end);
    }
    return name;
  };
}
