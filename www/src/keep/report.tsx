// The report as one HTML file. It is made as a tree of elements and then written out by the browser, so no cell or
// name is ever read as markup.
import { render } from "preact";
import { fileName } from "../job/job";
import { pointNames } from "../state/pointNames";
import { type Outcome, shown } from "../state/signals";
import baseStyle from "../style/base.css?inline";
import heatStyle from "../views/profile/heat.css?inline";
import { currentCommand } from "./command";
import { portrait } from "./plotImage";
import { Sheet } from "./ReportPage";
import sheetStyle from "./report.css?inline";

/** In CSS pixels, for half the width of a sheet. */
const PICTURE = [540, 400] as const;

const HEAD = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>${baseStyle}${heatStyle}${sheetStyle}</style>
`;

/** Of the finished run, whose last frame is on show. */
export async function reportOf(done: Outcome): Promise<Blob> {
  const { run } = done;
  if (shown.value?.run !== run) throw new Error("another run has begun");
  const command = currentCommand();
  const [heat, picture, points] = await Promise.all([
    run.solver.call((engine) => engine.heatMap()),
    portrait(shown.value, ...PICTURE),
    pointNames(run),
  ]);
  const holder = document.createElement("body");
  render(<Sheet of={done} {...{ heat, picture, command }} pointName={(point) => points.of(point)} />, holder);
  // The page's own policy forbids a picture in a data: address. A document without a window loads nothing.
  const inert = document.implementation.createHTMLDocument(`Clusters in ${fileName(run.job.source)}`);
  const body = inert.adoptNode(holder);
  body.querySelector("img")?.setAttribute("src", picture.url);
  const parts = [HEAD, inert.head.innerHTML, "\n</head>\n", body.outerHTML, "\n</html>\n"];
  render(null, holder);
  return new Blob(parts, { type: "text/html" });
}
