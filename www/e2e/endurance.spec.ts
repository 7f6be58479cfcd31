import { expect, sample, test } from "./visitor";

test("after 200 slider moves and 20 uploads, memory has stopped growing and no stale frame was drawn @long", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=wine&k=3");
  const memory = async () => Number(await page.locator("[data-bytes]").getAttribute("data-bytes"));

  /** Moves λ there and back, one notch a frame. Gives the values asked for, and every frame drawn. */
  const drag = () =>
    visitor.slider("λ").evaluate(async (slider: HTMLInputElement) => {
      const { dataset } = document.querySelector(".stage") as HTMLElement;
      const [asked, drawn] = [[], []];
      const observer = new MutationObserver(() => drawn.push({ ...dataset }));
      observer.observe(document.querySelector(".stage"), { attributes: true });
      for (let move = 0; move < 100; move++) {
        slider.value = String(-2 + 0.05 * (move < 60 ? move : 120 - move));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
        asked.push(Number(slider.getAttribute("aria-valuetext")));
      }
      while (Number(dataset.lambda) !== asked.at(-1)) await new Promise(requestAnimationFrame);
      observer.disconnect();
      return { asked, drawn };
    });

  const sizes = [];
  for (let round = 0; round < 2; round++) {
    const { asked, drawn } = await drag();
    await visitor.finished();
    await expect(visitor.stage).toHaveAttribute("data-lambda", String(asked.at(-1)));
    let [move, run] = [0, 0];
    for (const frame of drawn) {
      expect(Number(frame.run)).toBeGreaterThanOrEqual(run);
      run = Number(frame.run);
      move = asked.indexOf(Number(frame.lambda), move);
      expect(move).not.toBe(-1);
    }
    sizes.push(await memory());
  }
  // Which runs are cut short differs from round to round, and so does the longest history; a leak would double.
  expect(sizes[1]).toBeLessThan(1.25 * sizes[0]);

  const afterUploads = [];
  for (let upload = 0; upload < 20; upload++) {
    const name = upload % 2 ? "seeds" : "iris";
    await visitor.run(() => visitor.upload(`${name}.csv`, sample(name)));
    await expect(visitor.canvas("data")).toHaveAttribute(
      "aria-label",
      upload % 2 ? /^210 points/ : /^150 points/,
    );
    afterUploads.push(await memory());
  }
  expect(Math.max(...afterUploads.slice(10))).toBeLessThan(1.25 * Math.max(...afterUploads.slice(0, 10)));
  // One worker has the run, and one has the resamples.
  await visitor.checked();
  await expect.poll(() => page.workers().length).toBe(2);
});

test("when the worker dies, the page says so and recovers with the data intact", async ({
  visitor,
  page,
}) => {
  await visitor.visit();
  await visitor.run(() => visitor.upload("wine.csv", sample("wine")));
  const labels = await visitor.labels();
  const deaths = [
    () => setTimeout(() => close(), 50),
    () =>
      setTimeout(() => {
        throw new Error("out of luck");
      }, 50),
  ];
  for (const death of deaths) {
    // One worker has the run, and one has the resamples.
    await visitor.checked();
    await expect.poll(() => page.workers().length).toBe(2);
    await visitor.run(() => page.workers()[0].evaluate(death));
    await expect(visitor.alert).toContainText("started again. Your data is intact");
    expect(await visitor.labels()).toEqual(labels);
    await visitor.button("Dismiss").click();
  }
});

test("100,000 points show progress at once, and a cancel at any stage loses nothing @long", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=iris&k=3");
  const picture = await visitor.pixels("data");
  for (const [link, stage] of [
    ["data=blobs&size=100000&k=3", /./],
    ["data=letter&k=26", /trying graphs/],
  ] as const) {
    const waited = await page.evaluate(async (link) => {
      const asked = performance.now();
      location.assign(`#v=1&${link}`);
      while (!document.querySelector(".busy progress")) await new Promise(requestAnimationFrame);
      return performance.now() - asked;
    }, link);
    expect(waited).toBeLessThan(1000);
    await page.waitForFunction(
      (stage) => stage.test(document.querySelector(".busy label").textContent),
      stage,
    );
    await visitor.button("Cancel").click();
    await expect(visitor.field("Data")).toHaveValue("iris");
    expect(await visitor.pixels("data")).toBe(picture);
    // One worker has the run, and one has the resamples.
    await visitor.checked();
    await expect.poll(() => page.workers().length).toBe(2);
  }
  await visitor.run(() => visitor.slider("λ").press("ArrowRight"));
});

test("100,000 points are all solved and drawn, within the budget of memory @long", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=rings&size=100000&noise=0.04&k=2");
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^100,000 points.* 65000, 35000\./);
  await expect(page.locator(".formula")).toContainText("sampled penalty");
  expect(Number(await page.locator("[data-bytes]").getAttribute("data-bytes"))).toBeLessThan(300e6);
});
