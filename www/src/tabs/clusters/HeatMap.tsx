import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { whole } from "../../format";
import { namesOf } from "../../state/clusterNames";
import { enlarged } from "../../state/navigation";
import type { Outcome } from "../../state/signals";
import { featureName, HeatKey, HeatTable, writerFor } from "../../views/profile/HeatTable";
import type { Heat } from "../../worker/explaining";
import { Roomy } from "./EnlargeableCard";
import { useAbout } from "./useOutcomeAnswer";

export const HEAT_MAP = "Heat map";
const narrow = matchMedia("(width < 640px)");

type Cell = [cluster: number, feature: number];

function Reading({
  of,
  heat,
  cell,
}: {
  of: Outcome;
  heat: Heat;
  cell: Signal<Cell | undefined>;
}): JSX.Element {
  const [cluster = 0, feature = Infinity] = cell.value ?? [];
  const shown = heat.features.length;
  if (feature >= shown) {
    const some = shown < heat.total && `The ${shown} most telling of ${whole(heat.total)} features. `;
    return <p class="hint reading-out">{some}Point at a cell to read it.</p>;
  }
  const [write, effect] = [writerFor(heat, feature), heat.effects[cluster][feature]];
  const distance = Math.abs(effect).toFixed(1);
  return (
    <p class="hint reading-out">
      {featureName(heat.features[feature])}: <strong>{write(heat.means[cluster][feature])}</strong>, against{" "}
      {write(heat.features[feature].overallMean)} overall
      {distance !== "0.0" && ` (${distance} SD ${effect > 0 ? "above" : "below"})`}, in “
      {namesOf(of)[of.colours[cluster]]}”
    </p>
  );
}

export function HeatMap({ of }: { of: Outcome }): JSX.Element {
  const answer = useAbout(of, true, (engine) => engine.heatMap());
  const cell = useSignal<Cell>();
  return (
    <Roomy
      name="heat"
      title={HEAT_MAP}
      tools={<HeatKey />}
      foot={answer && <Reading of={answer.of} heat={answer.value} cell={cell} />}
    >
      {answer && (
        <HeatTable
          of={answer.of}
          heat={answer.value}
          features={[...answer.value.features.keys()]}
          numbered={of.colours.length <= (narrow.matches ? 4 : enlarged.value ? 20 : 6)}
          onPoint={(at) => (cell.value = at)}
        />
      )}
    </Roomy>
  );
}
