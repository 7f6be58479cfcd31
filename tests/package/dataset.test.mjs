// The class Dataset, and the codes of the package's notes and errors.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Clusterer, cluster, initSync, Table } from "../../pkg/varsmooth.js";

const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url));
initSync({ module: read("pkg/varsmooth_bg.wasm") });

const EDGES = "from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n";
const DISTANCES = ",a,b,c,d\na,0,1,8,9\nb,1,0,9,8\nc,8,9,0,1\nd,9,8,1,0\n";

function finish(clusterer) {
  while (clusterer.step());
  return clusterer.report();
}

test("a data set gives the same points and clusters as features()", () => {
  const table = new Table(read("data/penguins.csv"));
  const { data, width, names, rows, filled, labels, categories, warnings } = table.features();
  const dataset = table.dataset();
  const { notes, ...about } = dataset.about();
  const categoryNames = categories.map(({ name }) => name);
  assert.deepEqual(about, {
    holds: "points",
    rows,
    filled,
    featureNames: names,
    categories: categoryNames,
    labels,
  });
  assert.deepEqual(
    notes.map(({ text }) => text),
    [...table.warnings(), ...warnings],
  );
  assert.deepEqual(
    dataset.feature(1),
    data.filter((_, index) => index % width === 1),
  );

  const expected = cluster(data, { k: 3, width, labels, featureNames: names, categories });
  const found = finish(dataset.clusterer({ k: 3 }));
  assert.deepEqual([found.labels, found.scores], [expected.labels, expected.scores]);
});

test("a data set outlives its table, and can start several clusterings", () => {
  const table = new Table("x,y\n0.1,0\n0,0.2\n,1\n0.3,0.1\n9,9.5\n9.2,9\n9.1,9.3\n", { missing: "drop" });
  const dataset = table.dataset();
  table.free();
  assert.deepEqual([...dataset.about().rows], [0, 1, 3, 4, 5, 6]);
  assert.deepEqual(dataset.rowTable().cells(2, 1), [["", "1"]]);
  for (const k of [2, 3]) assert.equal(finish(dataset.clusterer({ k })).clusters.length, k);
});

test("a graph's data set has nodes or column names, and no features", () => {
  const edges = new Table(EDGES).dataset();
  assert.deepEqual([edges.about().holds, edges.about().featureNames], ["edges", []]);
  assert.equal(edges.rowTable().cells(0, Infinity).join(""), "abcdef");
  assert.deepEqual(finish(edges.clusterer({ k: 2 })).labels, [0, 0, 0, 1, 1, 1]);
  assert.throws(() => edges.feature(0), /index is 0, but must be below the number of features, 0/);

  const distances = new Table(DISTANCES).dataset("distance");
  assert.deepEqual(distances.about().featureNames, ["a", "b", "c", "d"]);
  assert.deepEqual(finish(distances.clusterer({ k: 2 })).labels, [0, 0, 1, 1]);
});

test("a doubtful label is named, but the clusters are not scored against it", () => {
  const dataset = new Table(String(read("data/iris.csv")).replace(/.*\n/, "")).dataset();
  const { doubtfulLabel, labels } = dataset.about();
  assert.deepEqual([doubtfulLabel, labels], ["column 5", undefined]);
  assert.equal(finish(dataset.clusterer({ k: 3 })).scores, undefined);
});

test("messages have no flags, but keep a column name that looks like one", () => {
  const table = new Table("a (--b),c\n1.5,2\n,3\n2.5,7\n");
  const text =
    'filled 1 gap in 1 row with the median of column "a (--b)"; you can leave out rows with gaps instead';
  assert.deepEqual(table.dataset().about().notes.at(-1), {
    code: "gapsFilled",
    text,
    columns: ["a (--b)"],
    needsAttention: true,
  });
  assert.equal(table.features().warnings.at(-1), text);
  assert.throws(() => new Table("a (--b),c\n,2\nNA,3\n1,\n2,\n", { missing: "drop" }).dataset(), {
    code: "allRowsDropped",
    message: /"a \(--b\)", so no row is left; fill the gaps with medians or leave that column out$/,
  });
  assert.throws(() => new Table(EDGES).dataset("distance"), {
    code: "otherGraph",
    message: /a list of edges$/,
  });
});

