// Uploads in formats other than CSV. The unit tests of the engine go through every format.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { repository } from "./site.mjs";
import { column, expect, shell, test } from "./visitor";

const fixture = (name: string) => readFileSync(repository(`tests/formats/${name}`));

test("an upload fetches the full build, and gives the command's clusters", async ({ visitor, context }) => {
  const builds = new Set<string>();
  context.on("request", (request) => request.url().endsWith(".wasm") && builds.add(request.url()));
  await visitor.visit();
  expect(builds.size).toBe(1);
  for (const [sample, ending, bytes] of [
    ["penguins", "csv.zip", fixture("samples/penguins.csv.zip")],
    ["iris", "parquet.gz", gzipSync(fixture("samples/iris.brotli.parquet"))],
  ] as const) {
    await visitor.run(() => visitor.upload(`${sample}.${ending}`, bytes));
    expect(await visitor.labels(), sample).toEqual(
      column(shell(`varsmooth cluster ${sample}.csv`), "cluster"),
    );
  }
  expect(builds.size).toBe(2);
});
