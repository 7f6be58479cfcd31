import type { Holds, Options } from "varsmooth";

export const METHODS = {
  sc: "Plain spectral",
  l1: "ℓ1",
  mcp: "MCP",
  scad: "SCAD",
  relax: "ℓ1, relaxed",
} as const;

/** Every setting, with its type or its choices. Links, saved runs and the controls all use this table. */
export const SETTINGS = {
  k: "whole",
  method: METHODS,
  lambda: "number",
  beta: "number",
  alpha: "number",
  input: {
    points: "Points",
    affinity: "An affinity matrix",
    distance: "A matrix of distances",
    edges: "A list of edges",
    bipartite: "A two-mode list of edges",
  },
  scale: {
    none: "None",
    range: "To the range 0–1",
    standard: "To unit variance",
    balanced: "Balanced, long tails compressed",
  },
  space: {
    columns: "The columns themselves",
    components: "Principal components",
    whitened: "Whitened components",
    directions: "Directions from the mean",
  },
  graph: {
    auto: "The best of a few",
    refined: "Refined (the paper's)",
    knn: "Nearest neighbours",
    narrow: "Narrow, for thin curves",
    local: "Local, 10 neighbours",
    broad: "Broad, 30 neighbours",
    density: "Density, for dense cores",
    wide: "Wide, for noise and overlap",
    blend: "Blend of local and wide",
    regional: "Regional, a twelfth of the rows",
  },
  neighbors: "whole",
  regularise: "number",
  distance: { euclidean: "Euclidean", cosine: "Cosine" },
  step: { fast: "Fast", paper: "The paper's" },
  start: { random: "Random", spectral: "Spectral", cold: "Cold" },
  preset: { paper: "The paper's" },
  maxIterations: "whole",
  seed: "whole",
  exact: "switch",
} as const;

export type SettingName = keyof typeof SETTINGS;

/** A setting that is absent is left to the solver. */
export type Settings = Pick<Options & { input?: Holds }, SettingName>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** The settings that do not change the graph or its eigenvectors. */
export const TUNING_SETTINGS: SettingName[] = [
  "method",
  "lambda",
  "beta",
  "alpha",
  "step",
  "start",
  "maxIterations",
];

export const usesBeta = (method: string): boolean => method === "mcp" || method === "scad";

/** Whether the method is variable smoothing, and so has μ, a gradient and a step size. */
export const usesSmoothing = (method: string): boolean => method !== "sc" && method !== "relax";

/** The settings that are present, as text. */
export const settingsAsText = (settings: Settings): [SettingName, string][] =>
  SETTING_NAMES.filter((name) => settings[name] !== undefined).map((name) => [name, String(settings[name])]);

export function invalidValue(name: string, text: string, rule: string): Error {
  return new Error(`${name} is "${text.slice(0, 40)}", but must be ${rule}`);
}

/** Parses one setting. Only its type is checked here, and the solver checks its range. */
function parseSetting(name: SettingName, text: string): string | number | boolean {
  const kind = SETTINGS[name];
  if (kind === "whole") {
    if (/^\d{1,15}$/.test(text)) return Number(text);
    throw invalidValue(name, text, "a whole number, not negative");
  }
  if (kind === "number") {
    const value = Number.parseFloat(text);
    if (value === Number(text) && Number.isFinite(value)) return value;
    throw invalidValue(name, text, "a finite number, such as 2, 0.01 or 1e-4");
  }
  const choices = kind === "switch" ? ["true", "false"] : Object.keys(kind);
  if (choices.includes(text)) return kind === "switch" ? text === "true" : text;
  throw invalidValue(name, text, `one of ${choices.join(", ")}`);
}

/** Parses the settings of a link or a saved run. A missing start means "spectral", and "auto" lets the page choose. */
export function parseStored({ start = "spectral", ...rest }: Record<string, unknown>): Settings {
  return parseSettings(Object.entries(start === "auto" ? rest : { ...rest, start }));
}

export function parseSettings(entries: [string, unknown][]): Settings {
  return Object.fromEntries(
    entries.map(([name, value]) => {
      const known = SETTING_NAMES.find((setting) => setting === name);
      if (!known) throw invalidValue("a setting's name", name, `one of ${SETTING_NAMES.join(", ")}`);
      return [known, parseSetting(known, String(value))];
    }),
  );
}
