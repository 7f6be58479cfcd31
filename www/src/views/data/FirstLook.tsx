// A large table before its first frame: its points, and then a first estimate of their clusters.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Figure } from "../../chart/Figure";
import { drawPoints } from "../../chart/points";
import { usePlacing } from "../../chart/usePlacing";
import { count } from "../../format";
import { fileName } from "../../job/job";
import { display } from "../../state/display";
import type { Run } from "../../state/run";
import type { PlottedPoints } from "../../worker/protocol";
import { planeOf } from "./plane";

interface Props extends Pick<Run, "job" | "preview"> {
  points: PlottedPoints;
  labels?: Uint16Array;
}

export function FirstLook({ job, preview, points, labels }: Props): JSX.Element {
  const { x, y, aspect, cloud } = useMemo(
    () => planeOf({ job, preview, data: points }, display.peek(), []),
    [points],
  );
  const { placedIn, prepare } = usePlacing(cloud);
  const state = labels
    ? "These colours are a first estimate from a sample. The whole table is being clustered, and checked for groups."
    : "The clusters are being worked out.";
  return (
    <Figure
      name="first-look"
      title={`${fileName(job.source)}: ${count(cloud.xs.length, "row")}`}
      description={`${count(cloud.xs.length, "point")}, ${y.label} against ${x.label}. ${state}`}
      footnote={state}
      {...{ x, y, aspect, prepare }}
      draw={(plot) => drawPoints(plot, placedIn(plot), { labels })}
    >
      <span role="status">{state}</span>
    </Figure>
  );
}
