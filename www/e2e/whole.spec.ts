// The whole way, from an upload to a reload, on three kinds of table.
import type { Page } from "@playwright/test";
import { expectAccessible, names, pickK, reload, rename, takeAway } from "./explaining";
import { findRow, lasso, selectedCount } from "./exploring";
import { countries, customers, MARKUP, survey } from "./made";
import { expect, test, type Visitor } from "./visitor";

interface Way {
  csv: string;
  groups: number;
  /** The suggested k, and another at which the first planted group stays whole. */
  ks: [number, number];
  /** The first column, which row names, and the name of one. */
  id: [string, string];
  name: string;
  /** The name as a CSV file holds it. */
  cell: string;
  /** What only this table shows on the Clusters tab, and in the report. */
  look(visitor: Visitor): Promise<void>;
  read(report: Page): Promise<void>;
}

const WAYS: Record<string, Way> = {
  customers: {
    csv: customers,
    groups: 4,
    ks: [4, 3],
    id: ["CustomerID", "C1042"],
    name: 'Savers, "careful"',
    cell: '"Savers, ""careful"""',
    async look({ page, field }) {
      const first = page.locator(".profile").first();
      await expect(first.locator(".name")).toHaveText(/low spending/i);
      await expect(first).toContainText(/Card: Gold\s*[789]\d% against [23]\d% overall/);
      await expect(page.locator(".profiles")).not.toContainText("Gender");

      const spendings = customers
        .split("\n")
        .flatMap((row, n) => (n % 4 === 1 ? Number(row.split(",")[4]) : []));
      const mean = (spendings.reduce((sum, value) => sum + value) / spendings.length).toFixed(1);
      await page.locator(".heat").getByRole("row", { name: "Spending" }).getByRole("cell").first().hover();
      await expect(page.locator(".cell-readout")).toContainText(`Spending: ${mean}, against`);

      await expect(page.getByText(/true classes|ARI/)).toHaveCount(0);
      await field("Compare with").selectOption("Gender");
      await expect(page.locator(".confusion")).toContainText(
        /Female.*ARI -?0\.0\d\d: little or no agreement/,
      );
    },
    async read(report) {
      await expect(report.getByRole("row", { name: /^Left out/ })).toContainText(/CustomerID.*Gender, Card/);
      expect(String(await report.pdf({ format: "Letter" })).match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
    },
  },
  survey: {
    csv: survey,
    groups: 3,
    ks: [3, 4],
    id: ["Respondent ID", "R177"],
    name: `=${MARKUP}</title></style><script>alert(2)</script>`,
    cell: `'=${MARKUP}</title></style><script>alert(2)</script>`,
    async look({ page }) {
      await expect(page.locator(".profile").first()).toContainText(
        /Works from home: Yes\s*100% against 33% overall/,
      );
      await expect(page.locator(".heat")).toContainText(MARKUP);
      await expectAccessible(page);
    },
    async read(report) {
      await expect(report.getByRole("row", { name: "Used" })).toContainText(MARKUP);
      await expectAccessible(report);
    },
  },
  countries: {
    csv: countries,
    groups: 3,
    ks: [3, 2],
    id: ["Country", "Portugal"],
    name: "Rich and old",
    cell: "Rich and old",
    async look({ page }) {
      await expect(page.locator(".profile").first()).toContainText(
        /High Income per head\s*\d\d,\d{3} against/,
      );
      await expect(page.locator(".typical").first()).toHaveText(/^Typical: [A-Z][a-z]+/);
    },
    read: (report) => expect(report.getByRole("row", { name: "Notes" })).toContainText(/gaps/),
  },
};

for (const [kind, { csv, groups, ks, id, name, cell, look, read }] of Object.entries(WAYS)) {
  test(`${kind}.csv is explained, named, exported and kept`, async ({ visitor, page, context }) => {
    const rows = csv.split("\n").length - 1;
    await visitor.visit("data=moons&size=30&k=2");
    await visitor.run(() => visitor.upload(`${kind}.csv`, csv));
    const used = page.getByRole("region", { name: "What was used" });
    await expect(used).toContainText("This data has clear groups");
    await expect(used.getByRole("list", { name: "Left out" })).toContainText(`${id[0]}row names`);
    await expect(visitor.field("k clusters")).toHaveValue(String(ks[0]));

    await expect(await findRow(visitor, id[1])).toContainText(id[1]);
    await lasso(visitor);
    await expect.poll(() => selectedCount(visitor)).toBeGreaterThan(1);

    await visitor.tab("Clusters");
    await look(visitor);
    await rename(visitor, 0, name);
    await pickK(visitor, ks[1]);
    await expect(names(visitor)).toHaveCount(ks[1]);
    await expect(names(visitor).first()).toHaveText(name);
    await expect(page.locator("main :is(img, script)")).toHaveCount(0);
    const shown = await names(visitor).allTextContents();

    const labels = String(await visitor.download("Download labels"));
    const named = labels
      .split(/\r?\n/)
      .flatMap((line, n) => (line.endsWith(`,${cell}`) ? [(n - 1) % groups] : []));
    expect(named).toEqual(Array(rows / groups).fill(0));
    expect(labels).not.toMatch(/(^|,)"?=/m);

    const report = await context.newPage();
    await report.setContent(await takeAway(visitor, "Save a report"));
    await expect(report.locator(".profile h3")).toContainText(shown);
    await expect(report.locator("code")).toContainText(`varsmooth cluster ${kind}.csv`);
    await expect(report.locator("img, script")).toHaveCount(1);
    expect(
      await report.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth),
    ).toBeGreaterThan(0);
    await read(report);
    await report.close();

    await reload(visitor);
    await expect(names(visitor)).toHaveText(shown);
    expect(String(await visitor.download("Download labels"))).toBe(labels);
  });
}