test("the inspection has a coded note for each warning", () => {
  const { notes, warnings } = new Table("# weather\ntown,rain\nBrest,1.2\nLyon,0.8\nNice,0.7\n").inspect();
  assert.deepEqual(
    notes.map(({ text }) => text),
    warnings,
  );
  assert.deepEqual(
    notes.map(({ code, columns }) => [code, columns]),
    [
      ["skippedLines", []],
      ["setAside", ["town"]],
    ],
  );
});

test("every error is an Error with a code", () => {
  const points = [
    [0, 0],
    [0, 1],
    [5, 5],
    [5, 6],
  ];
  const table = new Table("x,y\n1.5,2\n3,4\n5,7\n");
  const stop = () => {
    throw new Error("stop");
  };
  const cases = [
    ["empty", () => new Table("")],
    ["fileTooLarge", () => Table.checkSize(1e9)],
    ["unknownColumn", () => new Table("x\n1\n", { features: ["y"] })],
    ["notSquare", () => table.affinity()],
    ["invalid", () => table.dataset("nodes")],
    ["invalid", () => table.toCsv([{ name: "z", values: [1] }])],
    ["invalid", () => table.toCsv([7])],
    ["invalid", () => table.dataset().clusterer({ colour: 2 })],
    ["invalid", () => cluster(points, { k: -1 })],
    ["invalid", () => new Clusterer(points, { k: 2 }).adopt("labels")],
    ["cancelled", () => new Table(read("data/iris.csv")).dataset().clusterer({}, stop)],
  ];
  for (const [code, act] of cases)
    assert.throws(act, (error) => error instanceof Error && error.code === code, String(act));
});

test("an error about the choice of a sheet lists the choices", () => {
  assert.throws(() => new Table(read("www/e2e/fixtures/three-sheets.xlsx"), { sheet: "Roads" }), {
    code: "unknownSheet",
    sheets: ["Trees", "Ponds", "Blank"],
  });
  assert.throws(() => new Table(read("www/e2e/fixtures/two-tables.zip")), {
    code: "severalTables",
    sheets: ["trees.csv", "ponds.csv"],
  });
});

test("a table about the nodes is joined to the edges, and written back with them", () => {
  const people = new Table("name,team\nz,red\na,red\nb,red\nc,red\nd,blue\ne,blue\nf,blue\n");
  const dataset = new Table(EDGES).datasetWithNodes(people);
  assert.deepEqual(dataset.about().categories, ["team"]);
  const added = [{ name: "cluster", values: [...finish(dataset.clusterer({ k: 2 })).labels] }];
  const csv = (table, columns) => new TextDecoder().decode(table.toCsv(columns));
  const expected = "node,team,cluster\na,red,0\nb,red,0\nc,red,0\nd,blue,1\ne,blue,1\nf,blue,1\nz,red,\n";
  assert.equal(csv(dataset.rowTable(), added), expected);
  for (const format of ["graphml", "gexf"]) {
    assert.equal(csv(new Table(dataset.toNetwork(format, added)).dataset().rowTable(), []), expected);
  }
  assert.throws(() => dataset.toNetwork("gml", []), { code: "invalid" });
  assert.throws(() => new Table(DISTANCES).dataset().toNetwork("gexf", []), { code: "invalid" });
});

test("a two-mode list keeps its two kinds of node apart", () => {
  const dataset = new Table("u,i\n1,1\n1,2\n2,2\n").dataset("bipartite");
  assert.equal(dataset.about().holds, "edges");
  assert.deepEqual(dataset.rowTable().column(0).cells, ["u 1", "u 2", "i 1", "i 2"]);
});

test("a network has a drawing, degrees and the columns of its edges", () => {
  const dataset = new Table("weight,source,target\n2,a,b\n1,b,c\n1,c,a\n4,c,d\n").dataset("edges");
  const { positions, ends, weights } = dataset.drawing();
  assert.deepEqual(
    [[...ends], [...weights]],
    [
      [0, 1, 0, 2, 1, 2, 2, 3],
      [2, 1, 1, 4],
    ],
  );
  assert.equal(positions.filter(Number.isFinite).length, 8);
  assert.deepEqual([...dataset.degrees()], [2, 2, 3, 1]);
  assert.deepEqual(dataset.edgeColumns(), { ends: [1, 2], weights: 0 });
  assert.throws(() => dataset.drawing(() => assert.fail()), /cancelled/);
  assert.throws(() => new Table(DISTANCES).dataset().drawing(), { code: "invalid" });
});
