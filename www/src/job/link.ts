// Writes and reads a job as the fragment of the page's URL. A fragment is never sent to a server.
import type { ReadOptions } from "varsmooth";
import { builtInJob, isBuiltIn, type Job } from "./job";
import { invalidValue, parseStored, settingsAsText } from "./settings";
import { SHAPE_CONTROLS } from "./shapes";

const VERSION = "1";

/** Returns an empty string for the visitor's own data, so that the URL reveals nothing about that data. */
export function writeLink({ source, read, settings }: Job, view: string): string {
  if (source.kind === "own") return "";
  const link = new URLSearchParams({ v: VERSION, data: source.name });
  if (source.kind === "shape") {
    link.set("size", String(source.size));
    link.set("noise", String(source.noise));
  }
  for (const [name, text] of settingsAsText(settings)) link.set(name, text);
  link.set("start", settings.start ?? "auto");
  if (JSON.stringify(read) !== "{}") link.set("read", JSON.stringify(read));
  link.set("view", view);
  return `#${link}`;
}

function parseShapeControl(name: keyof typeof SHAPE_CONTROLS, text: string | undefined): number {
  const { min, max, initial } = SHAPE_CONTROLS[name];
  if (text === undefined) return initial;
  const value = Number(text || Number.NaN);
  if (value >= min && value <= max) return name === "size" ? Math.round(value) : value;
  throw invalidValue(name, text, `a number from ${min} to ${max}`);
}

/** Checks only that the text is a JSON object. The table reader checks the options in it. */
export function parseRead(text: string): ReadOptions {
  try {
    const read: unknown = JSON.parse(text);
    if (read instanceof Object && !Array.isArray(read)) return read;
  } catch {
    // Invalid JSON gets the same error as JSON of the wrong type.
  }
  throw invalidValue("read", text, "a JSON object of the reader's options");
}

export function readLink(fragment: string): { job: Job; view?: string } {
  const link: Partial<Record<string, string>> = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const { v = "", data = "", size, noise, read = "{}", view, ...rest } = link;
  if (v !== VERSION) throw invalidValue("its version v", v, VERSION);
  if (!isBuiltIn(data)) throw invalidValue("data", data, "the name of a sample or a shape, such as iris");
  let { source } = builtInJob(data);
  if (source.kind === "shape") {
    source = { ...source, size: parseShapeControl("size", size), noise: parseShapeControl("noise", noise) };
  }
  return { job: { source, read: parseRead(read), settings: parseStored(rest) }, view };
}
