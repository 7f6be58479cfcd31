import { expect, test } from "vitest";
import { serviceWorker } from "../vite.config";

test("a change to the page alone makes a new service worker", () => {
  expect(serviceWorker("<p>one", ["a.js"])).not.toBe(serviceWorker("<p>two", ["a.js"]));
});
