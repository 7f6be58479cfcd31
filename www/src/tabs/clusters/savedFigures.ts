// The heat map, the confusion matrix and the scores of k as figures to save. On the screen they are HTML.
import { extent, max, range, sum } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { Evidence, HeatMap, Report } from "varsmooth";
import { drawFrame, type Layout, padded } from "../../chart/plot";
import { type Drawing, SAVED_WIDTH, type SavedFigure } from "../../chart/save/drawing";
import { type Heading, listDrawing, stacked, tableDrawing } from "../../chart/save/tableDrawing";
import { fontOf } from "../../chart/save/text";
import { theme } from "../../chart/theme";
import { formatInteger, formatScore } from "../../format";
import type { Outcome } from "../../state/run";
import { headingsOf } from "../../views/columns/headings";
import { FULL_EFFECT, featureName, formatterFor, hasOnlyGaps } from "../../views/profile/HeatTable";

/** The strength of the accent colour in the fullest cell of the confusion matrix, as in confusion.css. */
const FULLEST_CELL = 0.32;
const K_SCORES_HEIGHT = 260;

function namedClusters({ colourIndices, names }: Outcome): Heading[] {
  return colourIndices.map((cluster, number) => ({ cluster, text: `${number} · ${names.value[cluster]}` }));
}

/** A row of swatches from the lowest to the highest colour, with the effect that each stands for. */
function colourKey(colour: (effect: number) => string): Drawing {
  const [side, effects] = [30, range(-FULL_EFFECT, FULL_EFFECT + 1)];
  return {
    width: 400,
    height: 18,
    draw(context) {
      Object.assign(context, { font: fontOf(11), textBaseline: "middle", textAlign: "center" });
      for (const [index, effect] of effects.entries()) {
        context.fillStyle = colour(effect);
        context.fillRect(index * side, 0, side, 18);
        context.fillStyle = theme.value.ink;
        context.fillText(effect < 0 ? `−${-effect}` : effect ? `+${effect}` : "0", (index + 0.5) * side, 9.5);
      }
      Object.assign(context, { textAlign: "left", fillStyle: theme.value.muted });
      context.fillText("standard deviations from the mean of all", effects.length * side + 8, 9.5);
    },
  };
}

export function heatMapFigure(outcome: Outcome, heat: HeatMap): SavedFigure {
  const { card, low, high } = theme.value;
  const colour = scaleLinear([-FULL_EFFECT, 0, FULL_EFFECT], [low, card, high]).clamp(true);
  const gaps = heat.features.map((_, feature) => sum(heat.gaps, (row) => row[feature]));
  const hasGaps = gaps.some(Boolean);
  const table = tableDrawing({
    corner: heat.features.some(({ categorical }) => categorical) ? "Mean or share of" : "Mean of",
    columns: [
      ...outcome.colourIndices.map((cluster, number) => ({ cluster, text: String(number) })),
      ...(hasGaps ? ["All", "Gaps"] : ["All"]).map((text) => ({ text })),
    ],
    rows: heat.features.map((one, feature) => {
      const format = formatterFor(heat, feature);
      const means = heat.means.map((row, cluster) => ({
        text: hasOnlyGaps(outcome, heat, cluster, feature) ? "–" : format(row[feature]),
        fill: colour(heat.effects[cluster][feature]),
      }));
      const totals = [format(one.overallMean), ...(hasGaps ? [formatInteger(gaps[feature])] : [])];
      return {
        heading: { text: featureName(one, headingsOf(outcome.run)) },
        cells: [...means, ...totals.map((text) => ({ text }))],
      };
    }),
  });
  const shown = heat.features.length;
  const heading = headingsOf(outcome.run);
  const shortened = heat.features.find(({ column }) => heading(column) !== column)?.column;
  const notes = [
    shown < heat.total && `The ${shown} most distinctive of ${formatInteger(heat.total)} features.`,
    hasGaps && "The means leave out the gaps.",
    shortened && `Long headings are shortened: “${heading(shortened)}” stands for “${shortened}”.`,
  ];
  return {
    ...stacked([table, colourKey(colour), listDrawing(namedClusters(outcome), Math.max(table.width, 400))]),
    description: `The mean of each of ${shown} features in each of ${heat.means.length} clusters.`,
    footnote: notes.filter(Boolean).join(" "),
  };
}

/** `column` is the name of the column that the clusters are compared with. The first `most` of its values are shown. */
export function confusionFigure(
  outcome: Outcome,
  { confusion, scores }: Pick<Report, "confusion" | "scores">,
  column: string,
  most: number,
): SavedFigure {
  const { classes = [], counts = [] } = confusion ?? {};
  const { card, accent } = theme.value;
  const colour = scaleLinear([0, (max(counts, (row) => max(row)) ?? 1) / FULLEST_CELL], [card, accent]);
  const table = tableDrawing({
    corner: "",
    columns: classes.slice(0, most).map((text) => ({ text })),
    rows: namedClusters(outcome).map((heading, cluster) => ({
      heading,
      cells: counts[cluster]
        .slice(0, most)
        .map((size) => ({ text: formatInteger(size), fill: colour(size) })),
    })),
  });
  const some = classes.length > most ? ` The first ${most} of ${formatInteger(classes.length)} values.` : "";
  return {
    ...table,
    description: `How many members of each cluster have each value of ${column}.`,
    footnote: `Counts by “${column}”. Adjusted Rand index ${formatScore(scores?.ari)}.${some}`,
  };
}

/** `chosen` is the k of the run. `suggested` is absent if no k stands out. */
export function kScoresFigure(scores: Evidence["kScores"], chosen: number, suggested?: number): SavedFigure {
  const { accent, secondary, muted } = theme.value;
  const [first = 0, last = 0] = extent(scores, ({ k }) => k);
  const [lowest = 0, highest = 0] = extent([0, ...scores.map(({ score }) => score)]);
  const layout: Layout = {
    x: { label: "k", kind: "whole", domain: [first - 0.7, last + 0.7], tickCount: 20 },
    y: { label: "score", domain: [lowest && padded([lowest, highest])[0], padded([lowest, highest])[1]] },
    legend: [
      { label: `k = ${chosen}, ${chosen === suggested ? "suggested and used" : "used"}`, fill: accent },
      ...(suggested && suggested !== chosen
        ? [{ label: `k = ${suggested}, suggested`, fill: secondary }]
        : []),
    ],
  };
  return {
    width: SAVED_WIDTH,
    height: K_SCORES_HEIGHT,
    draw(context, ratio) {
      const { x, y } = drawFrame(context, ratio, layout, [0, 1]);
      for (const { k, score } of scores) {
        context.fillStyle = k === chosen ? accent : k === suggested ? secondary : muted;
        context.globalAlpha = k === chosen || k === suggested ? 1 : 0.45;
        context.fillRect(x(k - 0.35), y(0), x(0.7) - x(0), y(score) - y(0));
      }
    },
    description: `${scores.map(({ k, score }) => `k = ${k} scores ${formatScore(score)}`).join(", ")}.`,
    footnote: suggested ? undefined : "No k stands out.",
  };
}
