// Runs down one valley with μ held still, and with μ shrinking.

import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Path } from "varsmooth";
import { Figure } from "../../../chart/Figure";
import { drawSeries, type Point, type Series } from "../../../chart/Lines";
import { lineHeight } from "../../../chart/legend";
import type { Plot } from "../../../chart/plot";
import { theme } from "../../../chart/theme";
import { Slider } from "../../../controls/fields";
import { formatNumber } from "../../../format";
import { writeLabel } from "../../../views/marks";
import type { Library } from "../../../worker/builds";
import { ContourMap, clipToBox, drawDot, drawLine, toPixels } from "./drawing";
import { Handle } from "./Handle";
import { distanceToMinimum, HELD_MU, SmallProblem, VALLEY } from "./problems";
import { usePlayback } from "./usePlayback";

/** The axis of the distance ends here, whatever the runs reach, so that it holds still. */
const DISTANCES: [number, number] = [0.004, 8];

interface Variant {
  label: string;
  /** Absent for the run in which μ shrinks. */
  heldMu?: number;
  colour: string;
}

function Valley(props: {
  map: ContourMap;
  variant: Variant;
  path: Path;
  n: number;
  onMoveStart(to: Point): void;
}): JSX.Element {
  const { map, variant, path, n, onMoveStart } = props;
  const past = path.iterates.slice(0, n + 1);
  const positions = past.map(({ position }) => position);
  const [now, start] = [past[past.length - 1], positions[0]];
  const { ink, accent } = theme.value;
  const state = `μ = ${formatNumber(now.mu, 2)}, distance ${formatNumber(distanceToMinimum(now.position), 2)}`;
  const draw = (plot: Plot): void => {
    map.draw(plot);
    clipToBox(plot);
    const [across, down] = toPixels(plot, VALLEY.minimum);
    drawDot(plot, VALLEY.minimum, ink, 7, true);
    writeLabel(plot, "minimum", [across, down + 1.1 * lineHeight()], ink);
    drawLine(plot, positions, variant.colour, 1.5);
    for (const position of positions) drawDot(plot, position, variant.colour, 2);
    drawDot(plot, start, accent, 6);
    drawDot(plot, now.position, variant.colour, 5);
  };
  return (
    <Figure
      name="valley"
      title={variant.label}
      description={`The solver's path down the objective. At iteration ${now.n}: ${state}.`}
      x={{ label: "", domain: VALLEY.area[0], kind: "unmarked" }}
      y={{ label: "", domain: VALLEY.area[1], kind: "unmarked" }}
      footnote={`At iteration ${now.n}: ${state}.`}
      aspect="units"
      draw={draw}
      overlay={(plot) => (
        <Handle
          plot={plot}
          label={`The start, with ${variant.label}`}
          at={start}
          within={VALLEY.area}
          onMove={onMoveStart}
        />
      )}
      tools={<span class="hint state">{state}</span>}
    />
  );
}

function Comparison(props: {
  library: Library;
  variants: Variant[];
  children?: ComponentChildren;
}): JSX.Element {
  const { library, variants, children } = props;
  const problem = useMemo(() => new SmallProblem(library, VALLEY), []);
  const maps = useMemo(
    () => variants.map(() => new ContourMap((at) => problem.objectiveAt(at), problem.objectiveRange)),
    [],
  );
  const start = useSignal<Point>(VALLEY.start);
  const paths = useMemo(
    () => variants.map(({ heldMu }) => problem.solve(start.value, heldMu)),
    [start.value, ...variants.map(({ heldMu }) => heldMu)],
  );
  const n = usePlayback(paths);
  const series = variants.map(({ label, colour }, side): Series => {
    const { iterates } = paths[side];
    // A run ends early once no step lowers its smoothed objective, and it then stays where it is.
    const points = Array.from({ length: VALLEY.steps + 1 }, (_, at): Point => {
      const { position } = iterates[Math.min(at, iterates.length - 1)];
      return [at, Math.max(distanceToMinimum(position), DISTANCES[0])];
    });
    return { label, line: colour, now: n, points };
  });
  const distances = series.map(({ label, points }) => `${formatNumber(points[n][1], 2)} with ${label}`);
  return (
    <>
      {variants.map((variant, side) => (
        <Valley
          key={variant.label}
          map={maps[side]}
          variant={variant}
          path={paths[side]}
          n={n}
          onMoveStart={(to) => (start.value = to)}
        />
      ))}
      <Figure
        name="distance"
        title="Distance to the minimum"
        description={`At iteration ${n} the distance is ${distances.join(", and ")}.`}
        x={{ label: "iteration", kind: "count", domain: [0, VALLEY.steps] }}
        y={{ label: "distance (log scale)", kind: "log", domain: DISTANCES }}
        legend={series}
        draw={(plot) => {
          for (const line of series) drawSeries(plot, line);
        }}
      />
      {children}
    </>
  );
}

export function HeldLargeAndSmall({ library }: { library: Library }): JSX.Element {
  const { secondary, ink } = theme.value;
  const variants = [
    { label: "μ held large", heldMu: HELD_MU.large, colour: secondary },
    { label: "μ held small", heldMu: HELD_MU.small, colour: ink },
  ];
  return <Comparison library={library} variants={variants} />;
}

export function HeldAgainstShrinking({ library }: { library: Library }): JSX.Element {
  const { secondary, ink } = theme.value;
  const heldMu = useSignal(0.3);
  const variants = [
    { label: "μ held", heldMu: heldMu.value, colour: secondary },
    { label: "μ shrinking", colour: ink },
  ];
  return (
    <Comparison library={library} variants={variants}>
      <div class="knobs">
        <Slider
          label={
            <>
              <var>μ</var> held at
            </>
          }
          min={0.001}
          max={1}
          log
          step={0.02}
          value={heldMu.value}
          onSlide={(slid) => (heldMu.value = slid)}
        >
          {heldMu.value}
        </Slider>
      </div>
    </Comparison>
  );
}
