import { range } from "d3-array";
import { randomInt, randomLcg } from "d3-random";
import { expect, test } from "vitest";
import { UNLABELLED } from "../worker/unlabelled";
import {
  applyStep,
  applySteps,
  doneSteps,
  isUntouched,
  NO_CORRECTIONS,
  numbered,
  type Partition,
  partitionOf,
  redone,
  type Step,
  undone,
  withStep,
} from "./corrections";
import { readCorrections, writeCorrections } from "./storedCorrections";

/** Clusters 0, 1 and 2 have the colours 2, 0 and 1. */
const SOLVED = partitionOf({ labels: Uint16Array.of(2, 2, 0, 0, 0, 0, 1, 1, 1), colourIndices: [2, 0, 1] });
const SPLIT: Step = {
  kind: "split",
  cluster: 1,
  others: [Uint32Array.of(4, 5)],
  name: "b",
  verdict: "clear",
};
const merge = (...clusters: number[]): Step => ({ kind: "merge", clusters, names: clusters.map(String) });
const move = (points: number[], to?: number): Step => ({
  kind: "move",
  points: Uint32Array.from(points),
  ...(to !== undefined && { to, name: "" }),
});

const numbersOf = (partition: Partition): string => numbered(partition).join("");
const coloursOf = ({ clusters }: Partition): number[] => clusters.map(({ colour }) => colour);

test("the parts of a split take the cluster's place, and the others keep their colours", () => {
  const split = applyStep(SOLVED, SPLIT);
  expect([numbersOf(split), coloursOf(split)]).toEqual(["001122333", [2, 0, 3, 1]]);
  expect(split.clusters.map(({ origin }) => origin)).toEqual([undefined, SPLIT, SPLIT, undefined]);
  expect(numbersOf(SOLVED)).toBe("001111222");
});

test("a merged cluster has the first one's number and the largest one's colour", () => {
  const merged = applyStep(SOLVED, merge(2, 0));
  expect([numbersOf(merged), coloursOf(merged)]).toEqual(["001111000", [1, 0]]);
});

test("a move can make a cluster and can empty one, and marks the clusters that it changes", () => {
  const made = applyStep(SOLVED, move([2]));
  expect([numbersOf(made), made.clusters.map(isUntouched)]).toEqual([
    "003111222",
    [true, false, true, false],
  ]);
  expect(numbersOf(applyStep(made, move([0, 1], 3)))).toBe("222000111");
});

test("a node in no community stays in none", () => {
  const network = partitionOf({ labels: Uint16Array.of(0, 0, 1, UNLABELLED), colourIndices: [0, 1] });
  expect([...applySteps(network, [move([1, 3], 1), merge(0, 1)]).labels]).toEqual([1, 1, 1, UNLABELLED]);
});

test("undo and redo stop at the ends, and a new step replaces the undone ones", () => {
  const both = withStep(withStep(NO_CORRECTIONS, SPLIT), merge(0, 1));
  expect(redone(both)).toEqual(both);
  expect(doneSteps(undone(both))).toEqual([SPLIT]);
  expect(redone(redone(undone(undone(undone(both)))))).toEqual(both);
  expect(withStep(undone(both), move([0]))).toEqual({ steps: [SPLIT, move([0])], done: 2 });
});

test("after any steps, every number is used and every colour is one cluster's, also when stored", () => {
  const below = (limit: number): number => randomInt.source(source)(limit)();
  const source = randomLcg(7);
  for (const _ of range(100)) {
    let [partition, corrections] = [SOLVED, NO_CORRECTIONS];
    for (const _ of range(12)) {
      const k = partition.clusters.length;
      const [first, second, some] = [below(k), below(k), range(9).filter(() => below(3) === 0)];
      const others = [Uint32Array.from(some.filter((point) => numbered(partition)[point] === first))];
      const choices = [move(some), move(some, first), { ...SPLIT, cluster: first, others }];
      const step = first !== second && below(3) === 0 ? merge(first, second) : choices[below(3)];
      [partition, corrections] = [applyStep(partition, step), withStep(corrections, step)];
      expect([...new Set(numbered(partition))].sort()).toEqual(range(partition.clusters.length));
      expect(coloursOf(partition).sort()).toEqual([...new Set(partition.labels)].sort());
    }
    const json = JSON.parse(JSON.stringify(writeCorrections(undone(corrections))));
    expect(readCorrections(json, [...numbered(SOLVED)])).toEqual(undone(corrections));
  }
});

test.for([
  [/cluster 3, but there are only 3/, [merge(0, 3)], 1],
  [/point 9, but there are only 9/, [{ kind: "move", points: [9] }], 1],
  [/a split, a merge or a move with all/, [merge(1, 1)], 1],
  [/a split, a merge or a move with all/, [{ kind: "rename" }], 1],
  [/is "2", but must be from 0 to 1/, [merge(0, 1)], 2],
] as const)("stored corrections are rejected with %s", ([message, steps, done]) => {
  expect(() => readCorrections({ steps, done }, [...numbered(SOLVED)])).toThrow(message);
});
