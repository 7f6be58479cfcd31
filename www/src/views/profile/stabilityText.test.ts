import { expect, test } from "vitest";
import { formatStability, gradeOf, summariseStability } from "./stabilityText";

test("the number that is shown lies on the same side of each limit as the grade", () => {
  const shown = [1, 0.75, 0.7499, 0.6, 0.5999, 0.29].map((one) => `${gradeOf(one)} ${formatStability(one)}`);
  expect(shown.join()).toBe(
    "stable 1.00,stable 0.75,doubtful 0.74,doubtful 0.60,unstable 0.59,unstable 0.29",
  );
});

test("the summary counts the stable clusters", () => {
  expect(summariseStability([0.9, 0.8])).toMatch(/^Every cluster comes back/);
  expect(summariseStability([0.9, 0.7])).toMatch(/^Only 1 of 2 clusters comes back/);
  expect(summariseStability([0.9, 0.8, 0.1])).toMatch(/^Only 2 of 3 clusters come back/);
  expect(summariseStability([0.7, 0.1])).toMatch(/^No cluster comes back/);
});
