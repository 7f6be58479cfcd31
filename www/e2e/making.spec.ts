// The ways to make data.
import { expect, test } from "./visitor";

test("a generated shape is found, and follows its size control", async ({ visitor, page }) => {
  await visitor.visit();
  await expect(page.getByText(/Charytanowicz.*CC BY/)).toBeVisible();
  await visitor.run(() => visitor.field("Data").selectOption("moons"));
  const score = page.getByRole("row", { name: "MCP" }).getByRole("cell").first();
  expect(Number(await score.textContent())).toBeGreaterThan(0.9);
  await visitor.run(() => visitor.slider("Points").press("Home"));
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^30 points/);
});

test("points drawn by pointer and by keyboard are clustered", async ({ visitor, page }) => {
  await visitor.visit();
  await visitor.button("Draw…").click();
  const pad = page.getByRole("application");
  for (let dab = 0; dab < 8; dab++) await pad.click({ position: { x: 40, y: 40 } });
  for (let move = 0; move < 20; move++) await pad.press("ArrowRight");
  for (let dab = 0; dab < 5; dab++) await pad.press("Enter");
  await visitor.run(() => visitor.button("Cluster 54 points").click());
  await visitor.enter("k clusters", "2");
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^54 points.* 24, 30\./);
});
