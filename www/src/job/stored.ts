// The parts of a run as JSON, for saved runs and the browser's storage. Everything that is read is checked.
import type { TypedName } from "../state/clusterNames";
import type { Chosen } from "./chosen";
import { parseRead } from "./link";
import { invalidValue, parseStored } from "./settings";

export type Fields = Record<string, unknown>;

export const isObject = (value: unknown): value is Fields => value instanceof Object && !Array.isArray(value);
export const isText = (value: unknown): value is string => typeof value === "string";
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;

export function list<T>(
  name: string,
  value: unknown,
  isEntry: (entry: unknown) => entry is T,
  rule: string,
): T[] {
  if (!Array.isArray(value)) throw invalidValue(name, String(JSON.stringify(value)), "a list");
  const wrong = value.findIndex((entry) => !isEntry(entry));
  if (wrong >= 0) throw invalidValue(`entry ${wrong + 1} of ${name}`, JSON.stringify(value[wrong]), rule);
  return value;
}

export const writeChoices = ({ read, settings }: Chosen): Fields => ({
  read,
  settings: { ...settings, start: settings.start ?? "auto" },
});

export function readChoices(name: string, value: unknown): Chosen {
  if (!isObject(value) || !isObject(value.settings)) throw new Error(`its header lacks ${name}`);
  return { read: parseRead(JSON.stringify(value.read ?? null)), settings: parseStored(value.settings) };
}

/** Writes ascending row numbers as the differences between them, which are shorter. */
export const writeRows = (rows: Uint32Array): number[] =>
  Array.from(rows, (row, index) => row - (rows[index - 1] ?? 0));

export function readRows(name: string, steps: unknown): Uint32Array {
  const rows = Uint32Array.from(list(name, steps, isCount, "a whole number, not negative"));
  for (let index = 1; index < rows.length; index++) rows[index] += rows[index - 1];
  return rows;
}

export const writeTypedNames = (typed: TypedName[]): Fields[] =>
  typed.map(({ name, rows }) => ({ name, steps: writeRows(rows) }));

export const readTypedNames = (typed: unknown): TypedName[] =>
  list("typed", typed, isObject, "a name with its rows").map(({ name, steps }) => {
    if (!isText(name)) throw invalidValue("a typed name", String(JSON.stringify(name)), "text");
    return { name, rows: readRows("a name's steps", steps) };
  });
