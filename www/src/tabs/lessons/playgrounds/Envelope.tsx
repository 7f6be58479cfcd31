// The Moreau envelope, built from one parabola that the visitor moves.

import { useSignal } from "@preact/signals";
import { range } from "d3-array";
import type { JSX } from "preact";
import { Figure } from "../../../chart/Figure";
import type { Point } from "../../../chart/Lines";
import { lineHeight } from "../../../chart/legend";
import type { Domain, Plot } from "../../../chart/plot";
import { theme } from "../../../chart/theme";
import { Select, Slider } from "../../../controls/fields";
import { METHODS } from "../../../job/settings";
import { shadeBetween, writeLabel } from "../../../views/marks";
import type { Library } from "../../../worker/builds";
import { clipToBox, drawDot, drawLine, formatFixed, toPixels } from "./drawing";
import { Handle } from "./Handle";

const RANGE: Domain = [-3, 3];
const GRID = range(-300, 301, 2).map((hundredths) => hundredths / 100);
/** MCP's threshold. The envelope exists for every μ below it. */
const BETA = 2.5;
const MU = { min: 0.02, max: 2, initial: 1 };
/** At this μ the envelope's slope is the penalty's own, wherever the penalty has one. */
const TINY_MU = 1e-6;

export function Envelope({ library }: { library: Library }): JSX.Element {
  const [method, mu, z] = [useSignal<"l1" | "mcp">("l1"), useSignal(MU.initial), useSignal(1.8)];
  const { ink, accent, secondary, muted } = theme.value;
  const valuesAt = (
    at: number,
    width = mu.value,
  ): Record<"penalty" | "prox" | "envelope" | "slope", number> => {
    const [penalty, prox, envelope] = library._envelopeAt(
      at,
      width,
      method.value === "mcp" ? BETA : undefined,
    );
    return { penalty, prox, envelope, slope: (at - prox) / width };
  };
  const curve = (of: (at: number) => number, grid = GRID): Point[] => grid.map((at) => [at, of(at)]);
  const here = valuesAt(z.value);
  const tip: Point = [z.value, here.envelope];
  const touch: Point = [here.prox, valuesAt(here.prox).penalty];
  const [zText, proxText, slopeText] = [z.value, here.prox, here.slope].map((value) => formatFixed([value]));
  const top = 1.08 * valuesAt(RANGE[1]).penalty;
  const bottom = -0.16 * top;

  const drawConstruction = (plot: Plot): void => {
    const [penalty, envelope] = [curve((at) => valuesAt(at).penalty), curve((at) => valuesAt(at).envelope)];
    clipToBox(plot);
    shadeBetween(plot, penalty, envelope, secondary);
    drawLine(
      plot,
      curve((at) => here.envelope - (at - z.value) ** 2 / (2 * mu.value)),
      accent,
      2,
    );
    drawLine(plot, envelope, secondary, 2.4);
    drawLine(plot, penalty, ink, 2.4);
    for (const [across, up] of [tip, touch])
      drawLine(
        plot,
        [
          [across, up],
          [across, bottom],
        ],
        muted,
        1,
        [3, 3],
      );
    drawDot(plot, touch, ink, 5);
    drawDot(plot, tip, accent, 7);
    // The prox lies between 0 and z, so the two labels face away from each other.
    const [outwards, inwards] = z.value < 0 ? (["right", "left"] as const) : (["left", "right"] as const);
    const [gap, line] = [z.value < 0 ? -8 : 8, lineHeight()];
    const [touchX, touchY] = toPixels(plot, touch);
    writeLabel(plot, `z = ${zText}`, [plot.x(z.value) + gap, plot.box.bottom - 0.7 * line], accent, outwards);
    writeLabel(plot, `prox = ${proxText}`, [touchX - gap, touchY - 0.8 * line], ink, inwards);
  };
  const drawSlope = (plot: Plot): void => {
    for (const side of [GRID.filter((at) => at < 0), GRID.filter((at) => at > 0)])
      drawLine(
        plot,
        curve((at) => valuesAt(at, TINY_MU).slope, side),
        ink,
        2.4,
      );
    for (const end of [-1, 1]) drawDot(plot, [0, end], ink, 3.5, true);
    drawLine(
      plot,
      curve((at) => valuesAt(at).slope),
      secondary,
      2.4,
    );
    drawDot(plot, [z.value, here.slope], accent, 7);
  };
  const handleAt = (plot: Plot, height: number, label: string): JSX.Element => (
    <Handle
      plot={plot}
      label={label}
      at={[z.value, height]}
      within={[RANGE]}
      onMove={([to]) => (z.value = to)}
    />
  );
  const settings = `${METHODS[method.value]} penalty, μ = ${mu.value}`;
  const legend = [
    { label: "penalty", line: ink },
    { label: "envelope", line: secondary },
  ];
  return (
    <>
      <Figure
        name="construction"
        title="The envelope"
        description={`The ${METHODS[method.value]} penalty and its Moreau envelope at μ = ${mu.value}. The parabola with its tip at z = ${zText} touches the penalty at ${proxText}.`}
        footnote={settings}
        x={{ label: "z", domain: RANGE }}
        y={{ label: "cost", domain: [bottom, top] }}
        legend={[...legend, { label: "parabola of width μ", line: accent }]}
        draw={drawConstruction}
        overlay={(plot) => handleAt(plot, here.envelope, "The point z")}
      />
      <Figure
        name="slope"
        title="Its slope"
        description={`The penalty's slope jumps at zero, and the envelope's does not. At z = ${zText} it is ${slopeText}.`}
        footnote={settings}
        x={{ label: "z", domain: RANGE }}
        y={{ label: "slope", domain: [-1.2, 1.2] }}
        legend={legend}
        draw={drawSlope}
        overlay={(plot) => handleAt(plot, here.slope, "The point z on the slope")}
      >
        (z − prox) / μ = <strong>{slopeText}</strong>
      </Figure>
      <div class="knobs">
        <Slider
          label={
            <>
              <var>μ</var> width
            </>
          }
          {...MU}
          log
          step={0.02}
          value={mu.value}
          onSlide={(slid) => (mu.value = slid)}
        >
          {mu.value}
        </Slider>
        <Select
          class="inline"
          label="Penalty"
          value={method.value}
          options={{ l1: METHODS.l1, mcp: METHODS.mcp }}
          onChange={(chosen) => (method.value = chosen === "mcp" ? "mcp" : "l1")}
        />
      </div>
    </>
  );
}
