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

test("a drawing keeps its proportions, and is continued under another name after a reload", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=iris&k=3");
  await visitor.button("Draw…").click();
  const { x, y } = await page.getByRole("application").boundingBox();
  for (let step = 0; step <= 40; step++) {
    await page.mouse.move(x + 250 + 140 * Math.cos(step / 6), y + 180 + 140 * Math.sin(step / 6));
    if (!step) await page.mouse.down();
  }
  await page.mouse.up();
  await visitor.run(() => visitor.button("Cluster 123 points").click());
  const proportion = () =>
    visitor.canvas("data").evaluate((canvas: HTMLCanvasElement) => {
      // The first rows of pixels hold the legend.
      const { data, width } = canvas.getContext("2d").getImageData(0, 24, canvas.width, canvas.height - 24);
      const lit = [...Array(data.length / 4).keys()].filter(
        (i) => Math.abs(data[4 * i] - data[4 * i + 2]) > 60,
      );
      const [across, down] = [lit.map((i) => i % width), lit.map((i) => Math.floor(i / width))].map(
        (places) => Math.max(...places) - Math.min(...places),
      );
      return Math.abs(across / down - 1);
    });
  await expect.poll(proportion).toBeLessThan(0.2);

  await expect(page.getByText(/kept for your next visit/)).toBeVisible();
  await page.reload();
  await visitor.finished();
  await visitor.button("Draw…").click();
  await expect(visitor.button("Cluster 123 points")).toBeVisible();
  await page.getByRole("application").press("Enter");
  await visitor.run(() => visitor.button("Cluster 129 points").click());
  await expect(page.getByRole("option", { name: /^drawing/ })).toHaveText(["drawing 2.csv", "drawing.csv"]);
});

test("a middle click pastes nothing, and a paste can be taken back", async ({ visitor, page }) => {
  await visitor.visit("data=wine&k=4");
  const paste = (text: string) =>
    page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  await page.getByRole("heading", { level: 1 }).click({ button: "middle" });
  await paste("x,y\n1,2\n2,1\n8,9\n9,8\n");
  await page.keyboard.press("Control");
  await visitor.run(() => paste("x,y\n1,2.5\n2,1\n8,9\n9,8\n7,7\n"));
  await expect(page.getByRole("option", { name: "pasted.csv" })).toHaveCount(1);
  await visitor.run(() => visitor.button("Back to wine.csv").click());
  await expect(visitor.field("k clusters")).toHaveValue("4");
});
