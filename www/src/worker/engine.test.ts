import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { builtInJob, type Job, ownJob, withInput, withRole, withSettings } from "../job/job";
import { SHAPES, type ShapeName } from "../job/shapes";
import { loadPointNames } from "../state/pointNames";
import { ari, beginRun, finish, readFile, solve } from "../testing/solve";
import { buildFor } from "./builds";
import type { Query } from "./rowIndex";

const fileJob = (content: BlobPart): Job => ownJob("table", new Blob([content]));

test.for(Object.keys(SHAPES) as ShapeName[])("the groups of the shape %s are found", async (shape) => {
  expect(ari(await solve(builtInJob(shape)))).toBeGreaterThan(0.9);
});

test.for([
  ["iris", ["json", "csv.zip", "numbers.npy", "numbers.mtx", "brotli.parquet", "zstd.parquet"]],
  ["penguins", ["jsonl.gz", "csv.zip", "npz", "numbers.mtx", "parquet"]],
] as const)("%s gives the same clusters in every format", async ([name, endings]) => {
  const labels = async (path: string): Promise<number[]> =>
    (await solve(fileJob(readFile(path)))).outcome.report.labels;
  const expected = await labels(`data/${name}.csv`);
  for (const ending of endings)
    expect(await labels(`tests/formats/samples/${name}.${ending}`), ending).toEqual(expected);
});

test("a file that unpacks to too many bytes is rejected", async () => {
  const gzip = Buffer.concat(Array(201).fill(gzipSync(Buffer.alloc(1_000_000, "0"))));
  await expect(beginRun(fileJob(gzip))).rejects.toThrow("unpacks to more than the limit of 200 MB");
  const parquet = readFile("tests/formats/claims/page.parquet");
  await expect(beginRun(fileJob(parquet))).rejects.toThrow("the Parquet file unpacks to more than");
});

test("only small samples and shapes in their own encoding use the small build", () => {
  const [seeds, moons] = [builtInJob("seeds"), builtInJob("moons")];
  expect([seeds, moons].map(buildFor)).toEqual(["small", "small"]);
  const others: Job[] = [
    builtInJob("digits"),
    { ...moons, source: { kind: "shape", name: "moons", size: 501, noise: 0 } },
    { ...seeds, read: { encoding: "windows-1252" } },
    fileJob("x,y"),
  ];
  expect(others.map(buildFor)).toEqual(["full", "full", "full", "full"]);
});

test("a rejected setting leaves the run as it was", async () => {
  const job = builtInJob("iris");
  const run = await beginRun(job);
  await expect(run.solver.call((engine) => engine.problem.restart({ k: 3, alpha: 1 }))).rejects.toThrow(
    "alpha is 1",
  );
  expect((await finish(run)).frame).toEqual((await solve(job)).frame);
});

test("the nodes of a list of edges, and the headings of a matrix, name the points", async () => {
  const edges = "from,to\nAda,Bo\nBo,Cy\nCy,Ada\nCy,Di\nDi,Ed\nEd,Flo\nFlo,Di";
  const matrix = "Ada,Bo,Cy,Di\n0,9,1,0\n9,0,0,1\n1,0,0,9\n0,1,9,0";
  for (const job of [withInput(fileJob(edges), "edges"), withInput(fileJob(matrix), "affinity")]) {
    const run = await beginRun(withSettings(job, { k: 2 }));
    expect(run.data.features).toEqual([]);
    expect([0, 3].map((await loadPointNames(run)).of)).toEqual(["Ada", "Di"]);
  }
});

test("a doubtful label column gives no scores until it is confirmed", async () => {
  const rows = Array.from(
    { length: 40 },
    (_, n) => `${10 * (n % 2) + n / 41},${(n * 7) % 5}.5,${n % 2 ? "red" : "blue"}`,
  );
  const job = withSettings(fileJob(["x,y,card type", ...rows].join("\n")), { k: 2 });
  const { run, frame, outcome } = await solve(job);
  expect(run.preview.columns[2]).toMatchObject({ role: "label", doubtfulLabel: true });
  const { scores, confusion, plain } = outcome.report;
  expect([run.data.classes, frame.scores, scores, confusion, plain.scores].filter(Boolean)).toEqual([]);
  expect((await solve(withRole(job, [2], "label"))).frame.scores).toBeDefined();
});

describe("a table of towns with gaps", () => {
  const rents = ["900", "", "80", "1030", "85", "95", "1100", "990"];
  const towns = ["Oslo", "Århus", "Bern", "Zug", "Graz", "Linz", "Nice", "Bonn"];
  const lines = towns.map((town, row) => `${town},${rents[row]},${row === 1 ? "" : row + 0.5},${row % 3}.5`);
  const job = withSettings(fileJob(["town,rent,x,y", ...lines].join("\n")), { k: 2 });
  const order = async (query: Query): Promise<number[]> => {
    const { solver } = await beginRun(job);
    return [...(await solver.call((engine) => engine.problem.query(query))).order];
  };

  test("marks the row that is mostly gaps", async () => {
    expect([...(await beginRun(job)).data.mostlyGaps]).toEqual([1]);
  });

  test("sorts numbers by value, with gaps last in both directions", async () => {
    expect(await order({ text: "", sort: { by: 1, descending: false } })).toEqual([2, 4, 5, 0, 7, 3, 6, 1]);
    expect(await order({ text: "", sort: { by: 1, descending: true } })).toEqual([6, 3, 7, 0, 5, 4, 2, 1]);
  });

  test("searches the names of the candidates only", async () => {
    expect(await order({ text: "arhus" })).toEqual([1]);
    expect(await order({ text: "z", candidates: Uint32Array.of(0, 3, 5) })).toEqual([3, 5]);
  });
});
