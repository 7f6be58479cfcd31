// The buttons below the plot.
import type { Signal } from "@preact/signals";
import type { JSX, TargetedMouseEvent } from "preact";
import type { Zoom } from "../../chart/plot";
import { PathIcon } from "../../controls/Icon";
import { formatInteger } from "../../format";
import { tab } from "../../state/navigation";
import { select, selected, showMembers } from "../../state/selection";
import { MAX_SCALE, ZOOM_STEP, zoomedBy } from "./zoom";

const ICON_PATHS = {
  lasso:
    "M5.2 10.4C3.3 9.8 2 8.5 2 7c0-2.2 2.7-4 6-4s6 1.8 6 4-2.7 4-6 4M6.5 9.7a1.3 1.3 0 1 0 .01 0M6.3 12.3c0 1-.8 1.7-2.3 1.7",
  out: "M3.5 8h9",
  in: "M3.5 8h9M8 3.5v9",
  whole: "M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3",
};

/** One line of instructions. The style sheet shows the version for the input device in use. */
function Help({
  lassoing,
  showsWheelHint,
  noun,
}: { lassoing: boolean } & Pick<Props, "showsWheelHint" | "noun">): JSX.Element {
  const [mouse, finger, keys] = lassoing
    ? [
        `Draw around the ${noun}s.`,
        `Draw around the ${noun}s.`,
        "Arrows move, Space sets a corner, Enter closes.",
      ]
    : [
        showsWheelHint
          ? "Hold Ctrl or ⌘ to zoom with the wheel."
          : "Scroll to zoom, drag to pan, Shift-drag to lasso.",
        "Pinch to zoom.",
        "+ − zoom, Shift-arrows pan, ↑↓ Enter select, L lasso.",
      ];
  return (
    <p class={`help ${showsWheelHint || lassoing ? "urgent" : ""}`}>
      <span class="mouse">{mouse}</span>
      <span class="finger">{finger}</span>
      <span class="keys">{keys}</span>
    </p>
  );
}

/** Actions on the selection, for tabs that have no members table. */
function Selection(): JSX.Element {
  return (
    <span class="picked">
      <button type="button" class="chip" onClick={() => showMembers(selected.value)}>
        List {formatInteger(selected.value.length)}
      </button>
      <button type="button" class="chip" aria-label="Clear the selection" onClick={() => select([])}>
        Clear
      </button>
    </span>
  );
}

interface Props {
  /** "point" or "node". */
  noun: string;
  zoom: Zoom;
  lassoing: Signal<boolean>;
  /** Whether the wheel has just scrolled the page and not zoomed the plot. */
  showsWheelHint: boolean;
  onZoom(zoom: Zoom): void;
}

export function Tools({ zoom, lassoing, showsWheelHint, onZoom, noun }: Props): JSX.Element {
  const toggleLasso = ({ currentTarget }: TargetedMouseEvent<HTMLElement>): void => {
    lassoing.value = !lassoing.value;
    currentTarget.closest("figure")?.querySelector<HTMLElement>(".pointer")?.focus({ preventScroll: true });
  };
  const zoomButton = (glyph: keyof typeof ICON_PATHS, label: string, factor: number): JSX.Element => (
    <button
      type="button"
      class="quiet"
      aria-label={label}
      title={label}
      aria-disabled={zoom.scale === (factor > 1 ? MAX_SCALE : 1)}
      onClick={() => onZoom(zoomedBy(zoom, factor))}
    >
      <PathIcon path={ICON_PATHS[glyph]} />
    </button>
  );
  const offersList = tab.value !== "explore" && selected.value.length > 0 && !lassoing.value;
  return (
    <div class="plot-tools">
      <button type="button" class="chip" aria-pressed={lassoing.value} onClick={toggleLasso}>
        <PathIcon path={ICON_PATHS.lasso} /> Lasso
      </button>
      {zoomButton("out", "Zoom out", 1 / ZOOM_STEP)}
      {zoomButton("in", "Zoom in", ZOOM_STEP)}
      {zoomButton("whole", `Show all ${noun}s`, 0)}
      {offersList ? (
        <Selection />
      ) : (
        <Help noun={noun} lassoing={lassoing.value} showsWheelHint={showsWheelHint} />
      )}
    </div>
  );
}
