// What the package of release 25dac35 offered. None of this may be changed to make a test pass.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Clusterer, cluster, initSync, Table } from "../../pkg/varsmooth.js";

const file = (name) => readFileSync(new URL(`../../${name}`, import.meta.url));
initSync({ module: file("pkg/varsmooth_bg.wasm") });

const hasFields = (object, fields) =>
  assert.deepEqual(
    fields.filter((field) => !(field in object)),
    [],
  );

/** A released command line as the package's options. */
function optionsOf(flags) {
  const options = {};
  for (const [, flag, value = true] of flags.matchAll(/(?:^| )--?([a-z-]+)(?: ([^-]\S*))?/g)) {
    const name = flag.replace(/-./g, ([, letter]) => letter.toUpperCase());
    options[name] = value === true || Number.isNaN(Number(value)) ? value : Number(value);
  }
  return options;
}

test("explicit settings give the released results", () => {
  for (const run of JSON.parse(file("tests/fixtures/released.json")).runs) {
    const { features, missing, ...options } = optionsOf(run.arguments);
    const table = new Table(file(run.arguments.split(" ")[0]), { features: features && [features], missing });
    const { data, width, labels, names } = table.features();
    const report = cluster(data, { ...options, width, labels, featureNames: names });
    hasFields(report, run.fields);
    assert.equal(report.graph.edges, run.edges);
    assert.ok(Math.abs(report.objective / run.objective - 1) < 1e-4, run.arguments);
    assert.equal(report.labels.join(""), run.labels.replace(/\D/g, ""), run.arguments);
  }
});

test("a Clusterer has its released calls", () => {
  const { data, width, labels } = new Table(file("data/iris.csv")).features();
  const options = { k: 3, neighbors: 10, scale: "range", lambda: 1e-3, beta: 0.01, maxIterations: 4 };
  const phases = [];
  const run = new Clusterer(data, { ...options, width, labels }, (phase, share) =>
    phases.push([typeof phase, typeof share]),
  );
  assert.deepEqual(phases[0], ["string", "number"]);
  run.restart(options, () => {});
  hasFields(run.step(), ["n", "objective", "seconds", "mu", "smoothed", "gradientNorm", "step", "tries"]);
  while (run.step());
  assert.deepEqual([run.stopReason(), run.trace().length], ["maxIterations", 5]);
  assert.deepEqual([...run.keptIterations()], [0, 1, 2, 3, 4]);
  hasFields(run.report(), Object.keys(run.setup()));
  hasFields(run.setup(), ["k", "method", "lambda", "beta", "alpha", "step", "maxIterations", "scale"]);
  hasFields(run.setup(), ["rule", "rows", "solvedRows", "graph", "eigenvalues"]);
  const { solvedRows, graph } = run.setup();

  const frame = run.frame(2);
  hasFields(frame, ["moved", "traceTerm", "penaltyTerm", "scores"]);
  assert.deepEqual([frame.n, run.frame().n, frame.embedding.length], [2, 4, 3 * solvedRows]);
  assert.deepEqual(run.frame(0).labels, run.plainLabels());
  assert.ok(run.plainLabels() instanceof Uint16Array && frame.embedding instanceof Float32Array);
  assert.deepEqual([run.solvedIndex().length, run.edges().length], [150, 2 * graph.edges]);
  hasFields(run.suggest().suggestions[0], ["k", "score", "eigengap", "silhouette"]);
  assert.ok(run.suggest().eigenvalues.length > 3 && run.kmeans().scores.ari > 0.6);
  assert.deepEqual([run.kmeans().labels.length, run.embeddingAxes().length], [150, 6]);
  assert.deepEqual([run.projection().points.length, run.projection().explained.length], [300, 2]);
  const { size, values, order } = run.blocks(undefined, 20);
  assert.deepEqual([size, values.length, order.length], [20, 400, solvedRows]);
  const { penalty, envelope } = run.penaltyCurve(0.1, Float64Array.of(0, 1));
  assert.ok(penalty[0] === 0 && envelope[1] > 0 && envelope[1] <= penalty[1]);
  run.free();
  assert.equal(typeof init, "function");
});

test("a Table has its released calls", () => {
  const read = (text, options) => new Table(new TextEncoder().encode(text), options);
  const table = read("x;y\n1,5;2\n3;NA\n5;6,5\n", {
    encoding: "utf-8",
    separator: "semicolon",
    decimal: "comma",
    header: 1,
    transpose: false,
    missing: "drop",
    features: [0, "y"],
    oneHot: [],
    roles: [{ column: 0, role: "feature" }],
  });
  hasFields(table.inspect(), ["rows", "columns", "dialect", "sheets", "warnings"]);
  hasFields(table.inspect().columns[0], ["name", "role", "reason", "numeric", "oneHot", "missing", "sum"]);
  const dialect = ["format", "encoding", "separator", "decimal", "header", "sheet", "transpose"];
  hasFields(table.inspect().dialect, dialect);
  assert.deepEqual([table.cells(1, 1), table.formWarnings()], [[["3", "NA"]], []]);
  const { data, width, names, rows, warnings } = table.features();
  assert.deepEqual([[...data], width, names, [...rows]], [[1.5, 2, 5, 6.5], 2, ["x", "y"], [0, 2]]);
  assert.equal(warnings.length, 1);
  const written = new TextDecoder().decode(table.toCsv([{ name: "z", values: [7, 8] }]));
  assert.equal(written, "x;y;z\n1,5;2;7\n3;NA;\n5;6,5;8\n");
  table.free();

  assert.throws(() => Table.checkSize(1e12), /limit/);
  assert.equal(read("0,1,2\n1,0,3\n2,3,0\n").affinity().width, 3);
  const edges = read("from,to\na,b\nb,c\n");
  assert.deepEqual([[...edges.edges()], edges.nodes().cells(2, 1)], [[0, 1, 1, 1, 2, 1], [["c"]]]);
});
