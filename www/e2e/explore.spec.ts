// The picture and the members' table, by mouse, by keyboard and by touch.

import { expectAccessible } from "./explaining";
import { drag, explore, findRow, lasso, memberRows, onScreen, type Spot, selectedCount } from "./exploring";
import { column, expect, test, type Visitor } from "./visitor";

const MARKUP = "<img src=x onerror=alert(1)>";
const FORMULA = "=SUM(A1:A9)";
const ODD_NAMES = ["São Tomé", "São Tomé Norte", MARKUP, FORMULA];

/** Thirty towns in the west and thirty in the east, one of them with a vast rent, and one town of gaps. */
const TOWNS = [
  `town,east,rent,height,<b>age</b>,${FORMULA}`,
  ...Array.from({ length: 60 }, (_, row) => {
    const side = row % 2;
    const [east, height, age] = [7, 11, 13].map((prime) => 100 * side + ((row * prime) % 17));
    const rent = row === 59 ? 900_000 : 880 + 150 * side + ((row * 37) % 101);
    return `${ODD_NAMES[row] ?? `${side ? "Ost" : "West"}by ${row}`},${east},"$${rent.toLocaleString("en")}",${height},${age},${age + 1}`;
  }),
  "Nowhere,108,,,,",
].join("\n");

const drawnTexts = async (visitor: Visitor) => (await visitor.texts("data")).map(([text]) => text);

const magnification = async (visitor: Visitor) =>
  Number((await visitor.canvas("data").getAttribute("aria-label")).match(/Magnified ([\d.]+)/)?.[1] ?? 1);

test("by mouse: outliers, names, search, zoom, sort, lasso and export, and all text stays text", async ({
  visitor,
  page,
}) => {
  await visitor.recordTexts();
  await visitor.visit();
  await visitor.run(() => visitor.upload("towns.csv", TOWNS));
  await explore(visitor);
  const [rows, spot] = [memberRows(visitor), page.locator(".data .spot")];
  await visitor.button("Show").click();
  await visitor.field("Horizontal axis").selectOption("east");
  await visitor.field("Vertical axis").selectOption("rent");
  await page.keyboard.press("Escape");
  await expect(visitor.canvas("data")).toHaveAttribute(
    "aria-label",
    /rent against east.*1 row of mostly.*1 extreme point/,
  );
  // The ordinary rents get most of the height, and the far one is still there, by name.
  expect(await drawnTexts(visitor)).toEqual(expect.arrayContaining(["900", "1100", "Ostby 59"]));
  const heights = [];
  for (const row of [0, 5]) {
    await rows.nth(row).hover();
    heights.push((await spot.boundingBox()).y);
  }
  expect(heights[0] - heights[1]).toBeGreaterThan(250);

  await expect(await findRow(visitor, "SAO tome")).toContainText("São Tomé");
  await expect(page.locator(".listed")).toHaveText("2 of 61 rows");
  expect(await selectedCount(visitor)).toBe(1);
  await expect.poll(() => magnification(visitor)).toBeGreaterThan(1);
  await expect(await findRow(visitor, "nowhere")).toContainText("80%");
  await expect(rows.getByRole("img", { name: "mostly gaps" })).toHaveCount(1);
  await expect(await findRow(visitor, "<img")).toContainText(MARKUP);
  await rows.first().hover();
  const { x, y, width } = await spot.boundingBox();
  await page.mouse.move(x + width / 2, y + width / 2);
  await expect(page.locator(".tooltip")).toContainText(MARKUP);
  await expect(page.locator(".tooltip")).toContainText("<b>age</b>");
  await expect(page.locator(".stage :is(img, b)")).toHaveCount(0);

  // The wheel keeps the point under the pointer, and a drag takes the picture along.
  await page.mouse.wheel(0, -500);
  await page.mouse.wheel(0, -500);
  await expect.poll(() => magnification(visitor)).toBeGreaterThan(3);
  await drag(visitor, [
    [0.5, 0.5],
    [0.6, 0.5],
  ]);
  await rows.first().hover();
  const [from, to] = await onScreen(visitor, [
    [0.5, 0.5],
    [0.6, 0.5],
  ]);
  const now = await spot.boundingBox();
  expect(Math.hypot(now.x - x - (to.x - from.x), now.y - y)).toBeLessThan(3);

  await lasso(visitor);
  await expect(page.locator(".listed")).toHaveText("30 of 61 rows");
  await expectAccessible(page, { part: ".stage" });
  const csv = String(await visitor.download("Export the listed rows as CSV"));
  expect(column(csv, "town")).toEqual(column(TOWNS, "town").filter((_, row) => row % 2 === 0 && row < 60));
  expect(csv).toMatch(/,'=SUM\(A1:A9\),cluster,.*cluster_name/);

  await visitor.button("Clear the selection").click();
  // As text, $1,030 would come before $880.
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(300, 0));
  for (const first of ["São Tomé", "Ostby 59"]) {
    await page.getByRole("columnheader", { name: "rent" }).click();
    await expect(rows.first().locator(".of-name")).toHaveText(first);
  }
  await rows.nth(1).locator(".tick").click();
  await rows
    .nth(4)
    .locator(".of-name")
    .click({ modifiers: ["Shift"] });
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", / 4 selected/);
});

