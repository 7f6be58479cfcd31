// A visitor's acts, and the checks that hold for every test: a clean console, and no request to anywhere else.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test as base, expect, type Page } from "@playwright/test";
import { useTestFont } from "./fonts.mjs";
import { repository, serveSite } from "./site.mjs";

export { expect };

export const sample = (name: string) => readFileSync(repository(`data/${name}.csv`));

/** Runs a line for a shell in `data/`, where `varsmooth` is the built command. */
export const shell = (line: string) =>
  execFileSync("sh", ["-c", line], {
    cwd: repository("data"),
    env: { ...process.env, PATH: `${repository("target/debug")}:${process.env.PATH}` },
    stdio: "pipe",
  }).toString();

/** One column of CSV text in which no cell holds a separator. */
export function column(csv: string, name: string) {
  const [header, ...rows] = csv
    .replace("\uFEFF", "")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(csv.includes(";") ? ";" : ","));
  expect(header).toContain(name);
  return rows.map((row) => row[header.indexOf(name)]);
}

/** In milliseconds. Playwright's assertions wait up to a second between attempts, which adds up over many runs. */
const POLLING = { polling: 20 };

export class Visitor {
  constructor(
    readonly page: Page,
    readonly address: string,
  ) {}

  get stage() {
    return this.page.locator(".stage");
  }

  get alert() {
    return this.page.getByRole("alert");
  }

  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  field = (label: string) => this.page.getByLabel(label, { exact: true });
  slider = (name: string) => this.page.getByRole("slider", { name });
  canvas = (figure: string) => this.page.locator(`.figure.${figure} canvas`);
  tab = (name: string) =>
    this.page.getByRole("navigation").getByRole("button", { name, exact: true }).click();
  /** A figure's picture, or the `part` of it given as shares: left, top, width and height. */
  pixels = (figure: string, part = [0, 0, 1, 1]) =>
    this.canvas(figure).evaluate((canvas: HTMLCanvasElement, part) => {
      const [x, y, width, height] = part.map((share, i) => share * (i % 2 ? canvas.height : canvas.width));
      const copy = Object.assign(document.createElement("canvas"), { width, height });
      copy.getContext("2d").drawImage(canvas, -Math.round(x), -Math.round(y));
      return copy.toDataURL();
    }, part);
  /** For each pixel of a figure, whether it has a colour and is not just grey. */
  inColour = async (figure: string) => {
    const flags = await this.canvas(figure).evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const isLit = (_, i) => Number(Math.abs(data[4 * i] - data[4 * i + 2]) > 60);
      return Array.from({ length: data.length / 4 }, isLit).join("");
    });
    return Array.from(flags, (flag) => flag === "1");
  };
  coloured = async (figure: string) => (await this.inColour(figure)).filter(Boolean).length;
  /** How many pixels of a figure are blue or orange, even faintly. */
  tinted = (figure: string, tint: "blue" | "orange", side = 0) =>
    this.canvas(figure)
      .nth(side)
      .evaluate(
        (canvas: HTMLCanvasElement, sign) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return data.filter((red, i) => i % 4 === 0 && sign * (red - data[i + 2]) > 32).length;
        },
        tint === "blue" ? -1 : 1,
      );
  /** Waits until the figures that are queued for drawing have been drawn. */
  drawn = () => this.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  iteration = async () => Number(await this.stage.getAttribute("data-iteration"));

  /** Makes each canvas record the texts that are drawn on it. Call this before opening the page. */
  recordTexts = () =>
    this.page.addInitScript(() => {
      const { fillText, resetTransform } = CanvasRenderingContext2D.prototype;
      Object.assign(CanvasRenderingContext2D.prototype, {
        resetTransform() {
          this.canvas.texts = [];
          resetTransform.call(this);
        },
        fillText(...given) {
          this.canvas.texts?.push(given);
          fillText.apply(this, given);
        },
      });
    });
  /** The texts in a figure's latest drawing, with their positions. */
  texts = (figure: string): Promise<[text: string, x: number, y: number][]> =>
    this.canvas(figure).evaluate((canvas) => canvas.texts);

  /** Opens the page, at a link if one is given, and waits for its first run to end. */
  async visit(link = "") {
    await this.page.goto(this.address + (link && `#v=1&${link}`));
    await this.finished();
  }

  /** Waits until playback has reached the end of the run, when the status gives the time that solving took. */
  finished = () =>
    this.page.waitForFunction(
      () => /, [\d.e-]+ m?s$/.test(document.querySelector(".position [role=status]")?.textContent),
      undefined,
      POLLING,
    );

  /** Waits for the result of the check of stability, which the Run and Clusters tabs show. */
  checked = () => expect(this.page.locator(".stability-status")).toContainText("back reliably");

  /** Does something that starts a new run, and waits for that to show. */
  async start(act: () => Promise<unknown>) {
    const before = (await this.stage.getAttribute("data-run")) ?? "";
    await act();
    await this.page.waitForFunction(
      (before) => (document.querySelector<HTMLElement>(".stage").dataset.run ?? before) !== before,
      before,
      POLLING,
    );
  }

  async run(act: () => Promise<unknown>) {
    await this.start(act);
    await this.finished();
  }

  async enter(label: string, text: string) {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  upload = (name: string, content: string | Buffer) =>
    this.page
      .locator("input[type=file]")
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return readFileSync(await file.path());
  }

  results = async (name: string) => column(String(await this.download("Download labels")), name);
  labels = () => this.results("cluster");

  /** The numbers in a figure's text alternative. */
  async numbers(figure: string) {
    const text = (await this.canvas(figure).getAttribute("aria-label")) ?? "";
    return (text.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
  }
}

export const test = base.extend<{ visitor: Visitor; savesData: boolean }, { site: string }>({
  // An idle page gets ready for a file, unless the visitor saves data. That work would only slow most tests.
  savesData: [true, { option: true }],
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.address);
      await site.close();
    },
    { scope: "worker" },
  ],
  visitor: async ({ page, context, site, savesData }, use) => {
    await useTestFont(context);
    await context.addInitScript(
      (saveData) => Object.defineProperty(navigator, "connection", { value: { saveData } }),
      savesData,
    );
    const visitor = new Visitor(page, site);
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
    page.on("console", (entry) => {
      if (!entry.text().endsWith("blocked by Playwright")) faults.push(`console: ${entry.text()}`);
    });
    context.on("request", (request) => {
      const own = request.url().startsWith(site) || request.url().startsWith("blob:");
      if (!own || request.method() !== "GET") faults.push(`request: ${request.url()}`);
    });
    await use(visitor);
    expect(faults).toEqual([]);
  },
});
