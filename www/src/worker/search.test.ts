import { expect, test } from "vitest";
import { Search } from "./search";

test("a search ignores case and accents, and puts names before other cells", () => {
  const names = [
    "Nigeria",
    "Großenhain",
    "Łódź",
    "Côte d’Ivoire",
    "Upper Niger",
    "Niger",
    "ΟΔΟΣ",
    "İzmir",
    "東京都",
  ];
  const notes = ["", "female", "Male", "by the\nNiger", "", "", "male ", "", ""];
  const search = new Search(names, [notes]);
  const find = (text: string) => search.find(text, names.keys());
  const firsts = ["grossen", "LODZ", "cote  d'iv", "οδος", "izmir", "京"].map((text) => find(text).points);
  expect(firsts).toEqual([[1], [2], [3], [6], [7], [8]]);
  expect(find("niger")).toEqual({ points: [5, 0, 4, 3], best: [5] });
  expect(find("male")).toEqual({ points: [2, 6, 1], best: [2, 6] });
  expect(find(".*").points).toEqual([]);
});
