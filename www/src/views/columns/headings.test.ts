import { expect, test } from "vitest";
import type { Preview } from "../../worker/protocol";
import { headingsOf } from "./headings";

function headings(names: string[]): (name: string) => string {
  return headingsOf({ preview: { columns: names.map((name) => ({ name })) } as Preview });
}

const shown = (...names: string[]): string[] => names.map(headings(names));

const RATE = "Thinking of your last stay, how would you rate the following?";

test("questions that begin alike show the part that differs", () => {
  expect(shown("guest", `${RATE} - Bed`, `${RATE} - Breakfast buffet`, `${RATE} - Breakfast hours`)).toEqual([
    "guest",
    "Bed",
    "Breakfast buffet",
    "Breakfast hours",
  ]);
  expect(shown(`${RATE} [Bed]`, `${RATE} [Noise (at night)]`)).toEqual(["Bed", "Noise (at night)"]);
  expect(shown(`Q4_1 ${RATE}\n- Bed`, `Q4_2 ${RATE}\n- Noise`)).toEqual(["Q4_1 Bed", "Q4_2 Noise"]);
});

test("a cut within a phrase is marked", () => {
  expect(shown("How much did you like the bed in your room?", "How much did you like the view?")).toEqual([
    "…bed in your room?",
    "…view?",
  ]);
  expect(shown("mean_temperature_of_the_boiler_12", "mean_temperature_of_the_boiler_13")).toEqual([
    "…12",
    "…13",
  ]);
  expect(shown("meanTemperatureOfTheBoilerInlet", "meanTemperatureOfTheBoilerOutlet")).toEqual([
    "…Inlet",
    "…Outlet",
  ]);
  const stay = "请根据您最近一次入住本酒店的实际体验对下列各个方面进行评价：";
  expect(shown(`${stay}床铺`, `${stay}早餐`)).toEqual(["…床铺", "…早餐"]);
});

test("two questions with the same answers stay apart", () => {
  const grid = (...questions: string[]): string[] =>
    shown(...questions.flatMap((question) => [`${question} - Bed`, `${question} - Noise`]));
  expect(
    grid("How important to you is each of these?", "How satisfied were you with each of these?"),
  ).toEqual(["important…Bed", "important…Noise", "satisfied…Bed", "satisfied…Noise"]);
  expect(grid(`${RATE} In summer, at the seaside`, `${RATE} During winter, in the hills`)).toEqual([
    "…In summer, at…Bed",
    "…In summer, at…Noise",
    "…During winter,…Bed",
    "…During winter,…Noise",
  ]);
});

test("names that fit, that begin differently or that would be mistaken stay whole", () => {
  for (const names of [
    ["temperature at 9 am", "temperature at 3 pm"],
    [RATE, "Would you recommend this hotel to a friend of yours?"],
    ["", "???", "a"],
  ])
    expect(shown(...names)).toEqual(names);
  expect(shown("Bed", `${RATE} - Bed`, `${RATE} - Noise`)).toEqual(["Bed", `${RATE} - Bed`, "Noise"]);
  expect(new Set(shown(RATE, `${RATE} - Other`, `${RATE} - Other - Text`)).size).toBe(3);
});

test("a feature that was made from a column begins with the column's short name", () => {
  expect(headings([`${RATE} - Bed`, `${RATE} - Room`])(`${RATE} - Room=Suite`)).toBe("Room=Suite");
});
