// A call on a freed object says so, and harms no other object.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as library from "../../pkg/varsmooth.js";

const { cluster, initSync, Table } = library;
initSync({ module: readFileSync(new URL("../../pkg/varsmooth_bg.wasm", import.meta.url)) });

const text = "x,y\n0,0.5\n0.1,0.4\n0.2,0.6\n5,5.5\n5.1,5.2\n5.2,5.4\n";

test("any number of calls on freed objects throw a coded error, and later calls work", () => {
  const table = new Table(text);
  const dataset = table.dataset();
  const run = dataset.clusterer({ k: 2 });
  for (const object of [run, dataset, table, table]) object.free();
  for (let call = 0; call < 10_000; call++) assert.throws(() => run.report(), { code: "freed" });
  assert.throws(() => dataset.about(), /this Dataset was freed/);
  assert.throws(() => table.toCsv([]), /this Table was freed/);
  const other = new Table(text);
  assert.throws(() => other.datasetWithNodes(table), { code: "freed" });
  const { data, width } = other.features();
  assert.deepEqual(Array.from(cluster(data, { width, k: 2 }).labels), [0, 0, 0, 1, 1, 1]);
});

test("every exported class is guarded, also when it is disposed of", () => {
  const classes = Object.entries(library).filter(([, value]) => value.prototype?.free);
  assert.ok(classes.length >= 3);
  for (const [name, { prototype }] of classes) {
    assert.match(String(prototype.free), /native code/, `add ${name} to src/wasm/freed.rs`);
    if (Symbol.dispose) assert.equal(prototype[Symbol.dispose], prototype.free);
  }
});
