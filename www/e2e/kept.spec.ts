// Names through changes, saved runs of version 2, and the table that the browser keeps.
import { readFileSync } from "node:fs";
import { isKept, names, pickK, reload, rename, takeAway } from "./explaining";
import { customers } from "./made";
import { repository } from "./site.mjs";
import { expect, test } from "./visitor";

const SMALL = "data=moons&size=30&k=2";
const SAVED = String(readFileSync(repository("www/e2e/fixtures/version-2.varsmooth")));

test("a name stays with its rows, and the kept table gives way to a link and is forgotten", async ({
  visitor,
  page,
}) => {
  await visitor.visit(`${SMALL}&view=clusters`);
  await rename(visitor, 1, "Lower moon");
  await page.reload();
  await expect(names(visitor).nth(1)).toHaveText("Lower moon");

  await visitor.run(() => visitor.upload("customers.csv", customers));
  const automatic = await names(visitor).allTextContents();
  expect(automatic).not.toContain("Lower moon");
  await rename(visitor, 1, "Students");
  await rename(visitor, 3, "Regulars");
  // Groups 1 and 2 merge, and group 3 gets another number.
  await pickK(visitor, 3);
  await expect(names(visitor)).toHaveText([/spending/i, /income/i, "Regulars"]);
  await visitor.run(() => visitor.button("Leave out Visits").click());
  await expect(visitor.button("Use Visits")).toBeFocused();
  await reload(visitor);
  await visitor.run(() => visitor.button("Use Visits").click());
  await pickK(visitor, 4);
  await expect(names(visitor)).toHaveText([automatic[0], "Students", automatic[2], "Regulars"]);
  await rename(visitor, 3, " ");
  await expect(names(visitor).last()).toHaveText(automatic[3]);

  await isKept(visitor);
  await page.goto("about:blank");
  await visitor.visit(SMALL);
  await expect(visitor.field("Data")).toHaveValue("moons");
  await expect(page.locator(".kept")).toContainText("This browser keeps customers.csv");
  await visitor.run(() => visitor.button("Open").click());
  await visitor.button("Forget").click();
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await expect(page.locator(".kept[aria-busy=false]")).toContainText("Forgotten");
  expect(
    (await page.context().storageState({ indexedDB: true })).origins.flatMap((origin) => [
      ...origin.localStorage,
      ...origin.indexedDB.flatMap(({ stores }) => stores.flatMap(({ records }) => records)),
    ]),
  ).toEqual([]);
});

test("a saved run of version 2 opens to its own labels, names and choices", async ({ visitor, page }) => {
  const remark = page.locator(".remark");
  await visitor.visit(`${SMALL}&view=clusters`);
  // Its labels put the sixth row on the far side, and it leaves out a column that today's reader would use.
  await visitor.run(() => visitor.upload("old.varsmooth", SAVED));
  await expect(remark).toContainText("These are the saved clusters");
  await expect(names(visitor)).toHaveText(["near the origin", "Far away"]);
  await expect(page.locator(".profile .members button")).toContainText(["5 points", "7 points"]);
  await expect(visitor.button("Use z")).toBeVisible();
  await expect(visitor.field("λ value")).toHaveValue("0.002");
  expect((await visitor.labels()).join("")).toBe("000001111111");

  const header = (file: string) => JSON.parse(file.slice(0, file.indexOf("\n")));
  const { chosen, labels, names: called, typed } = header(SAVED);
  expect(header(await takeAway(visitor, "The run with its data"))).toMatchObject({
    chosen,
    labels,
    names: called,
    typed,
  });

  await visitor.run(() => visitor.enter("λ value", "0.001"));
  await expect(remark).toHaveCount(0);
  await expect(names(visitor).last()).toHaveText("Far away");
  expect((await visitor.labels()).join("")).toBe("000000111111");

  await visitor.upload("bad.varsmooth", SAVED.replace('"labels":[0', '"labels":[2'));
  await expect(visitor.alert).toContainText(
    'entry 1 of labels is "2", but must be a cluster\'s number, from 0 to 1',
  );
  await visitor.run(() => visitor.upload("short.varsmooth", SAVED.replace('"labels":[0,', '"labels":[')));
  await expect(remark).toContainText(/do not fit the table.*11.*solved again/);
});

test("with storage corrupt, full or denied, all else works", async ({ visitor, page }) => {
  const rows = SAVED.slice(SAVED.indexOf("\n") + 1);
  await visitor.visit(SMALL);
  await visitor.run(() => visitor.upload("first.csv", rows));
  await isKept(visitor);
  await page.evaluate(async () => {
    const opening = indexedDB.open("varsmooth");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const writing = opening.result.transaction("kept", "readwrite");
    writing.objectStore("kept").put(new Blob(["x;y"]), "table");
    await new Promise((resolve) => (writing.oncomplete = resolve));
  });
  await reload(visitor);
  await expect(visitor.alert).toContainText("The table that was kept cannot be used: its table has 3 bytes");
  await expect(visitor.field("Data")).toHaveValue("seeds");

  const works = async (name: string) => {
    await visitor.run(() => visitor.upload(name, rows));
    await expect(page.locator(".kept")).toContainText("full or blocked");
    expect(await visitor.labels()).toHaveLength(12);
  };
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await works("second.csv");

  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  });
  await page.reload();
  await visitor.finished();
  await works("third.csv");
});

test("a table that the second release kept opens with its names", async ({ visitor, page }) => {
  const stored = JSON.parse(String(readFileSync(repository("www/e2e/fixtures/version-2.kept"))));
  await visitor.visit(SMALL);
  await page.evaluate(async ({ localStorage: items, records }) => {
    Object.assign(localStorage, items);
    const opening = indexedDB.open("varsmooth");
    opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const writing = opening.result.transaction("kept", "readwrite");
    for (const [key, value] of Object.entries({ ...records, table: new Blob([records.table]) }))
      writing.objectStore("kept").put(value, key);
    await new Promise((resolve) => (writing.oncomplete = resolve));
  }, stored);
  await page.goto("about:blank");
  await visitor.visit();
  await visitor.tab("Clusters");
  await expect(names(visitor)).toHaveText(["near the origin", "Far away"]);
  await rename(visitor, 0, "Close by");
  await reload(visitor);
  await expect(names(visitor)).toHaveText(["Close by", "Far away"]);
  expect((await visitor.labels()).join("")).toBe("000001111111");
});
