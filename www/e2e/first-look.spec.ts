// A large table is shown before its first frame.
import { manyRows } from "./made";
import { expect, sample, test } from "./visitor";

test("a large table shows its points and an estimate before its run, and a small one does not", async ({
  page,
  visitor,
}) => {
  await visitor.visit();
  await page.evaluate(() => {
    window.looks = new Set();
    new MutationObserver(() => {
      const look = document.querySelector(".first-look canvas");
      if (look) window.looks.add(look.ariaLabel);
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  const looks = () => page.evaluate(() => [...window.looks]);
  await visitor.run(() => visitor.upload("flowers.csv", sample("iris")));
  expect(await looks()).toEqual([]);

  await visitor.run(() => visitor.upload("many.csv", manyRows));
  expect(await looks()).toEqual([
    expect.stringMatching(/^6,000 points, .* The clusters are being worked out\.$/),
    expect.stringMatching(/^6,000 points, .* first estimate from a sample/),
  ]);
  await expect(visitor.canvas("first-look")).toHaveCount(0);
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /groups of 2000, 2000, 2000/);
});

test.describe("on a connection that need not save data", () => {
  test.use({ savesData: false });

  test("an idle page gets a worker ready, which then takes the first file", async ({
    context,
    page,
    visitor,
  }) => {
    const [addresses, rehearsal] = [[], context.waitForEvent("request", (to) => /rehearsal/.test(to.url()))];
    await visitor.visit();
    await rehearsal;
    // One worker has the run, one has the resamples, and one waits for a file.
    await visitor.checked();
    await expect.poll(() => page.workers().length).toBe(3);
    await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^210 points/);

    context.on("request", (request) => addresses.push(request.url()));
    await visitor.run(() => visitor.upload("flowers.csv", sample("iris")));
    await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^150 points/);
    expect(addresses.filter((address) => /\.wasm|open-|storage-|ColumnStrip-/.test(address))).toEqual([]);
    await visitor.checked();
    await expect.poll(() => page.workers().length).toBe(2);
  });
});
