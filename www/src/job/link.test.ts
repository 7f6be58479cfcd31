import { expect, test } from "vitest";
import { readFile } from "../testing/solve";
import { commandLine } from "./commandLine";
import { builtInJob, type Job, ownJob, withRole, withSettings } from "./job";
import { readLink, writeLink } from "./link";

test("a link gives back its job and its view", () => {
  const shape: Job = {
    source: { kind: "shape", name: "blobs", size: 200, noise: 0.09 },
    read: {},
    settings: { k: 3, lambda: 1e-7, exact: true, start: "cold" },
  };
  for (const job of [shape, withRole(builtInJob("penguins"), [5], "ignored")])
    expect(readLink(writeLink(job, "method"))).toEqual({ job, view: "method" });
});

test("a link says nothing about the visitor's own table", () => {
  expect(writeLink(ownJob("private.csv", new Blob()), "run")).toBe("");
});

test("a link of version 1 without a start gets the spectral start", () => {
  const { job } = readLink(String(readFile("www/e2e/fixtures/version-1.link")).trim());
  expect(job).toMatchObject({
    source: { name: "penguins" },
    settings: { method: "scad", start: "spectral" },
  });
});

test.for([
  ["#v=2&data=iris", 'version v is "2"'],
  ["#v=1&data=constructor", 'data is "constructor"'],
  ["#v=1&data=iris&lambda=1e-", 'lambda is "1e-"'],
  ["#v=1&data=iris&beta=1e999", 'beta is "1e999", but must be a finite number'],
  ["#v=1&data=iris&k=2.5", 'k is "2.5", but must be a whole number'],
  ["#v=1&data=iris&colour=red", 'name is "colour"'],
  ["#v=1&data=rings&size=1e9", 'size is "1e9"'],
  ["#v=1&data=iris&read=%7B%22ro", "read is"],
])("the link %s is rejected with the value at fault", ([link, message]) => {
  expect(() => readLink(link)).toThrow(message);
});

test("a command line quotes the file's name, and gives each flag once", () => {
  const job = withRole(
    withSettings(ownJob("-it's.csv", new Blob()), { k: 3, maxIterations: 9 }),
    [1, 6],
    "feature",
  );
  expect(commandLine(job, [{ name: "k", flags: "-k 3", reason: "" }])).toBe(
    String.raw`varsmooth cluster './-it'\''s.csv' -k 3 --max-iterations 9 --include '#2,#7'`,
  );
});
