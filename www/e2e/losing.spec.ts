// No work is lost to a reload, a second tab, Back and Forward, or a file that is refused.
import { readFileSync } from "node:fs";
import { isKept, names, reload, rename } from "./explaining";
import { repository } from "./site.mjs";
import { column, expect, test, Visitor } from "./visitor";

const fixture = (name: string) => readFileSync(repository(`www/e2e/fixtures/${name}`));

const SMALL = "data=moons&size=30&k=2&view=clusters";
/** Three groups of twelve shops. The number of a shop's till is a feature like any other. */
const SHOPS = [
  "shop,floor,staff,till",
  ...Array.from({ length: 36 }, (_, row) => {
    const cells = [7, 11].map((prime) => 100 * (row % 3) + ((row * prime) % 17));
    return `Shop ${"abc"[row % 3]}${row},${cells},${52_000 + 300 * (row % 3) + ((row * 13) % 37)}.5`;
  }),
].join("\n");

async function openShops(visitor: Visitor) {
  await visitor.visit(SMALL);
  await visitor.run(() => visitor.upload("shops.csv", SHOPS));
  await isKept(visitor);
}

async function secondTab({ page, address }: Visitor) {
  const other = new Visitor(await page.context().newPage(), address);
  await other.visit();
  await other.tab("Clusters");
  return other;
}

const choose = (visitor: Visitor, data: string) =>
  visitor.run(() => visitor.field("Data").selectOption(data));

test("a name survives opening the same file again", async ({ visitor }) => {
  await openShops(visitor);
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await rename(visitor, 1, "Large");
  await visitor.run(() => visitor.upload("shops (1).csv", SHOPS));
  await reload(visitor);
  await expect(names(visitor).last()).toHaveText("Large");
  await expect(visitor.field("k clusters")).toHaveValue("2");
});

test("the kept table and the open one are one entry, with one set of names", async ({ visitor, page }) => {
  await openShops(visitor);
  await choose(visitor, "iris");
  await visitor.run(() => visitor.button("Open").click());
  await rename(visitor, 0, "Small");
  await expect(page.getByRole("option", { name: "shops.csv" })).toHaveCount(1);
  await choose(visitor, "iris");
  await visitor.run(() => visitor.field("Data").selectOption({ label: "shops.csv" }));
  await reload(visitor);
  await expect(names(visitor).first()).toHaveText("Small");
});

test("two tabs share their names", async ({ visitor }) => {
  await openShops(visitor);
  const other = await secondTab(visitor);
  await rename(visitor, 0, "Small");
  await expect(names(other).first()).toHaveText("Small");
  await rename(other, 2, "Large");
  await reload(visitor);
  await expect(names(visitor)).toHaveText(["Small", /./, "Large"]);
});

test("a table that one tab has forgotten is not stored by another", async ({ visitor, context }) => {
  await openShops(visitor);
  const other = await secondTab(visitor);
  await isKept(other);
  await visitor.button("Forget").click();
  await expect(other.page.locator(".kept")).toContainText("Forgotten");
  await rename(other, 0, "Small");
  await other.run(() => other.enter("k clusters", "2"));
  for (const { page } of [visitor, other]) await page.locator(".kept[aria-busy=false]").waitFor();
  const { origins } = await context.storageState({ indexedDB: true });
  const records = origins.flatMap(({ indexedDB }) => indexedDB.flatMap(({ stores }) => stores[0].records));
  expect([origins.flatMap(({ localStorage }) => localStorage), records]).toEqual([[], []]);

  await other.button("Keep").click();
  await isKept(other);
  await reload(visitor);
  await expect(names(visitor).first()).toHaveText("Small");
});

test("a sample keeps its names and settings while another is shown", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=2&view=clusters");
  await rename(visitor, 1, "Large flowers");
  await choose(visitor, "wine");
  await page.reload();
  await visitor.finished();
  await choose(visitor, "iris");
  await expect(names(visitor).last()).toHaveText("Large flowers");
});

