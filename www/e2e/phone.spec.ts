// On a phone.
import { expect, test } from "./visitor";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

test("after a choice of data, of a tab or of a lesson, the result is in view", async ({ visitor, page }) => {
  const picture = page.locator(".stage canvas").first();
  const scrollDown = async () => {
    await page.evaluate(() => scrollTo(0, 5000));
    await expect(picture).not.toBeInViewport({ ratio: 1 });
  };
  await visitor.visit("data=iris&k=3");
  await scrollDown();
  await visitor.run(() => visitor.field("Data").selectOption("moons"));
  await expect(picture).toBeInViewport({ ratio: 1 });

  // A slider stays under the finger.
  await scrollDown();
  await visitor.run(() => visitor.slider("Points").press("Home"));
  await expect(visitor.slider("Points")).toBeInViewport();

  await visitor.tab("Clusters");
  await expect(page.locator(".on-clusters canvas")).toBeInViewport({ ratio: 1 });
  await visitor.tab("Lessons");
  await page.getByRole("list", { name: "Lessons" }).getByRole("button").last().click();
  await expect(page.locator(".lesson h2")).toBeInViewport({ ratio: 1 });
  await expect(picture).toBeInViewport();
});
