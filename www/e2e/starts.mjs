// Prints how the random start fares beside the spectral one, on the samples and shapes where the page takes it.
import { readFileSync } from "node:fs";
import { runnerImport } from "vite";
import { Clusterer, cluster, initSync, Table } from "../../pkg/varsmooth.js";
import { repository } from "./site.mjs";

const SEEDS = [0, 1, 2, 3, 4];

initSync({ module: readFileSync(repository("pkg/varsmooth_bg.wasm")) });
const source = async (name) => (await runnerImport(repository(`www/src/job/${name}.ts`))).module;
const [{ SAMPLES, sampleFile }, { SHAPES, SHAPE_CONTROLS, shapeText }] = [
  await source("samples"),
  await source("shapes"),
];
const { startFor } = await source("start");
const { size, noise } = SHAPE_CONTROLS;
const tables = [
  ...Object.entries(SAMPLES)
    .filter(([, { k, rows }]) => startFor({ k }, rows) === "random")
    .map(([name, { k }]) => [name, k, readFileSync(repository(`data/${sampleFile(name)}`))]),
  ...Object.entries(SHAPES).map(([name, { shares }]) => [
    name,
    shares.length,
    Buffer.from(shapeText(name, size.initial, noise.initial)),
  ]),
].filter(([name]) => process.argv.length < 3 || process.argv.includes(name));

const span = (values, digits = 0) =>
  `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;
const all = [];
for (const [name, k, bytes] of tables) {
  const { data, width } = new Table(bytes).features();
  const runs = SEEDS.map((seed) => {
    const { labels } = cluster(data, { k, width, seed });
    const run = new Clusterer(data, { k, width, seed, labels, start: "random" });
    const begins = run.frame().scores.ari;
    while (run.step());
    const { scores, trace } = run.report();
    run.free();
    return { begins, ends: scores.ari, first: trace.findLast(({ phase }) => phase === "graph").n };
  });
  all.push(...runs);
  const [begins, ends, first] = ["begins", "ends", "first"].map((field) => runs.map((run) => run[field]));
  console.log(
    `${name}: ARI begins ${span(begins, 3)}, ends ${span(ends, 3)}; first phase ${span(first)} iterations`,
  );
}
console.log(
  `${all.filter(({ begins }) => begins < 0.1).length} of ${all.length} runs begin under 0.1 (target: all)`,
);
console.log(
  `${all.filter(({ ends }) => ends >= 0.95).length} of ${all.length} end at 0.95 or more (target: 9 in 10)`,
);