test("each sheet has its own reading, names and files, and an empty one leaves the menu whole", async ({
  visitor,
  page,
}) => {
  const pick = async (sheet: string) => {
    await visitor.tab("Table");
    await visitor.run(() => visitor.field("Sheet").selectOption(sheet));
    await visitor.tab("Clusters");
  };
  await visitor.visit("data=moons&size=30&k=2&view=table");
  await visitor.run(() => visitor.upload("park.xlsx", fixture("three-sheets.xlsx")));
  await visitor.run(() => visitor.enter("Header line (0: none)", "3"));
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await visitor.tab("Clusters");
  await rename(visitor, 1, "Old trees");

  await pick("Ponds");
  await expect(page.getByRole("region", { name: "What was used" })).toContainText("sheet Ponds");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    visitor.button("Download labels").click(),
  ]);
  expect(file.suggestedFilename()).toBe("park-Ponds-labels.csv");
  expect(column(String(readFileSync(await file.path())), "pond")).toHaveLength(24);
  await reload(visitor);

  await visitor.tab("Table");
  await visitor.field("Sheet").selectOption("Blank");
  await expect(visitor.alert).toContainText("park.xlsx (Blank) cannot be used");
  await expect(visitor.field("Sheet").getByRole("option")).toHaveText(["Auto", "Trees", "Ponds", "Blank"]);
  await pick("Trees");
  await expect(names(visitor).last()).toHaveText("Old trees");
});

test("a refused file leaves the work in progress alone", async ({ visitor, page, context }) => {
  await visitor.visit(SMALL);
  // The sample is held back, so that its run is still being worked on for as long as the test needs.
  let release: (value?: unknown) => void;
  const released = new Promise((resolve) => (release = resolve));
  await context.route("**/wine*.csv", (route) =>
    released.then(() => route.continue().catch(() => undefined)),
  );
  await visitor.field("Data").selectOption("wine");
  await visitor.enter("k clusters", "5");
  await visitor.upload("paper.pdf", "%PDF-1.7\n1 0 obj\n");
  await expect(visitor.alert).toContainText("paper.pdf cannot be used");
  // This one can be read, and is refused only when it is to be clustered.
  await visitor.upload("one.csv", "x,y\n1,2\n");
  await expect(visitor.alert).toContainText("one.csv cannot be used");

  await visitor.button("Keep and share…").click();
  await expect(visitor.field("Link")).toHaveValue(/data=wine&k=5/);
  await expect(visitor.field("Command line")).toHaveValue(/wine.csv -k 5/);
  await visitor.button("Save a report").click();
  await expect(page.getByRole("dialog")).toContainText("saved as soon as the run on wine.csv has finished");
  const [report] = await Promise.all([page.waitForEvent("download"), release()]);
  expect(String(readFileSync(await report.path()))).toContain("5 clusters in wine.csv");
});

test("quick steps through the history leave every link as it was", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3");
  await expect(page).toHaveURL(/start=spectral/);
  for (const link of ["wine&view=table", "zoo&view=run"]) {
    await visitor.start(() => page.goto(`${visitor.address}#v=1&k=3&data=${link}`));
    await expect(page).toHaveURL(/start=spectral/);
  }
  // The second step back comes before the run of the first has been shown.
  await page.context().route("**/wine*.csv", () => undefined);
  await page.goBack();
  await page.locator(".notice.busy").waitFor();
  await visitor.run(() => page.goBack());
  await expect(visitor.field("Data")).toHaveValue("iris");
  await page.context().unroute("**/wine*.csv");
  for (const data of ["wine", "zoo"]) {
    await visitor.run(() => page.goForward());
    await expect(visitor.field("Data")).toHaveValue(data);
    await expect(page).toHaveURL(new RegExp(`data=${data}`));
  }
});

