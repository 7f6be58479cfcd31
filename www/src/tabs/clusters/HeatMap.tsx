import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { HeatMap as HeatMapData } from "varsmooth";
import { SaveMenu } from "../../chart/save/SaveMenu";
import { libraryCorrections } from "../../corrections/correctedRun";
import { count, formatInteger } from "../../format";
import { enlargedFigure } from "../../state/navigation";
import type { Outcome } from "../../state/run";
import { headingsOf } from "../../views/columns/headings";
import { featureName, formatterFor, HeatKey, HeatTable, hasOnlyGaps } from "../../views/profile/HeatTable";
import { EnlargeableCard } from "./EnlargeableCard";
import { heatMapFigure } from "./savedFigures";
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
  const { categorical, overallMean } = heat.features[feature];
  const distance = Math.abs(effect).toFixed(1);
  const gaps = heat.gaps[cluster][feature];
  const mean = hasOnlyGaps(outcome, heat, cluster, feature)
    ? "no value"
    : write(heat.means[cluster][feature]);
  return (
    <p class="hint cell-readout">
      {featureName(heat.features[feature], headingsOf(outcome.run))}: <strong>{mean}</strong>
      {gaps > 0 && ` (${count(gaps, "gap")} in ${count(outcome.report.clusters[cluster].size, "row")})`},
      against {write(overallMean)} overall
      {!categorical && distance !== "0.0" && ` (${distance} SD ${effect > 0 ? "above" : "below"})`}, in “
      {outcome.names.value[outcome.colourIndices[cluster]]}”
    </p>
  );
}

export function HeatMap({ outcome }: { outcome: Outcome }): JSX.Element {
  const answer = useOutcomeAnswer(outcome, true, (engine) => engine.run.heatMap(libraryCorrections(outcome)));
  const cell = useSignal<Cell>();
  return (
    <EnlargeableCard
      name="heat"
      title={HEAT_MAP_TITLE}
      tools={
        <>
          <HeatKey />
          {answer && (
            <SaveMenu
              title={HEAT_MAP_TITLE}
              subjects={[{ run: answer.outcome.run, isCorrected: Boolean(answer.outcome.corrected) }]}
              figure={() => heatMapFigure(answer.outcome, answer.value)}
            />
          )}
        </>
      }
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
