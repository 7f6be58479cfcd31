// The page's main path in Firefox. Playwright needs its own patched Firefox; Puppeteer drives an ordinary one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { launch } from "puppeteer-core";
import { findProgram } from "./browser.mjs";
import { repository, serveSite } from "./site.mjs";

const FILE = repository("data/breast_cancer.csv");

/** The cluster of each row, which stands after the file's 31 columns. */
const clusters = (csv) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(",")[31]);

test("an upload is clustered, gives the command's labels, and follows each slider", {
  timeout: 180_000,
}, async (t) => {
  const [site, downloads] = [await serveSite(), mkdtempSync(join(tmpdir(), "varsmooth"))];
  const browser = await launch({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: { "browser.download.dir": downloads, "browser.download.folderList": 2 },
  });
  t.after(() => Promise.all([browser.close(), site.close(), rmSync(downloads, { recursive: true })]));
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));

  const text = (selector, attribute) =>
    page.$eval(selector, (one, name) => one.getAttribute(name), attribute);
  const until = async (holds) => {
    while (!(await holds())) await setTimeout(100, undefined, { signal: t.signal });
  };
  let runs = 0;
  /** Waits for a new run to end, and gives its first and last objective. */
  async function finished() {
    const hasEnded = (before) =>
      Number(document.querySelector(".stage")?.dataset.run) > before &&
      /, [\d.e-]+ m?s$/.test(document.querySelector(".position [role=status]").textContent);
    await until(() => page.evaluate(hasEnded, runs));
    runs = Number(await text(".stage", "data-run"));
    return (await text(".objective canvas", "aria-label")).match(/\d+\.\d+(e-\d+)?/g).map(Number);
  }

  await page.goto(site.address);
  await finished();
  await (await page.$("input[type=file]")).uploadFile(FILE);
  let curve = await finished();
  assert.match(await text(".data canvas", "aria-label"), /^569 points/);
  assert.ok(curve[1] < curve[0] && Number(await text(".stage", "data-iteration")) > 5);

  await page.click("header button.download");
  const expected = clusters(
    execFileSync(repository("target/debug/varsmooth"), ["cluster", FILE, "--start", "random"], {
      stdio: "pipe",
    }).toString(),
  );
  const saved = join(downloads, "breast_cancer-labels.csv");
  await until(() => existsSync(saved) && readFileSync(saved).length > 0);
  assert.deepEqual(clusters(readFileSync(saved, "utf8")), expected);

  const sliders = await page.$$(".parameters input[type=range]");
  assert.equal(sliders.length, 3);
  for (const slider of sliders) {
    const before = curve;
    await slider.press("ArrowRight");
    curve = await finished();
    assert.notDeepEqual(curve, before);
  }
  assert.deepEqual(errors, []);
});
