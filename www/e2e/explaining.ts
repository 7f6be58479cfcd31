// A visitor's acts on the Clusters tab, and with what the page keeps.
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, type Visitor } from "./visitor";

export const names = ({ page }: Visitor) => page.locator(".profile button.name");

export async function rename({ page }: Visitor, cluster: number, name: string) {
  await page.getByRole("button", { name: `Rename cluster ${cluster}:` }).click();
  await page.getByLabel(`Name of cluster ${cluster}`).fill(name);
  await page.keyboard.press("Enter");
}

export const pickK = (visitor: Visitor, k: number) =>
  visitor.run(() => visitor.page.getByRole("button", { name: `k = ${k} scores` }).click());

export const isKept = ({ page }: Visitor) =>
  expect(page.locator(".kept[aria-busy=false]")).toContainText("This table, its settings");

/** Once the address no longer holds the sample's link. */
export async function reload(visitor: Visitor) {
  await isKept(visitor);
  await expect(visitor.page).toHaveURL(visitor.address);
  await visitor.page.reload();
  await visitor.finished();
}

/** Downloads something from "Keep and share". */
export async function takeAway(visitor: Visitor, button: string) {
  await visitor.button("Keep and share…").click();
  const file = String(await visitor.download(button));
  await visitor.button("Close").click();
  return file;
}

/** Checks a page, or the `part` of it that a selector gives, against all of axe's rules or only against `rules`. */
export async function expectAccessible(page: Page, { part = "html", rules = undefined as string[] } = {}) {
  // Axe spends most of its time describing the elements that pass, unless it is told not to.
  const options = { preload: false, resultTypes: ["violations" as const], runOnly: rules };
  const { violations } = await new AxeBuilder({ page })
    .include(part)
    .setLegacyMode()
    .options(options)
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
