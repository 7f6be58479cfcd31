// A visitor's acts in the picture and in the members' table.
import { expect, type Visitor } from "./visitor";

/** Shares of the picture's width and height. */
export type Spot = [across: number, down: number];

const LEFT_PART: Spot[] = [
  [0.02, 0.02],
  [0.6, 0.02],
  [0.6, 0.98],
  [0.02, 0.98],
];

export const memberRows = ({ page }: Visitor) => page.locator(".grid tbody tr");

export async function selectedCount({ page }: Visitor) {
  const text = await page.locator(".selection [role=status]").textContent();
  return Number.parseInt(text.replaceAll(",", ""), 10) || 0;
}

/** Opens the Explore tab, and waits until its picture holds still. */
export async function explore(visitor: Visitor) {
  await visitor.tab("Explore");
  await visitor.page.locator(".explore .lasso").waitFor();
  await memberRows(visitor).first().waitFor();
  await visitor.page.locator(".map-progress").waitFor({ state: "detached" });
}

/** Where some spots of the picture are on the screen. */
export async function onScreen({ page }: Visitor, spots: Spot[]) {
  await page.locator(".data .pointer").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(".data .pointer").boundingBox();
  return spots.map(([across, down]) => ({ x: x + across * width, y: y + down * height }));
}

export async function drag(visitor: Visitor, spots: Spot[]) {
  const { mouse } = visitor.page;
  const [first, ...rest] = await onScreen(visitor, spots);
  await mouse.move(first.x, first.y);
  await mouse.down();
  for (const { x, y } of rest) await mouse.move(x, y, { steps: 2 });
  await mouse.up();
}

/** Searches for a row and selects it. Gives its line in the members' table. */
export async function findRow(visitor: Visitor, text: string) {
  await explore(visitor);
  const search = visitor.page.getByLabel(/^Search the (rows|nodes)$/);
  await search.fill(text);
  await search.press("Enter");
  const found = memberRows(visitor).first();
  await expect(found).toHaveAttribute("aria-selected", "true");
  return found;
}

/** Zooms out, and draws a loop with the mouse. */
export async function lasso(visitor: Visitor, corners = LEFT_PART) {
  await explore(visitor);
  await visitor.page.locator(".data .pointer").press("0");
  await visitor.button("Lasso").click();
  await drag(visitor, corners);
  await expect(visitor.button("Lasso")).toHaveAttribute("aria-pressed", "false");
}
