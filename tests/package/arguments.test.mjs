// The package takes what JavaScript users pass, or says why not.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { cluster, initSync, Table } from "../../pkg/varsmooth.js";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
initSync({ module: readFileSync(path("pkg/varsmooth_bg.wasm")) });

const text = "é,y\n1,2\n3,4\n5,6\n7,8.25\n";
const bytes = new TextEncoder().encode(text);
const points = [0, 0.1, 0.2, 5, 5.1, 5.2, 9, 9.1, 9.2].map((x) => [x, x * x]);

test("a table is read from text, from a buffer and from any view of one", () => {
  const padded = Uint8Array.of(...Array(8).fill(65), ...bytes, ...Array(8).fill(65)).buffer;
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  for (const contents of [
    text,
    `\uFEFF${text}`,
    bytes.buffer,
    shared,
    Buffer.from(text),
    [...bytes],
    new DataView(padded, 8, bytes.length),
    new Int8Array(padded, 8, bytes.length),
    new Float64Array(padded, 8, bytes.length / 8),
    runInNewContext(`Uint8Array.of(${bytes}).buffer`),
  ]) {
    const { names, data } = new Table(contents).features();
    assert.deepEqual([...names, ...data], ["é", "y", 1, 2, 3, 4, 5, 6, 7, 8.25]);
  }
  assert.equal(new Table(text, { encoding: "windows-1252" }).features().names[0], "é");
});

test("what holds no table is named", () => {
  assert.throws(() => new Table(new Blob([text])), /is of type Blob, but must be .*arrayBuffer\(\)/);
  assert.throws(() => new Table(Promise.resolve(text)), /is of type Promise/);
  assert.throws(() => new Table(), /the table is undefined, but must be a string/);
  assert.throws(() => new Table(points), /the table is \[\[0,0\]/);
  assert.throws(() => new Table([1, 300]), /the table is \[1,300\]/);
  assert.throws(() => new Table(new ArrayBuffer(3e8)), /300 MB/);
  const view = new DataView(bytes.slice().buffer);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  assert.throws(() => new Table(view), /empty/);
});

test("NaN among labels is a gap, and no class", () => {
  const scored = (labels) => {
    const { scores, confusion } = cluster(points, { k: 3, labels });
    return { scores, confusion };
  };
  const withGaps = (gap) => [0, 0, gap, 1, 1, gap, 2, 2, 2];
  const expected = scored(withGaps(null));
  assert.equal(expected.scores.ari, 1);
  for (const labels of [withGaps(Number.NaN), withGaps(undefined), Float64Array.from(withGaps(Number.NaN))]) {
    assert.deepEqual(scored(labels), expected);
  }
});

test("options come in a Map, or in an object of any prototype or none", () => {
  class Settings {
    get k() {
      return 4;
    }
  }
  for (const options of [
    new Map([["k", 4]]),
    Object.assign(Object.create(null), { k: 4 }),
    Object.create({ k: 4 }),
    new Settings(),
    runInNewContext("({ k: 4 })"),
    runInNewContext("new Map([['k', 4]])"),
  ]) {
    assert.equal(cluster(points, options).k, 4);
  }
  const role = Object.assign(Object.create(null), { column: 0, role: "id" });
  assert.deepEqual(new Table(text, new Map([["roles", [role]]])).features().names, ["y"]);
});

test("options that would be passed over are refused", () => {
  assert.throws(() => cluster(points, new Map([["lamda", 1]])), /"lamda", but must be one of/);
  assert.throws(() => cluster(points, new Map([["k", Infinity]])), /k is Infinity, but must be a whole/);
  assert.throws(() => cluster(points, { k: Object.create(null) }), /k is {}, but must be a whole/);
  for (const options of [
    [["k", 4]],
    new Set(["k"]),
    new URLSearchParams("k=4"),
    Promise.resolve({}),
    () => {},
    4,
  ]) {
    assert.throws(() => cluster(points, options), /options is .*, but must be an object or a Map/);
  }
});

test("points may come from another realm, and a row must be a list", () => {
  const flat = runInNewContext(`Float64Array.of(${points})`);
  assert.deepEqual(cluster(flat, { k: 3, width: 2 }).labels, cluster(points, { k: 3 }).labels);
  assert.throws(
    () => cluster(points.map(([x, y]) => ({ x, y }))),
    /row 1 is {"x":0,"y":0}, but must be an array/,
  );
  assert.throws(() => cluster([[1n], [2n], [3n]]), /row 1, column 1 is 1n, but must be a number/);
});

test("cells takes Infinity for all, and refuses what is no count", () => {
  const table = new Table(text);
  assert.deepEqual(table.cells(2, Infinity).flat(), ["5", "6", "7", "8.25"]);
  assert.deepEqual([table.cells(Infinity, 1), table.cells(2 ** 32, 1), table.cells(0, 0)], [[], [], []]);
  for (const bad of [-1, 0.5, Number.NaN, -Infinity]) {
    assert.throws(() => table.cells(bad, 1), new RegExp(`firstRow is ${bad}, but must be a whole number`));
    assert.throws(() => table.cells(0, bad), new RegExp(`count is ${bad}, but must be a whole number`));
  }
});

test("several columns are spread over the rows that were left out", () => {
  const table = new Table("x,y\n1,2\n3,\n5,6\n", { missing: "drop" });
  const added = Object.entries({ a: [7, 8], b: [1, 2, 3], c: [9, 0] }).map(([name, values]) => ({
    name,
    values,
  }));
  assert.equal(new TextDecoder().decode(table.toCsv(added)), "x,y,a,b,c\n1,2,7,1,9\n3,,,2,\n5,6,8,3,0\n");
});

test("each table of nodes outlives the others and its edges", () => {
  const table = new Table("from,to\na,b\nb,c\n");
  const [first, second] = [table.nodes(), table.nodes()];
  first.free();
  assert.deepEqual([...table.edges()], [0, 1, 1, 1, 2, 1]);
  table.free();
  assert.deepEqual(second.cells(0, Infinity).flat(), ["a", "b", "c"]);
});

test("the types compile whether or not lib has Symbol.dispose", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "varsmooth-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const common = `import { cluster, Table } from ${JSON.stringify(path("pkg/varsmooth.js"))};
    for (const contents of ["", new ArrayBuffer(0), new DataView(new ArrayBuffer(0))]) new Table(contents);
    cluster([[1]], new Map([["k", 2]]));
    cluster([[1]], { labels: new Float64Array(1) });
    // @ts-expect-error
    cluster([[1]], { lamda: 1 });`;
  for (const [lib, more] of [
    ["es2020", ""],
    ["esnext", 'using table = new Table("");'],
  ]) {
    writeFileSync(join(folder, "user.ts"), common + more);
    const compilerOptions = { strict: true, noEmit: true, module: "preserve", lib: [lib, "dom"], types: [] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const { status, stdout } = spawnSync(path("www/node_modules/.bin/tsc"), ["-p", folder], {
      encoding: "utf8",
    });
    assert.deepEqual([stdout, status], ["", 0], lib);
  }
});