test("Back returns to your table from a link and from a chosen sample", async ({ visitor, page }) => {
  const shown = page.locator("option:checked").first();
  await openShops(visitor);
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await visitor.run(() => page.goto(`${visitor.address}#v=1&data=iris&k=3`));
  await visitor.run(() => page.goBack());
  await expect(shown).toHaveText("shops.csv");
  await isKept(visitor);
  await choose(visitor, "zoo");
  await page.reload();
  await visitor.finished();
  await visitor.run(() => page.goBack());
  await expect(shown).toHaveText("shops.csv");
  await expect(visitor.field("k clusters")).toHaveValue("2");
  await expect(names(visitor)).toHaveCount(2);
  await visitor.run(() => page.goBack());
  await expect(visitor.field("Data")).toHaveValue("moons");
});

test("there is a way back to your run from the runs of two lessons, whose labels can be saved", async ({
  visitor,
  page,
}) => {
  const tryIt = async () => {
    await page.getByRole("button", { name: "Try it yourself" }).first().click();
    await visitor.button("Back to iris.csv").waitFor();
    await visitor.finished();
  };
  await visitor.visit("data=iris&k=5");
  await visitor.run(() => visitor.tab("Lessons"));
  expect(await visitor.results("x")).not.toHaveLength(150);
  await tryIt();
  await visitor.run(() => visitor.tab("Lessons"));
  await visitor.run(() => page.getByRole("list", { name: "Lessons" }).getByRole("button").nth(1).click());
  await tryIt();
  await visitor.run(() => visitor.button("Back to iris.csv").click());
  await expect(visitor.field("k clusters")).toHaveValue("5");
});

test("left-out columns stay out when the encoding is set", async ({ visitor }) => {
  await openShops(visitor);
  await visitor.run(() => visitor.button("Leave out staff").click());
  await visitor.tab("Table");
  await visitor.run(() => visitor.field("Encoding").selectOption("UTF-8"));
  await visitor.run(() => visitor.field("Separator").selectOption("comma"));
  await expect(visitor.field("Role of staff")).toHaveValue("ignored");
});

test("pasted text that is refused can be corrected", async ({ visitor, page }) => {
  const box = page.getByRole("dialog").getByRole("textbox");
  await visitor.visit(SMALL);
  await visitor.button("Paste…").click();
  await box.fill("x,y\n1,2");
  await visitor.button("Cluster these cells").click();
  await expect(visitor.alert).toContainText("pasted.csv cannot be used");
  await visitor.button("Paste…").click();
  await expect(box).toHaveValue("x,y\n1,2");
  await box.fill(SHOPS);
  await visitor.run(() => visitor.button("Cluster these cells").click());
  await visitor.button("Paste…").click();
  await expect(box).toHaveValue("");
});

test("the members table finds a number, and exports the rows that it lists", async ({ visitor, page }) => {
  const exported = async () =>
    column(String(await visitor.download("Export the listed rows as CSV")), "shop");
  await openShops(visitor);
  await page.locator(".profile .members button").first().click();
  await expect(page.locator(".listed")).toHaveText("12 of 36 rows");
  await visitor.field("List the cluster").selectOption({ index: 2 });
  expect(await exported()).toEqual(column(SHOPS, "shop").filter((name) => name.includes(" b")));
  await visitor.field("List the cluster").selectOption("");
  await visitor.field("Search the rows").fill(column(SHOPS, "till")[17]);
  expect(await exported()).toEqual(["Shop c17"]);
});

test("the visitor picks one of the tables of a zip file, and can change to the other", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=moons&size=30&k=2");
  await visitor.upload("park.zip", fixture("two-tables.zip"));
  await visitor.run(() => page.getByRole("dialog").getByRole("button", { name: "ponds.csv" }).click());
  expect(await visitor.results("pond")).toHaveLength(24);
  await reload(visitor);
  await visitor.button("Choose another").click();
  await visitor.run(() => visitor.field("Sheet").selectOption("trees.csv"));
  expect(await visitor.results("tree")).toHaveLength(36);
});
