// Corrected clusters and new rows in the npm package, and its models against the command's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Clusterer, ClusterModel, initSync, Table } from "../../pkg/varsmooth.js";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
initSync({ module: readFileSync(path("pkg/varsmooth_bg.wasm")) });
const command = (input, ...flags) =>
  execFileSync(path("target/debug/varsmooth"), flags, { input, stdio: "pipe" });

const penguins = readFileSync(path("data/penguins.csv"), "utf8");
const [header, ...lines] = penguins.trim().split("\n");
const own = [header, ...lines.filter((_, row) => row % 3 > 0)].join("\n");

function finished(clusterer) {
  while (clusterer.step());
  return clusterer;
}
const run = finished(new Table(own).dataset().clusterer({ k: 3 }));
const rowsOf = (labels, cluster) => labels.flatMap((label, row) => (label === cluster ? [row] : []));

test("the package and the command write the same model, and place rows alike", () => {
  const saved = command(own, "cluster", "-", "-k", "3", "--save-model", "-", "-o", "/dev/null");
  assert.deepEqual(Buffer.from(run.model().toBytes()), saved);
  const model = ClusterModel.read(saved);
  const placed = model.place(model.readTable(penguins));
  const expected = JSON.parse(command(saved, "assign", "-", path("data/penguins.csv"), "--json"));
  for (const field of ["labels", "confidence", "outliers"]) assert.deepEqual(placed[field], expected[field]);
  assert.deepEqual(model.about().names, expected.names);
});

test("a split is a run of its own, and the report, the heat map and the model follow it", () => {
  const { labels } = run.report();
  const rows = rowsOf(labels, 0);
  const parts = finished(run.part(Uint32Array.from(rows), { k: 2 })).report().labels;
  for (const [place, row] of rows.entries()) labels[row] = 3 * parts[place];
  const corrections = { labels: Uint16Array.from(labels), names: [null, undefined, "", "<b>mine</b>"] };

  const report = run.report(corrections);
  assert.deepEqual([report.k, report.labels, report.clusters[3].name], [4, labels, "<b>mine</b>"]);
  assert.deepEqual(run.profile(rowsOf(labels, 3)).traits, report.clusters[3].traits);
  assert.equal(run.heatMap(corrections).means.length, 4);
  assert.equal(run.compare(labels, corrections).scores.ari, 1);
  const model = run.model(corrections);
  assert.deepEqual(model.place(model.readTable(own)).labels, labels);
  assert.equal(model.about().names[3], "<b>mine</b>");
  assert.equal(run.report().k, 3);
});

test("a row that was clustered is drawn on itself in every picture", () => {
  const [model, table] = [run.model(), new Table(own)];
  const { points } = run.projection();
  assert.deepEqual(run.projectTable(table), points);
  assert.deepEqual(model.feature(table, 1), table.dataset().feature(1));
  const { neighbours, neighbourWeights } = model.place(table);
  for (let row = 0; row < points.length / 2; row++) {
    const terms = [0, 1, 2].map((j) => neighbourWeights[3 * row + j] * points[2 * neighbours[3 * row + j]]);
    assert.ok(Math.abs(terms[0] + terms[1] + terms[2] - points[2 * row]) < 1e-6);
  }
});

test("bare points are placed as rows or as a flat array", () => {
  const points = Array.from({ length: 40 }, (_, row) => [20 * (row % 2) + Math.sin(row), Math.cos(3 * row)]);
  const bare = finished(new Clusterer(points, { k: 2, scale: "none" }));
  assert.deepEqual(bare.model().placePoints([[19, 0]]).labels, [1]);
  assert.deepEqual(bare.model().placePoints(Float64Array.of(19, 0, 1, 0, 500, 0)).outliers, [2]);
  assert.deepEqual(bare.projectPoints([points[0]]), bare.projection().points.slice(0, 2));
  assert.deepEqual([bare.model().placePoints([]).labels, bare.projectPoints([]).length], [[], 0]);
});

test("each refusal has its code", () => {
  const saved = run.model().toBytes();
  const edges = [0, 1, 2, 3].map((node) => [node, node + 1]);
  for (const [attempt, code, message] of [
    [() => ClusterModel.read(penguins), "notAModel", /not a varsmooth model/],
    [() => ClusterModel.read(saved.subarray(0, 999)), "damagedModel", /cut short/],
    [() => ClusterModel.read('{"format":"varsmooth-model","version":7}'), "newerModel", /version 7/],
    [() => ClusterModel.read({}), "invalid", /the model is \{\}/],
    [() => run.model().place(new Table("a,b\n1,2\n")), "missingColumns", /bill_length_mm/],
    [() => new Clusterer(edges, { input: "edges", k: 2 }).model(), "noPoints", /not offered for a network/],
    [() => run.report({ labels: [0, 1] }), "invalid", /the number of labels is 2/],
    [() => run.report({ label: [] }), "invalid", /one of labels, names/],
    [() => run.profile([-1]), "invalid", /rows is \[-1\]/],
  ])
    assert.throws(attempt, { code, message });
});
