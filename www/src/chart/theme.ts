import { batch, computed, signal } from "@preact/signals";
import { presenting } from "../state/navigation";

const STORED = "varsmooth-theme";
export const CLUSTER_COLOURS = 8;
const system = matchMedia("(prefers-color-scheme: dark)");

/** Storage throws where the visitor has blocked it; the choice then lasts for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const systemIsDark = signal(system.matches);
system.addEventListener("change", () => (systemIsDark.value = system.matches));
const chosen = signal(withStorage((storage) => storage.getItem(STORED)));

export const dark = computed(() => (chosen.value ? chosen.value === "dark" : systemIsDark.value));

export function toggleTheme(): void {
  const name = dark.value ? "light" : "dark";
  chosen.value = name;
  withStorage((storage) => storage.setItem(STORED, name));
}

export interface Theme extends Record<"card" | "ink" | "muted" | "grid" | "accent" | "second", string> {
  clusters: string[];
  font: string;
  /** The size of type on a canvas, in pixels. */
  text: number;
}

const printing = signal(false);

/** The style sheet's colours as a canvas needs them, in the form rgb(…). */
export const theme = computed((): Theme => {
  document.documentElement.style.colorScheme = dark.value && !printing.value ? "dark" : "light";
  const probe = document.body.appendChild(document.createElement("span"));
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
    second: colour("second"),
    clusters: Array.from({ length: CLUSTER_COLOURS }, (_, index) => colour(`cluster-${index}`)),
    font: style.fontFamily,
    text: presenting.value && !printing.value ? 18 : 12,
  };
  probe.remove();
  return resolved;
});

/** Draws in the light theme and in small type, whatever the screen has. No view sees the change. */
export const onPaper = <T>(draw: () => T): T =>
  batch(() => {
    printing.value = true;
    try {
      return draw();
    } finally {
      printing.value = false;
      theme.peek();
    }
  });

export const clusterColour = (cluster: number): string => theme.value.clusters[cluster % CLUSTER_COLOURS];

export const channels = (colour: string): number[] => colour.match(/[\d.]+/g)?.map(Number) ?? [];
