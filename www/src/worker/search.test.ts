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

test("a search covers numbers, and puts a cell that equals the text before a name that only holds it", () => {
  const rows = ["1", "2", "1042", "10420"];
  const search = new Search(rows, [
    ["71042", "1042", "7", ""],
    ["", "10", "$1,030", "42"],
  ]);
  expect(search.find("1042", rows.keys()).points).toEqual([2, 1, 3, 0]);
  expect(search.find("1,030", rows.keys(), "1030")).toEqual({ points: [2], best: [2] });
  // A match never runs from one cell into the next.
  expect(search.find("21", rows.keys()).points).toEqual([]);
  expect(search.find("42", [0, 3])).toEqual({ points: [3, 0], best: [3] });
});
