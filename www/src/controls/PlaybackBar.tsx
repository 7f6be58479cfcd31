import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { StopReason } from "varsmooth";
import { duration, whole } from "../format";
import { tab } from "../state/navigation";
import { SPEEDS, speed } from "../state/playback";
import { mainPlayer } from "../state/session";
import { lessonPlayer } from "../tabs/lessons/scene";
import { Options } from "./fields";
import { Icon } from "./Icon";
import { Range } from "./Range";

export const player = computed(() => (tab.value === "learn" ? lessonPlayer : mainPlayer));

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
      class={main ? "primary round" : `quiet ${icon}`}
      aria-label={label}
      title={`${label} (${keys})`}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function Transport(): JSX.Element {
  const clock = player.value;
  const { playing, shown } = clock;
  const { frame, trace, stopReason } = shown.value ?? {};
  const last = trace?.at(-1);
  const ending = stopReason && last ? `${ENDINGS[stopReason]}, ${duration(last.seconds)}` : "";
  return (
    <section class="transport" aria-label="Playback">
      <Key icon="restart" label="Restart" keys="R" onClick={() => clock.replay()} />
      <Key icon="previous" label="Step back" keys="←" onClick={() => clock.step(-1)} />
      <Key
        icon={playing.value ? "pause" : "play"}
        label={playing.value ? "Pause" : "Play"}
        keys="space"
        onClick={() => clock.toggle()}
      />
      <Key icon="next" label="Step" keys="→" onClick={() => clock.step(1)} />
      <Range
        aria-label="Iteration"
        min={0}
        max={last?.n ?? 0}
        value={frame?.n ?? 0}
        onSlide={(n) => clock.moveTo(n, false)}
      />
      <p class="position">
        <span>
          Iteration {whole(frame?.n ?? 0)}
          {stopReason && ` of ${whole(last?.n ?? 0)}`}
        </span>
        <span class="hint" role="status">
          {clock.atEnd() ? ending : playing.value ? "running" : "paused"}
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
