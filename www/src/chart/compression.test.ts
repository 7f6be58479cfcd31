import { assert, expect, test } from "vitest";
import { compressionFor } from "./compression";
import { ticks } from "./ticks";

const even = Array.from({ length: 200 }, (_, at) => at / 2);

test("only an end with outliers is compressed, the order is kept, and ticks stand at their values", () => {
  const twoGroups = even.map((value, at) => value + 1000 * (at % 2));
  const manyInTurn = Array.from({ length: 8000 }, (_, at) => twoGroups[at % 200]);
  for (const values of [
    even,
    twoGroups,
    manyInTurn,
    [...even, 130],
    [...Array(99).fill(0), 1],
    [1, 2, 3, 1000],
  ])
    expect(compressionFor(Float64Array.from(values))).toBeUndefined();

  for (const far of [[400], [1e4, 1e12], [-5e3, 2e3, 3e3]]) {
    const values = Float64Array.from([...even, ...far]).sort();
    const compression = compressionFor(values);
    assert(compression);
    const places = values.map(compression.place);
    const domain: [number, number] = [places[0], places[places.length - 1]];
    expect(even.map(compression.place)).toEqual(even);
    expect(new Set(places).size).toBe(values.length);
    expect(places.toSorted()).toEqual(places);
    expect(domain[1] - domain[0]).toBeLessThan(140);
    expect(Number.isFinite(compression.linearRange[0])).toBe(far[0] < 0);
    const marks = ticks({ label: "", domain, compression }, 10);
    expect(marks.some(({ value }) => value > compression.linearRange[1])).toBe(true);
    for (const { value, text } of marks) expect(compression.place(Number(text))).toBeCloseTo(value, 6);
  }
});