test("by keyboard: the drawing of a network, and a table of 5,000 columns", async ({ visitor, page }) => {
  await visitor.recordTexts();
  const edges = ["Åsa", "Bo"].flatMap((clan) =>
    Array.from(
      { length: 80 },
      (_, edge) => `${clan} ${edge % 20},${clan} ${((edge % 20) + 1 + Math.floor(edge / 20)) % 20}`,
    ),
  );
  const press = async (keys: string) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  await page.emulateMedia({ colorScheme: "dark" });
  await visitor.visit("data=iris&k=2&view=table");
  await visitor.start(() => visitor.upload("clans.csv", ["from,to", ...edges, "Åsa 0,Bo 0"].join("\n")));
  await visitor.run(() => visitor.field("The table holds").selectOption("edges"));
  await explore(visitor);
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^40 nodes, laid out by forces/);
  await expect
    .poll(async () => (await drawnTexts(visitor)).filter((text) => /^(Åsa|Bo) /.test(text)).length)
    .toBeGreaterThan(3);

  const iteration = await visitor.iteration();
  await page.locator(".data .pointer").focus();
  await press("+ + + +");
  expect(await magnification(visitor)).toBeGreaterThan(6);
  // Going through the points takes the view along, and panning leaves that point behind.
  await press("ArrowDown Enter");
  await expect(page.locator(".tooltip")).toContainText("Åsa 0");
  await expect(memberRows(visitor).first()).toHaveAttribute("aria-selected", "true");
  const across = async () => (await page.locator(".spot").boundingBox()).x;
  const [before, [middle]] = [await across(), await onScreen(visitor, [[0.5, 0.5]])];
  const inwards = before < middle.x ? "Right" : "Left";
  await press(`Shift+Arrow${inwards}`);
  await expect
    .poll(async () => ((await across()) - before) * (inwards === "Right" ? -1 : 1))
    .toBeGreaterThan(50);
  const [left, right, up, down] = ["Left", "Right", "Up", "Down"].map((way) =>
    `Arrow${way} `.repeat(way === "Left" || way === "Up" ? 10 : 20),
  );
  await press(`0 l ${left}${up}Space ${right}Space ${down}Space ${left}${left}Enter`);
  await expect.poll(() => selectedCount(visitor)).toBe(40);
  await press("Escape Escape");
  await expect.poll(() => selectedCount(visitor)).toBe(0);
  await expect(await findRow(visitor, "asa 7")).toContainText("Åsa 7");
  await expectAccessible(page, { part: ".stage" });
  expect(await visitor.iteration()).toBe(iteration);

  const line = (cell: (column: number) => unknown) =>
    Array.from({ length: 5000 }, (_, column) => cell(column)).join();
  const wide = Array.from(
    { length: 40 },
    (_, row) => `r${row},${line((gene) => ((row * 7 + gene) % 41) + 100 * (row % 2))}`,
  );
  await visitor.run(() =>
    visitor.upload("wide.csv", [`id,${line((gene) => `c${gene}`)}`, ...wide].join("\n")),
  );
  await expect(page.locator(".listed")).toHaveText("40 rows");
  expect(await selectedCount(visitor)).toBe(0);
  await page.getByRole("grid").focus();
  await press("Control+ArrowRight Enter Enter");
  const last = wide.map((row) => Number(row.split(",").at(-1))).sort((a, b) => b - a);
  await expect(page.getByRole("columnheader", { name: "c4999" })).toHaveAttribute("aria-sort", "descending");
  await expect(memberRows(visitor).first().locator("td").last()).toHaveText(String(last[0]));
  await press("End Space Shift+ArrowUp Shift+ArrowUp");
  await expect(memberRows(visitor).last().locator("td").last()).toHaveText(String(last.at(-1)));
  expect(await selectedCount(visitor)).toBe(3);
  expect(await page.locator(".grid td").count()).toBeLessThan(500);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("two fingers zoom and one draws the lasso, but else the page scrolls", async ({
    visitor,
    page,
    context,
  }) => {
    const device = await context.newCDPSession(page);
    /** Each finger goes along its own spots. */
    const touch = async (...fingers: Spot[][]) => {
      const paths = await Promise.all(fingers.map((spots) => onScreen(visitor, spots)));
      for (const step of paths[0].keys()) {
        const touchPoints = paths.map((path, id) => ({ ...path[step], id }));
        await device.send("Input.dispatchTouchEvent", {
          type: step ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const scrolled = () => page.evaluate(() => scrollY);
    await visitor.visit("data=iris&k=2&view=explore");
    await explore(visitor);
    const steps = [0, 1, 2, 3, 4];
    await touch(
      steps.map((step) => [0.5, 0.45 - 0.05 * step]),
      steps.map((step) => [0.5, 0.55 + 0.05 * step]),
    );
    await expect.poll(() => magnification(visitor)).toBeCloseTo(5, 0);
    await visitor.button("Show all points").tap();

    await visitor.button("Lasso").tap();
    await touch([
      [0.02, 0.98],
      [0.02, 0.5],
      [0.02, 0.02],
      [0.42, 0.02],
      [0.42, 0.98],
    ]);
    await expect.poll(() => selectedCount(visitor)).toBe(50);
    expect(await scrolled()).toBe(0);

    const [middle] = await onScreen(visitor, [[0.5, 0.5]]);
    await page.mouse.move(middle.x, middle.y);
    await page.mouse.wheel(0, 30);
    await expect.poll(scrolled).toBe(30);
    await touch(steps.map((step) => [0.5, 0.8 - 0.1 * step]));
    await expect.poll(scrolled).toBeGreaterThan(60);
    expect([await magnification(visitor), await selectedCount(visitor)]).toEqual([1, 50]);
  });
});
