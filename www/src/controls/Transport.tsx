import type { JSX } from "preact";
import type { StopReason } from "varsmooth";
import { duration, whole } from "../format";
import { atEnd, moveTo, playing, replay, SPEEDS, speed, step, togglePlay } from "../solver/playback";
import { shown } from "../solver/state";
import { Options } from "./fields";
import { Icon } from "./Icon";

const ENDINGS: Record<StopReason, string> = {
  converged: "converged",
  objectiveStalled: "objective stalled",
  maxIterations: "at its limit",
  zeroGradient: "zero gradient",
  lineSearchFailed: "line search failed",
  failed: "failed",
  noPenalty: "no penalty",
};

function Key(props: {
  icon: Parameters<typeof Icon>[0]["name"];
  label: string;
  keys: string;
  onClick(): void;
}): JSX.Element {
  const { icon, label, keys, onClick } = props;
  const main = icon === "play" || icon === "pause";
  return (
    <button
      type="button"
      class={main ? "primary round" : "quiet"}
      aria-label={label}
      title={`${label} (${keys})`}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function Transport(): JSX.Element {
  const { frame, trace, stopReason } = shown.value ?? {};
  const last = trace?.at(-1);
  const ending = stopReason && last ? `${ENDINGS[stopReason]}, ${duration(last.seconds)}` : "";
  return (
    <section class="transport" aria-label="Playback">
      <Key icon="restart" label="Restart" keys="R" onClick={replay} />
      <Key icon="previous" label="Step back" keys="←" onClick={() => step(-1)} />
      <Key
        icon={playing.value ? "pause" : "play"}
        label={playing.value ? "Pause" : "Play"}
        keys="space"
        onClick={togglePlay}
      />
      <Key icon="next" label="Step" keys="→" onClick={() => step(1)} />
      <input
        type="range"
        aria-label="Iteration"
        min={0}
        max={last?.n ?? 0}
        value={frame?.n ?? 0}
        onInput={(event) => moveTo(event.currentTarget.valueAsNumber, false)}
      />
      <p class="position">
        <span>
          Iteration {whole(frame?.n ?? 0)}
          {stopReason && ` of ${whole(last?.n ?? 0)}`}
        </span>
        <span class="hint" role="status">
          {atEnd() ? ending : playing.value ? "running" : "paused"}
        </span>
      </p>
      <select
        aria-label="Playback speed"
        value={speed.value}
        onChange={(event) => (speed.value = event.currentTarget.value)}
      >
        <Options of={SPEEDS} />
      </select>
    </section>
  );
}

/** The keys work anywhere but in a control that has a use for them itself. */
export function onPlaybackKey(event: KeyboardEvent): void {
  const action = { " ": togglePlay, ArrowRight: () => step(1), ArrowLeft: () => step(-1), r: replay }[
    event.key
  ];
  const target = event.target as Element;
  const owners = `dialog, input, select, textarea, .scrolls${event.key === " " ? ", button, summary" : ""}`;
  // The scrubber's own arrows would stick on an iteration that the history has dropped.
  const taken = target.closest(owners) && !target.matches(".transport input");
  if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
