// The main path.
import { column, expect, sample, shell, test } from "./visitor";

test("an upload is clustered step by step, follows each slider, and gives the command's labels", async ({
  visitor,
}) => {
  await visitor.visit();
  await expect(visitor.page.getByText("Your data never leaves this browser.")).toBeVisible();
  await visitor.run(() => visitor.upload("breast_cancer.csv", sample("breast_cancer")));
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^569 points/);
  expect(await visitor.labels()).toEqual(
    column(shell("varsmooth cluster breast_cancer.csv --start random"), "cluster"),
  );

  await visitor.field("Playback speed").selectOption("10");
  await visitor.start(() => visitor.enter("k clusters", "3"));
  await visitor.page.evaluate(() => {
    const stage = document.querySelector(".stage") as HTMLElement;
    window.seen = new Set();
    new MutationObserver(() => window.seen.add(stage.dataset.iteration)).observe(stage, { attributes: true });
  });
  // This is the suggested k, so it is left open again.
  await visitor.start(() => visitor.enter("k clusters", "2"));
  await expect.poll(() => visitor.page.evaluate(() => window.seen.size)).toBeGreaterThan(3);
  await visitor.field("Playback speed").selectOption("full");
  await visitor.finished();
  const [first, last] = await visitor.numbers("objective");
  expect(last).toBeLessThan(first);

  for (const symbol of ["λ", "β", "α"]) {
    const value = await visitor.field(`${symbol} value`).inputValue();
    const curve = await visitor.numbers("objective");
    await visitor.run(() => visitor.slider(symbol).press("PageUp"));
    await expect(visitor.field(`${symbol} value`)).not.toHaveValue(value);
    expect(await visitor.numbers("objective")).not.toEqual(curve);
  }

  const [lambda, beta, alpha] = await Promise.all(
    ["λ", "β", "α"].map((symbol) => visitor.field(`${symbol} value`).inputValue()),
  );
  const command = `varsmooth cluster breast_cancer.csv --start random --lambda ${lambda} --beta ${beta} --alpha ${alpha}`;
  expect(await visitor.labels()).toEqual(column(shell(command), "cluster"));
});
