import { expect, test } from "vitest";
import { connect, solve } from "../testing/solve";
import { UNLABELLED } from "../worker/unlabelled";
import { commandLine } from "./commandLine";
import { bytesOf, ownJob, withRole, withSettings } from "./job";
import { type NodesFile, withNodeRole, withNodes } from "./nodes";
import { openAfter, openTogether } from "./pairing";
import { readSavedRun, writeHeader } from "./savedRun";

const file = (name: string, lines: string[]): NodesFile => ({ name, bytes: new Blob([lines.join("\n")]) });

/** Two cliques of six with one edge between them, after a stray pair. */
const edgesWith = (name: (node: number) => string): NodesFile => {
  const pairs = [
    [12, 13],
    [0, 6],
  ];
  for (let a = 0; a < 12; a++) for (let b = 6 * Math.floor(a / 6); b < a; b++) pairs.push([a, b]);
  return file("edges.csv", ["source,target", ...pairs.map((pair) => pair.map(name).join())]);
};
const rows = (length: number, row: (index: number) => string): string[] =>
  Array.from({ length }, (_, index) => row(index));

const edges = edgesWith((node) => `n${node}`);
const people = file("people.csv", [
  "who,team",
  ...rows(14, (node) => `n${node},${["red", "blue", "green"][Math.floor(node / 6)]}`),
]);
const towns = file("towns.csv", ["town,rain,sun", "Brest,1.2,4", "Nice,0.7,7.5", "Lyon,0.9,5"]);
const network = ownJob(edges.name, edges.bytes);

test("edges and nodes are paired in either order, and a third file is named", async () => {
  for (const files of [
    [edges, people, towns],
    [towns, people, edges],
  ]) {
    const { job, remark } = await openTogether(connect(), files);
    expect([job.source.name, job.nodes]).toEqual(["edges.csv", people]);
    expect(remark).toBe("people.csv describes the nodes of edges.csv. towns.csv was not opened.");
  }
});

test("a second file that cannot be used is named, with the reason", async () => {
  const pdf = file("paper.pdf", ["%PDF-1.7"]);
  for (const [files, opened, words] of [
    [[towns, edges], "edges.csv", /^towns.csv was not opened.*names the nodes of edges.csv/],
    [[pdf, edges], "edges.csv", /^paper.pdf was not opened/],
    [[towns, people], "towns.csv", /^people.csv was not opened. One table is clustered at a time/],
  ] as const) {
    const { job, remark } = await openTogether(connect(), [...files]);
    expect([job.source.name, job.nodes]).toEqual([opened, undefined]);
    expect(remark).toMatch(words);
  }
});

test("a file that follows a network is joined only if it clearly describes the nodes", async () => {
  expect((await openAfter(connect(), network, people)).job.nodes).toBe(people);
  expect(await openAfter(connect(), network, towns)).toMatchObject({
    job: { source: { name: "towns.csv" } },
    remark: undefined,
  });
  const numbered = ownJob("edges.csv", edgesWith(String).bytes);
  const long = file("long.csv", ["id,weight", ...rows(100, (row) => `${row},${row / 7}`)]);
  const { job, remark } = await openAfter(connect(), numbered, long);
  expect(job.source.name).toBe("long.csv");
  expect(remark).toContain("add it on the Table tab");
});

test("attributes name the communities and score them, and a stray pair has none", async () => {
  const job = withNodeRole(withNodes(withSettings(network, { k: 2 }), people), "label", "team");
  const { run, frame, outcome } = await solve(job);
  expect(outcome.names.value.toSorted().join()).toMatch(/blue.*red/);
  expect(outcome.report.scores?.ari).toBe(1);
  expect([...run.data.unlabelled]).toEqual([0, 1]);
  expect([frame.labels[0], outcome.labels[1]]).toEqual([UNLABELLED, UNLABELLED]);
  expect(outcome.colourIndices.toSorted()).toEqual([0, 1]);
  const compared = await run.solver.call((engine) => engine.problem.compare(1));
  expect(compared.scores?.ari).toBe(1);
});

test("the command line names the second file, and gives --labels to its columns alone", () => {
  const job = withNodeRole(
    withNodes(withRole(network, [2], "id"), { ...people, sheet: "staff" }),
    "label",
    "team",
  );
  expect(commandLine(withSettings(job, { regularise: 0.5 }), [])).toBe(
    "varsmooth cluster edges.csv --regularise 0.5 --nodes people.csv --nodes-sheet staff --labels team --ignore '#3'",
  );
});

test("a saved run holds both files, and one that is cut short is refused", async () => {
  const job = withNodes(network, { ...people, sheet: "staff" });
  const chosen = { read: { roles: [], oneHot: [] }, settings: {} };
  const header = writeHeader(job, edges.bytes.size, {
    chosen,
    setAside: [],
    labels: [],
    names: [],
    typed: [],
  });
  const saved = new Blob([header, edges.bytes, people.bytes]);
  const { source, nodes } = (await readSavedRun(saved)).job;
  expect(await (await bytesOf(source)).text()).toBe(await edges.bytes.text());
  expect([nodes?.name, nodes?.sheet, await nodes?.bytes.text()]).toEqual([
    "people.csv",
    "staff",
    await people.bytes.text(),
  ]);
  await expect(readSavedRun(saved.slice(0, -1))).rejects.toThrow("but was saved with");
});
