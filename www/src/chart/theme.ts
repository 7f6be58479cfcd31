import { computed, signal } from "@preact/signals";
import { presenting } from "../state/navigation";
import { UNLABELLED } from "../worker/unlabelled";

const STORAGE_KEY = "varsmooth-theme";
export const CLUSTER_COLOURS = 8;
const system = matchMedia("(prefers-color-scheme: dark)");

/** Storage throws if the visitor has blocked it. The chosen theme then lasts only for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const systemIsDark = signal(system.matches);
system.addEventListener("change", () => (systemIsDark.value = system.matches));
const chosen = signal(withStorage((storage) => storage.getItem(STORAGE_KEY)));

export const dark = computed(() => (chosen.value ? chosen.value === "dark" : systemIsDark.value));

/** Makes the style sheet's colours light or dark, as `dark` says. */
export function applyColourScheme(): void {
  document.documentElement.style.colorScheme = dark.value ? "dark" : "light";
}

export function toggleTheme(): void {
  const name = dark.value ? "light" : "dark";
  chosen.value = name;
  withStorage((storage) => storage.setItem(STORAGE_KEY, name));
}

export interface Theme extends Record<"card" | "ink" | "muted" | "grid" | "accent" | "secondary", string> {
  /** The ends of the heat map's scale. */
  low: string;
  high: string;
  clusters: string[];
  font: string;
  /** The font size on a canvas, in pixels. */
  fontSize: number;
  /** Whether figures are being drawn for a file. They are then light, and consist of shapes and not of pixels. */
  isPrint: boolean;
}

/** The number of calls of `withPrintTheme` that are under way. */
const printing = signal(0);

/** The style sheet's colours, resolved to the form rgb(…) that a canvas needs. */
export const theme = computed((): Theme => {
  applyColourScheme();
  const isPrint = printing.value > 0;
  const probe = document.body.appendChild(document.createElement("span"));
  if (isPrint) probe.style.colorScheme = "light";
  const style = getComputedStyle(probe);
  const colour = (name: string): string => {
    probe.style.color = `var(--${name})`;
    return style.color;
  };
  const resolved = {
    card: colour("card"),
    ink: colour("ink"),
    muted: colour("muted"),
    grid: colour("grid"),
    accent: colour("accent"),
    secondary: colour("secondary"),
    low: colour("low"),
    high: colour("high"),
    clusters: Array.from({ length: CLUSTER_COLOURS }, (_, index) => colour(`cluster-${index}`)),
    font: style.fontFamily,
    fontSize: presenting.value && !isPrint ? 18 : 12,
    isPrint,
  };
  probe.remove();
  return resolved;
});

/** Runs `draw` with the light theme and the small font, once every view has been rendered with them. */
export async function withPrintTheme<T>(draw: () => T): Promise<T> {
  printing.value++;
  try {
    await new Promise((resolve) => setTimeout(resolve));
    return draw();
  } finally {
    printing.value--;
  }
}

export const clusterColour = (cluster: number): string =>
  cluster === UNLABELLED ? theme.value.muted : theme.value.clusters[cluster % CLUSTER_COLOURS];

export const channels = (colour: string): number[] => colour.match(/[\d.]+/g)?.map(Number) ?? [];
