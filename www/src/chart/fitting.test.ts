import { expect, test } from "vitest";
import { fitted, withoutOverlaps } from "./fitting";

test("a label that is too long gives way to a shorter one, and then loses its middle", () => {
  const within = (letters: number): string =>
    fitted(["principal axis", "first axis"], 10 * letters, ({ length }) => 10 * length);
  expect([14, 13, 7, 1].map(within)).toEqual(["principal axis", "first axis", "fir…xis", ""]);
});

test("of labels that overlap, the first is kept", () => {
  expect(withoutOverlaps([0, 9, 10, 25, 18, 35], (middle) => [middle, 10])).toEqual([0, 10, 25, 35]);
});
