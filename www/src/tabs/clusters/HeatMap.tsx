import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { HeatMap as HeatMapData } from "varsmooth";
import { formatInteger } from "../../format";
import { enlargedFigure } from "../../state/navigation";
import type { Outcome } from "../../state/run";
import { featureName, formatterFor, HeatKey, HeatTable } from "../../views/profile/HeatTable";
import { EnlargeableCard } from "./EnlargeableCard";
import { useOutcomeAnswer } from "./useOutcomeAnswer";

export const HEAT_MAP_TITLE = "Heat map";
const narrow = matchMedia("(width < 640px)");

type Cell = [cluster: number, feature: number];

function CellReadout({
  outcome,
  heat,
  cell,
}: {
  outcome: Outcome;
  heat: HeatMapData;
  cell: Signal<Cell | undefined>;
}): JSX.Element {
  const [cluster = 0, feature = Infinity] = cell.value ?? [];
  const shown = heat.features.length;
  if (feature >= shown) {
    const some =
      shown < heat.total && `The ${shown} most distinctive of ${formatInteger(heat.total)} features. `;
    return <p class="hint cell-readout">{some}Point at a cell to read it.</p>;
  }
  const [write, effect] = [formatterFor(heat, feature), heat.effects[cluster][feature]];
  const distance = Math.abs(effect).toFixed(1);
  return (
    <p class="hint cell-readout">
      {featureName(heat.features[feature])}: <strong>{write(heat.means[cluster][feature])}</strong>, against{" "}
      {write(heat.features[feature].overallMean)} overall
      {distance !== "0.0" && ` (${distance} SD ${effect > 0 ? "above" : "below"})`}, in “
      {outcome.names.value[outcome.colourIndices[cluster]]}”
    </p>
  );
}

export function HeatMap({ outcome }: { outcome: Outcome }): JSX.Element {
  const answer = useOutcomeAnswer(outcome, true, (engine) => engine.run.heatMap());
  const cell = useSignal<Cell>();
  return (
    <EnlargeableCard
      name="heat"
      title={HEAT_MAP_TITLE}
      tools={<HeatKey />}
      footer={answer && <CellReadout outcome={answer.outcome} heat={answer.value} cell={cell} />}
    >
      {answer && (
        <HeatTable
          outcome={answer.outcome}
          heat={answer.value}
          features={[...answer.value.features.keys()]}
          showsValues={outcome.colourIndices.length <= (narrow.matches ? 4 : enlargedFigure.value ? 20 : 6)}
          onPoint={(at) => (cell.value = at)}
        />
      )}
    </EnlargeableCard>
  );
}
