// A job as the fragment of the page's address. The fragment is never sent to a server.
import type { ReadOptions } from "varsmooth";
import { builtInJob, isBuiltIn, type Job } from "./job";
import { parseStored, refusal, spell } from "./settings";
import { SHAPE_CONTROLS } from "./shapes";

const VERSION = "1";

/** Empty for the visitor's own data, of which the address says nothing. */
export function writeLink({ source, read, settings }: Job, view: string): string {
  if (source.kind === "own") return "";
  const link = new URLSearchParams({ v: VERSION, data: source.name });
  if (source.kind === "shape") {
    link.set("size", String(source.size));
    link.set("noise", String(source.noise));
  }
  for (const [name, text] of spell(settings)) link.set(name, text);
  link.set("start", settings.start ?? "auto");
  if (JSON.stringify(read) !== "{}") link.set("read", JSON.stringify(read));
  link.set("view", view);
  return `#${link}`;
}

function shapeControl(name: keyof typeof SHAPE_CONTROLS, text: string | undefined): number {
  const { least, most, usual } = SHAPE_CONTROLS[name];
  if (text === undefined) return usual;
  const value = Number(text || Number.NaN);
  if (value >= least && value <= most) return name === "size" ? Math.round(value) : value;
  throw refusal(name, text, `a number from ${least} to ${most}`);
}

/** The reader checks the options themselves. */
export function parseRead(text: string): ReadOptions {
  try {
    const read: unknown = JSON.parse(text);
    if (read instanceof Object && !Array.isArray(read)) return read;
  } catch {
    // Refused below, with the rest.
  }
  throw refusal("read", text, "a JSON object of the reader's options");
}

export function readLink(fragment: string): { job: Job; view?: string } {
  const link: Partial<Record<string, string>> = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const { v = "", data = "", size, noise, read = "{}", view, ...rest } = link;
  if (v !== VERSION) throw refusal("its version v", v, VERSION);
  if (!isBuiltIn(data)) throw refusal("data", data, "the name of a sample or a shape, such as iris");
  let { source } = builtInJob(data);
  if (source.kind === "shape") {
    source = { ...source, size: shapeControl("size", size), noise: shapeControl("noise", noise) };
  }
  return { job: { source, read: parseRead(read), settings: parseStored(rest) }, view };
}
