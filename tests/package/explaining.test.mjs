// What the package says about finished clusters: the neighbour map, the heat map and comparisons.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Clusterer, initSync, Table } from "../../pkg/varsmooth.js";

const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url));
initSync({ module: read("pkg/varsmooth_bg.wasm") });

function start(sample, options) {
  const { data, width, names, labels } = new Table(read(`data/${sample}.csv`)).features();
  const clusterer = new Clusterer(data, { width, featureNames: names, ...options });
  return { clusterer, data, width, labels };
}

function finish(clusterer) {
  while (clusterer.step());
  return clusterer.report();
}

function squaresFrom(row, values, width) {
  const squares = new Float64Array(values.length / width);
  for (let other = 0; other < squares.length; other++)
    for (let c = 0; c < width; c++)
      squares[other] += (values[row * width + c] - values[other * width + c]) ** 2;
  return squares;
}

/** Venna and Kaski's: how far down the true ranking a row's neighbours in the plane lie. */
function trustworthiness(data, width, plane, count) {
  const rows = plane.length / 2;
  let excess = 0;
  for (let row = 0; row < rows; row++) {
    const [far, near] = [squaresFrom(row, data, width), squaresFrom(row, plane, 2)];
    const reach = near.toSorted()[count];
    for (let other = 0; other < rows; other++)
      if (near[other] <= reach) excess += Math.max(0, far.filter((one) => one < far[other]).length - count);
  }
  return 1 - (2 * excess) / (rows * count * (2 * rows - 3 * count - 1));
}

test("the neighbour map of digits is trustworthy, and the same for the same seed", (t) => {
  const { clusterer, data, width } = start("digits", { k: 10, method: "sc" });
  const map = clusterer.neighbourMap();
  const [own, flat] = [map, clusterer.projection().points].map((p) => trustworthiness(data, width, p, 10));
  t.diagnostic(`trustworthiness ${own.toFixed(3)}; of two principal components ${flat.toFixed(3)}`);
  assert.ok(own >= 0.95 && flat < 0.9);
  const mapOf = (seed) => start("wine", { k: 3, seed }).clusterer.neighbourMap();
  assert.deepEqual(mapOf(1), mapOf(1));
  assert.notDeepEqual(mapOf(1), mapOf(2));
});

test("a map has a place for repeated rows and for nodes without an edge, and can be cancelled", () => {
  const repeated = new Clusterer([[0], [0], [1], [1], [1]], { k: 2 }).neighbourMap();
  assert.deepEqual(repeated.slice(0, 2), repeated.slice(2, 4));
  const graph = new Clusterer(Float64Array.of(0, 1, 1, 2, 4, 5), { k: 2, input: "edges", width: 2 });
  assert.equal([...repeated, ...graph.neighbourMap()].filter(Number.isFinite).length, 22);
  assert.throws(() => graph.neighbourMap(() => assert.fail()), /cancelled/);
});

test("the heat map has each cluster's means, the most telling feature first", () => {
  const { clusterer, data, width } = start("iris", { k: 3 });
  const [{ labels }, { features, means, effects, total }] = [finish(clusterer), clusterer.heatMap()];
  assert.deepEqual(
    [total, ...features.map(({ name }) => name.slice(0, 5))],
    [4, "petal", "petal", "sepal", "sepal"],
  );
  for (const [cluster, row] of means.entries()) {
    const members = [...labels.keys()].filter((point) => labels[point] === cluster);
    for (const [place, { index, overallMean }] of features.entries()) {
      const sum = members.reduce((sum, point) => sum + data[point * width + index], 0);
      assert.ok(Math.abs(row[place] - sum / members.length) < 1e-9);
      assert.equal(Math.sign(effects[cluster][place]), Math.sign(row[place] - overallMean));
    }
  }
});

test("comparing with classes afterwards gives what labels would have given", () => {
  const { clusterer, labels } = start("iris", { k: 3 });
  finish(clusterer);
  const { scores, confusion } = finish(start("iris", { k: 3, labels }).clusterer);
  assert.deepEqual(clusterer.compare(labels), { scores, confusion });
  assert.throws(() => clusterer.compare(labels.map(() => null)), /known classes is 0/);
  assert.throws(() => clusterer.compare(["a"]), /is 1, but must be the number of rows, 150/);
});

test("adopted labels are the run's result until a restart", () => {
  for (const options of [{ k: 3 }, { k: 3, method: "sc" }, { k: 3, start: "random" }]) {
    const { clusterer } = start("iris", options);
    const stored = Array.from({ length: 150 }, (_, row) => (row < 10 ? 0 : row < 30 ? 1 : 2));
    clusterer.adopt(stored);
    const report = finish(clusterer);
    assert.deepEqual([report.labels, report.clusters[1].size], [stored, 20]);
    const shown = clusterer.frame().labels;
    assert.equal(new Set(stored.map((label, row) => `${label} ${shown[row]}`)).size, 3);
    assert.throws(() => clusterer.adopt(stored.with(0, 3)), /a label is 3, but must be below k/);
    clusterer.restart(options);
    assert.notDeepEqual(finish(clusterer).labels, stored);
  }
});

test("one far row does not choose the projection's axes, and keeps its place", () => {
  const points = Array.from({ length: 100 }, (_, row) => [row, row + (row % 3), (row * 37) % 100]);
  points[7][2] = 1e5;
  const { points: plane } = new Clusterer(points, { k: 2, scale: "none" }).projection();
  const [x, y] = [0, 1].map((axis) => (row) => plane[2 * row + axis]);
  assert.ok(Math.abs(x(99) - x(0)) > Math.abs(y(99) - y(0)));
  assert.ok(Math.abs(y(7)) > 100 * Math.abs(x(99)));
});

test("stability in steps is stability at once, and lasts until the graph changes", () => {
  const stabilities = (clusterer) => finish(clusterer).clusters.map(({ stability }) => stability);
  const { clusterer } = start("iris", { k: 3 });
  const shares = Array.from({ length: 19 }, () => clusterer.measureStabilityStep());
  assert.deepEqual([shares[0], shares[18]], [0.05, 0.95]);
  assert.deepEqual(stabilities(clusterer), Array(3).fill(undefined));
  assert.equal(clusterer.measureStabilityStep(), 1);
  assert.deepEqual(stabilities(clusterer), stabilities(start("iris", { k: 3, stability: true }).clusterer));
  clusterer.restart({ k: 3, alpha: 3 });
  assert.ok(stabilities(clusterer).every((stability) => stability > 0.6 && stability <= 1));
  clusterer.restart({ k: 2 });
  assert.deepEqual(stabilities(clusterer), Array(2).fill(undefined));
});
