import { assert, expect, test } from "vitest";
import { readFile, solve } from "../testing/solve";
import { bytesOf } from "./job";
import { readSavedRun, writeHeader } from "./savedRun";

const [VERSION_1, VERSION_2, VERSION_3] = [1, 2, 3].map((n) =>
  String(readFile(`www/e2e/fixtures/version-${n}.varsmooth`)),
);

test("a saved run of version 1 has no result, and solves to its clusters", async () => {
  const { job, result } = await readSavedRun(new Blob([VERSION_1]));
  expect(result).toBeUndefined();
  expect((await solve(job)).outcome.report.labels.join("")).toBe("000000111111");
});

test("a saved run of version 3 is written again as it was read", async () => {
  const { job, result } = await readSavedRun(new Blob([VERSION_3]));
  assert(result);
  const header = writeHeader(job, (await bytesOf(job.source)).size, result);
  expect(JSON.parse(header)).toEqual(JSON.parse(VERSION_3.slice(0, VERSION_3.indexOf("\n"))));
});

test("a saved run of version 2 is written as version 3, with no column set aside", async () => {
  const { job, result } = await readSavedRun(new Blob([VERSION_2]));
  assert(result);
  const header = writeHeader(job, (await bytesOf(job.source)).size, result);
  expect(JSON.parse(header)).toEqual({ ...JSON.parse(VERSION_2.split("\n")[0]), version: 3, setAside: [] });
});

test.for([
  [/entry 1 of setAside is "-1"/, VERSION_3.replace('"setAside":[', '"setAside":[-1,')],
  [/table has \d+ bytes, but was saved with/, VERSION_1.slice(0, -20)],
  [/first line/, VERSION_1.slice(0, 40)],
  [/version is "9"/, VERSION_1.replace('"version":1', '"version":9')],
  [/entry 1 of labels is "2"/, VERSION_2.replace('"labels":[0', '"labels":[2')],
] as const)("a damaged file is rejected with %s", async ([message, file]) => {
  await expect(readSavedRun(new Blob([file]))).rejects.toThrow(message);
});
