import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { StopReason } from "varsmooth";
import { duration, formatInteger } from "../format";
import { tab } from "../state/navigation";
import { SPEEDS, speed } from "../state/playback";
import { mainPlayer } from "../state/session";
import { lessonPlayer, stepPlayer } from "../tabs/lessons/scene";
import { Options } from "./fields";
import { Icon } from "./Icon";
import { Range } from "./Range";

export const activePlayer = computed(() =>
  tab.value === "learn" ? (stepPlayer.value ?? lessonPlayer) : mainPlayer,
);

const STOP_REASONS: Record<StopReason, string> = {
  converged: "converged",
  objectiveStalled: "objective stalled",
  maxIterations: "iteration limit",
  zeroGradient: "zero gradient",
  lineSearchFailed: "line search failed",
  failed: "failed",
  noPenalty: "no penalty",
};

function PlaybackButton(props: {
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
      class={main ? "primary round" : `quiet ${icon}`}
      aria-label={label}
      title={`${label} (${keys})`}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function PlaybackBar(): JSX.Element {
  const player = activePlayer.value;
  const { playing, shown } = player;
  const { frame, trace, stopReason } = shown.value ?? {};
  const last = trace?.at(-1);
  const ending = stopReason && last ? `${STOP_REASONS[stopReason]}, ${duration(last.seconds)}` : "";
  return (
    <section class="playback" aria-label="Playback">
      <PlaybackButton icon="restart" label="Restart" keys="R" onClick={() => player.replay()} />
      <PlaybackButton icon="previous" label="Step back" keys="←" onClick={() => player.step(-1)} />
      <PlaybackButton
        icon={playing.value ? "pause" : "play"}
        label={playing.value ? "Pause" : "Play"}
        keys="space"
        onClick={() => player.toggle()}
      />
      <PlaybackButton icon="next" label="Step" keys="→" onClick={() => player.step(1)} />
      <Range
        aria-label="Iteration"
        min={0}
        max={last?.n ?? 0}
        value={frame?.n ?? 0}
        onSlide={(n) => player.moveTo(n, false)}
      />
      <p class="position">
        <span>
          Iteration {formatInteger(frame?.n ?? 0)}
          {stopReason && ` of ${formatInteger(last?.n ?? 0)}`}
        </span>
        <span class="hint" role="status">
          {player.atEnd() ? ending : playing.value ? "running" : "paused"}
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
