import { readFileSync } from "node:fs";
import { repository } from "./site.mjs";
import { column, expect, sample, shell, test } from "./visitor";

const fixture = (name: string) => readFileSync(repository(`www/e2e/fixtures/${name}`));

test("the address restores the same run", async ({ visitor, page }) => {
  await visitor.visit("data=blobs&size=200&noise=0.09&k=3&seed=7");
  await visitor.run(() => visitor.slider("Noise").press("ArrowRight"));
  await visitor.run(() => visitor.slider("λ").press("ArrowRight"));
  await expect(page).toHaveURL(/noise=0.095&.*lambda=.*seed=7/);
  const before = [await visitor.download("Download labels"), await visitor.numbers("objective")];
  await page.reload();
  await visitor.finished();
  expect([await visitor.download("Download labels"), await visitor.numbers("objective")]).toEqual(before);

  await visitor.run(() => visitor.upload("private.csv", sample("wine")));
  await expect(page).toHaveURL(visitor.address);
});

test("links and saved runs of version 1 still open", async ({ visitor, page }) => {
  await page.goto(visitor.address + String(fixture("version-1.link")).trim());
  await visitor.finished();
  await expect(visitor.field("Data")).toHaveValue("penguins");
  await expect(visitor.field("Penalty")).toHaveValue("scad");
  await expect(visitor.field("Role of body_mass_g")).toHaveValue("ignored");

  await visitor.run(() => visitor.upload("old.varsmooth", fixture("version-1.varsmooth")));
  await expect(visitor.field("λ value")).toHaveValue("0.002");
  await expect(page.locator(".remark")).toContainText("so it was solved again");
  expect((await visitor.labels()).join("")).toBe("000000111111");
});

test("a run saves with its data and opens again", async ({ visitor, page }) => {
  await visitor.visit();
  await visitor.run(() => visitor.upload("glass.csv", sample("glass")));
  await visitor.run(() => visitor.enter("k clusters", "6"));
  await visitor.run(() => visitor.enter("α value", "3"));
  const before = [await visitor.labels(), await visitor.numbers("objective")];
  await visitor.button("Keep and share…").click();
  const saved = await visitor.download("The run with its data");
  await page.goto("about:blank");
  await visitor.visit("data=moons&size=30&k=2");
  await visitor.run(() => visitor.upload("renamed.txt", saved));
  await expect(page.locator(".remark")).toHaveCount(0);
  expect([await visitor.labels(), await visitor.numbers("objective")]).toEqual(before);
});

test("a damaged link or file gets a message and leaves the work alone", async ({ visitor, page }) => {
  await visitor.visit("data=wine&k=3");
  const picture = await visitor.pixels("data");
  const saved = String(fixture("version-1.varsmooth"));
  const link = (fragment: string) => () => page.evaluate((hash) => location.assign(hash), fragment);
  const file = (content: string) => () => visitor.upload("run.varsmooth", content);
  const damages: [() => Promise<void>, RegExp][] = [
    [link("#v=2&data=iris"), /link.*version v is "2"/],

    [link("#v=1&data=iris&alpha=0.5"), /link.*alpha is 0.5/],

    [file(saved.slice(0, -20)), /table has \d+ bytes, but was saved with/],

    [file(saved.replace('"k":2', '"k":200')), /saved run.*k is 200/],
  ];
  for (const [act, text] of damages) {
    await act();
    await expect(visitor.alert).toHaveText(text);
    await expect(page).toHaveURL(/data=wine/);
    expect(await visitor.pixels("data")).toBe(picture);
  }
});

test("a first visit by a damaged link still gets a running sample", async ({ visitor }) => {
  await visitor.visit("data=wine&k=5000");
  await expect(visitor.alert).toContainText("k is 5000");
  await expect(visitor.field("Data")).toHaveValue("seeds");
});

test("the exports and the command line agree with the command", async ({ visitor }) => {
  const read = encodeURIComponent('{"missing":"drop","roles":[{"column":5,"role":"ignored"}]}');
  await visitor.visit(
    `data=penguins&k=3&method=scad&lambda=0.0002&beta=0.004&maxIterations=15&exact=true&read=${read}`,
  );
  await visitor.button("Keep and share…").click();
  const line = await visitor.field("Command line").inputValue();
  const report = JSON.parse(shell(`${line} --json`));

  const labels = String(await visitor.download("Labels with confidence"));
  expect(column(labels, "cluster")).toEqual(column(shell(line), "cluster"));
  expect(Number(column(labels, "confidence")[0])).toBeCloseTo(report.confidence[0], 2);
  const embedding = String(await visitor.download("Embedding"));
  expect(Math.hypot(...["u1", "u2", "u3"].map((name) => Number(column(embedding, name)[0])))).toBeCloseTo(
    1,
    5,
  );
  const objectives = column(String(await visitor.download("Trace")), "objective").map(Number);
  expect(objectives).toHaveLength(report.trace.length);
  expect(objectives.at(-1)).toBeCloseTo(report.objective, 4);
  expect(await visitor.download("The data alone")).toEqual(sample("penguins"));
});
