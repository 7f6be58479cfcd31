// `node page-output.mjs FOLDER PATH` opens a page of that folder in Chromium, and prints its <output>.
import { join } from "node:path";
import { launchChromium } from "../www/e2e/browser.mjs";

const [folder, path] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage();
page.on("pageerror", (error) => console.error(error));
await page.route("**/*", (route) => {
  const name = new URL(route.request().url()).pathname.replace(/\/$/, "/index.html");
  return route.fulfill({ path: join(folder, name) });
});
await page.goto(`http://localhost${path}`);
console.log(await page.locator("output:not(:empty)").textContent());
await browser.close();
