import { beforeEach, expect, test, vi } from "vitest";
import { identify } from "../job/identity";
import type { Format } from "./keptWork";

const TEXT: Format<string> = {
  empty: "",
  write: (text) => text,
  read(json) {
    if (typeof json !== "string") throw new Error("not text");
    return json;
  },
};
const QUOTA = 1000;

let items: Record<string, string>;

beforeEach(() => {
  items = Object.create({
    getItem: (key: string) => items[key] ?? null,
    removeItem: (key: string) => delete items[key],
    setItem(key: string, text: string) {
      if (Object.values(items).join("").length + text.length > QUOTA)
        throw new DOMException("full", "QuotaExceededError");
      items[key] = text;
    },
  });
  vi.stubGlobal("localStorage", items);
});

/** The module as another tab, or the page after a reload, has it. */
function newTab(): Promise<typeof import("./keptWork")> {
  vi.resetModules();
  return import("./keptWork");
}

test("work is read again by a later visit, and a damaged or newer record counts as none", async () => {
  (await newTab()).keptSignal("a", "note", TEXT).value = "kept";
  const read = async (): Promise<string> => (await newTab()).keptSignal("a", "note", TEXT).value;
  expect(await read()).toBe("kept");
  const [[key, text]] = Object.entries(items);
  for (const damaged of [text.slice(0, -3), text.replace('"kept"', "7"), text.replace(":1,", ":2,")]) {
    items[key] = damaged;
    expect(await read()).toBe("");
  }
});

test("full storage drops the oldest other table, and reports work that still does not fit", async () => {
  const { keptSignal, refusedWork } = await newTab();
  const tables = (): string[] => Object.keys(items).map((key) => key.split(" ")[1]);
  for (const [time, table] of ["b", "a", "c"].entries()) {
    vi.setSystemTime(time);
    keptSignal(table, "note", TEXT).value = "x".repeat(400);
  }
  expect([tables(), refusedWork.value.size]).toEqual([["a", "c"], 0]);
  keptSignal("c", "note", TEXT).value = "x".repeat(QUOTA);
  expect([tables(), [...refusedWork.value.values()]]).toEqual([["a"], ["c"]]);
});

test("files have the same identity exactly when they have the same content", async () => {
  const text = "x,y\n1,2\n3,4\n5,6";
  const changed = Array.from(text, (_, at) => `${text.slice(0, at)}#${text.slice(at + 1)}`);
  const texts = [text, "x,y\n3,4\n1,2\n5,6", `${text}\0`, ...changed];
  const ids = await Promise.all(texts.map((one) => identify(new Blob([one]))));
  expect(new Set(ids).size).toBe(texts.length);
  expect(await identify(new Blob([text.slice(0, 5), text.slice(5)]))).toBe(ids[0]);
});
