import { assert, expect, test } from "vitest";
import { type Job, ownJob, withInput, withSettings } from "../../job/job";
import { beginRun } from "../../testing/solve";
import { withPart } from "./edgeParts";

const rows = Array.from(
  { length: 12 },
  (_, n) => `a${n},a${(n + 1) % 12},a${(n + 5) % 12},${1 + (n % 3)},${1 + (n % 4)}`,
);
const file = new Blob([["source,target,copied,calls,weight", ...rows].join("\n")]);

test("any column can be made an end or the weight of the edges, and the weight can be ignored", async () => {
  let job: Job = withSettings(withInput(ownJob("calls.csv", file), "edges"), { k: 2 });
  const used = async () => (await beginRun(job)).data.edgeColumns;
  expect(await used()).toEqual({ ends: [0, 1], weights: 4 });
  for (const [position, part, expected] of [
    [3, "weight", { ends: [0, 1], weights: 3 }],
    [2, "end", { ends: [1, 2], weights: 3 }],
    [3, "ignored", { ends: [1, 2] }],
    [0, "end", { ends: [0, 2] }],
  ] as const) {
    const before = await used();
    assert(before);
    job = withPart(job, 5, before, position, part);
    expect(await used(), `${position} as ${part}`).toEqual(expected);
  }
});
