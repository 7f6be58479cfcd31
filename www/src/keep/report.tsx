// The report as one HTML file. It is built as DOM elements and serialised by the browser, so no cell or name is ever
// parsed as markup.

import { render } from "preact";
import { libraryCorrections } from "../corrections/correctedRun";
import { solvedOf } from "../corrections/correctionSets";
import { loadPointNames } from "../state/pointNames";
import type { FinalSnapshot } from "../state/run";
import { tableName } from "../state/run";
import { stabilityCheckOf } from "../state/stability";
import baseStyle from "../style/base.css?inline";
import { isDrawnAsNetwork } from "../views/network/isDrawn";
import heatStyle from "../views/profile/heat.css?inline";
import stabilityStyle from "../views/profile/stability.css?inline";
import { capitalised, wordsFor } from "../views/words";
import { currentCommand } from "./command";
import { plotImage } from "./plotImage";
import { ReportPage } from "./ReportPage";
import reportStyle from "./report.css?inline";

/** The width and height in CSS pixels. The plot takes half the width of a sheet. */
const PLOT_SIZE = [540, 400] as const;

/** A network has no heat map beside it, so it takes the whole width. */
const NETWORK_SIZE = [880, 560] as const;

const HEAD = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>${baseStyle}${heatStyle}${stabilityStyle}${reportStyle}</style>
`;

export async function reportOf(snapshot: FinalSnapshot): Promise<Blob> {
  const { run, outcome } = snapshot;
  const command = currentCommand();
  const [width, height] = isDrawnAsNetwork(run) ? NETWORK_SIZE : PLOT_SIZE;
  const [heat, plot, points, stability] = await Promise.all([
    run.solver.call((engine) => engine.run.heatMap(libraryCorrections(outcome))),
    plotImage(snapshot, width, height),
    loadPointNames(run),
    stabilityCheckOf(run)?.resultFor(solvedOf(outcome)),
  ]);
  const holder = document.createElement("body");
  render(
    <ReportPage
      outcome={outcome}
      {...{ heat, plot, command, stability }}
      pointName={(point) => points.of(point)}
    />,
    holder,
  );
  // The page's content security policy forbids data: images. A document without a window loads none, so it is used.
  const inert = document.implementation.createHTMLDocument(
    `${capitalised(wordsFor(run.data).clusters)} in ${tableName(run)}`,
  );
  const body = inert.adoptNode(holder);
  body.querySelector("img")?.setAttribute("src", plot.url);
  const parts = [HEAD, inert.head.innerHTML, "\n</head>\n", body.outerHTML, "\n</html>\n"];
  render(null, holder);
  return new Blob(parts, { type: "text/html" });
}
