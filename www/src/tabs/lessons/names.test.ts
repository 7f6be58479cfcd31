import { expect, test } from "vitest";
import { readLessonView, writeLessonView } from "./names";

test("a link keeps the lesson's step, and a link without a step opens the first", () => {
  expect(writeLessonView({ name: "rings", step: 0 })).toBe("learn-rings");
  expect(readLessonView("learn-rings")).toEqual({ name: "rings", step: 0 });
  expect(readLessonView(writeLessonView({ name: "k", step: 1 }))).toEqual({ name: "k", step: 1 });
});

test.each(["run", "learn-", "learn-nothing", "learn-rings-0", "learn-rings-x"])("%s is no lesson", (view) => {
  expect(readLessonView(view)).toBeUndefined();
});
