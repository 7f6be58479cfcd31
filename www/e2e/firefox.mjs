// The page's main path in Firefox. Playwright needs its own patched Firefox; Puppeteer drives an ordinary one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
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

test("a file is opened, clustered as by the command, tuned, downloaded and kept", {
  timeout: 180_000,
}, async (t) => {
  const [site, downloads] = [await serveSite(), mkdtempSync(join(tmpdir(), "varsmooth"))];
  const browser = await launch({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: {
      "browser.download.dir": downloads,
      "browser.download.folderList": 2,
      "ui.prefersReducedMotion": 1,
    },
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

  async function open(path) {
    await (await page.$("input[type=file]")).uploadFile(path);
    return finished();
  }

  await page.goto(site.address);
  await finished();
  let curve = await open(FILE);
  assert.match(await text(".data canvas", "aria-label"), /^569 points/);
  assert.ok(curve[1] < curve[0] && Number(await text(".stage", "data-iteration")) > 5);

  const click = (label) => page.click(`button::-p-text(${label})`);
  /** Clicks a button, and gives the text of the file that it saves. Firefox writes to a ".part" file first. */
  async function download(label, name) {
    await page.waitForSelector(`button::-p-text(${label})`);
    await click(label);
    const path = join(downloads, name);
    const isWriting = () => readdirSync(downloads).some((file) => file.endsWith(".part"));
    await until(() => existsSync(path) && readFileSync(path).length > 0 && !isWriting());
    return readFileSync(path, "utf8");
  }

  const expected = clusters(
    execFileSync(repository("target/debug/varsmooth"), ["cluster", FILE, "--start", "random"], {
      stdio: "pipe",
    }).toString(),
  );
  assert.deepEqual(clusters(await download("Download labels", "breast_cancer-labels.csv")), expected);

  const sliders = await page.$$(".parameters input[type=range]");
  assert.equal(sliders.length, 3);
  for (const slider of sliders) {
    const before = curve;
    await slider.press("ArrowRight");
    curve = await finished();
    assert.notDeepEqual(curve, before);
  }

  await click("Keep and share…");
  const firstLine = (csv) => csv.slice(0, csv.indexOf("\n"));
  assert.match(firstLine(await download("Embedding", "breast_cancer-embedding.csv")), /,u1,u2,/);
  assert.match(firstLine(await download("Trace", "breast_cancer-trace.csv")), /^n,objective,/);
  assert.equal(await download("The data alone", "breast_cancer.csv"), readFileSync(FILE, "utf8"));
  const report = await download("Save a report", "breast_cancer-report.html");
  assert.match(report, /clusters in breast_cancer\.csv.*<img[^>]+src="data:image\/png/s);
  const { settings } = JSON.parse(
    firstLine(await download("The run with its data", "breast_cancer.varsmooth")),
  );
  assert.ok(settings.lambda > 0);
  await page.keyboard.press("Escape");

  // A workbook replaces the table, and the saved run and then a reload bring back the tuned run.
  await open(repository("www/e2e/fixtures/three-sheets.xlsx"));
  assert.match(await text(".data canvas", "aria-label"), /^36 points/);
  assert.deepEqual(await open(join(downloads, "breast_cancer.varsmooth")), curve);
  await page.waitForSelector(".kept[aria-busy=false] ::-p-text(This table, its settings)");
  await page.reload();
  runs = 0;
  assert.deepEqual(await finished(), curve);
  assert.deepEqual(errors, []);
});
