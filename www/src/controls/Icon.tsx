import type { JSX } from "preact";
import { markerPath } from "../chart/markers";
import { CLUSTER_COLOURS } from "../chart/theme";
import { UNLABELLED } from "../worker/unlabelled";

const PATHS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  next: "M4 4l6 4-6 4zM12.5 4v8",
  previous: "M12 4L6 8l6 4zM3.5 4v8",
  restart: "M3 8a5 5 0 1 0 1.6-3.7L3 6M3 2.5V6h3.5",
  download: "M8 2.5v7.5M5 7.2l3 3 3-3M3 13h10",
  close: "M4 4l8 8M12 4l-8 8",
  lock: "M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  present: "M2 3h12v8H2zM8 11v2.5M5.5 13.5h5",
  share: "M8 10V2.5M5 5.3l3-3 3 3M3 8.5v5h10v-5",
  enlarge: "M9.5 2.5h4v4M13.5 2.5L9 7M6.5 13.5h-4v-4M2.5 13.5L7 9",
  theme: "M13.5 9.5A6 6 0 0 1 6.5 2.5a6 6 0 1 0 7 7z",
};

export function PathIcon({ path, name = "" }: { path: string; name?: string }): JSX.Element {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

export const Icon = ({ name }: { name: keyof typeof PATHS }): JSX.Element => (
  <PathIcon path={PATHS[name]} name={name} />
);

export function Marker({ cluster }: { cluster: number }): JSX.Element {
  const colour = cluster === UNLABELLED ? "muted" : `cluster-${cluster % CLUSTER_COLOURS}`;
  return (
    <svg class="marker" viewBox="-1.4 -1.4 2.8 2.8" aria-hidden="true">
      <path d={markerPath(cluster)} style={{ fill: `var(--${colour})` }} />
    </svg>
  );
}
