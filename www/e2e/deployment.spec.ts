// The stored page, while its host deploys a new build, errs, hangs or is gone.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { serviceWorker } from "../vite.config";
import { repository } from "./site.mjs";
import { Visitor } from "./visitor";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The built site as if all of it had changed: each file has a new name, and the page this title. */
function build(title: string) {
  const assets = readdirSync(repository("www/dist/assets"));
  const rename = (text: string) =>
    assets.reduce((result, name) => result.replaceAll(name, `${title}-${name}`), text);
  const read = (name: string) => {
    const bytes = readFileSync(repository(`www/dist/${name}`));
    return /\.(html|js|css)$/.test(name) ? rename(String(bytes)) : bytes;
  };
  const files = new Map(assets.map((name) => [`assets/${title}-${name}`, read(`assets/${name}`)]));
  const page = String(read("index.html")).replace(/<title>.*</, `<title>${title}<`);
  return files.set("offline.js", serviceWorker(page, [...files.keys()])).set("index.html", page);
}

/** A static host that lets browsers keep every file for ten minutes, as GitHub Pages does. */
class Host {
  files = build("first");
  fault?: "error" | "hang" | "hang halfway";
  readonly server = createServer((request, response) => {
    const name = new URL(request.url ?? "", "http://localhost").pathname.replace("/sub/", "") || "index.html";
    const body = this.files.get(name);
    if (this.fault === "hang") return;
    if (this.fault === "error" || !body) return response.writeHead(this.fault ? 503 : 404).end("no");
    const type = TYPES[extname(name)] ?? "text/plain";
    response.writeHead(200, { "content-type": type, "cache-control": "max-age=600" });
    if (this.fault) response.write(body.slice(0, 20));
    else response.end(body);
  });

  get address() {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/sub/`;
  }

  close() {
    this.server.close();
    this.server.closeAllConnections();
  }
}

/** Has the browser look for a new worker, and gives the state in which its install ends. */
const update = (page: Page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === "installing") {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    }
    return worker?.state;
  });

/** Opens the page with nothing in the HTTP cache, and uses a file that its first run does not. */
async function worksAs(title: string, visitor: Visitor) {
  const { page } = visitor;
  await page.goto("about:blank");
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await visitor.visit();
  await expect(page).toHaveTitle(title);
  await visitor.run(() => visitor.field("Data").selectOption("glass"));
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^214 points/);
}

/** Each test starts with the first build open and stored. */
const test = base.extend<{ site: { host: Host; visitor: Visitor } }>({
  serviceWorkers: "allow",
  site: async ({ page }, use) => {
    const host = new Host();
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    const visitor = new Visitor(page, host.address);
    await visitor.visit();
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
    await use({ host, visitor });
    host.close();
  },
});

test("a second build works offline, under the old worker and then under its own @long", async ({
  site,
  page,
  context,
}) => {
  const { host, visitor } = site;
  host.files = build("second");
  expect(await update(page)).toBe("installed");
  host.close();

  // The page that stays open keeps the old worker in charge, and still needs its own files.
  const other = await context.newPage();
  await worksAs("second", new Visitor(other, visitor.address));
  await other.close();
  await visitor.run(() => visitor.field("Data").selectOption("wine"));
  await expect(page).toHaveTitle("first");

  const newWorker = context.serviceWorkers().at(-1);
  await page.goto("about:blank");
  await expect.poll(() => newWorker?.evaluate(() => caches.keys())).toHaveLength(1);
  await worksAs("second", visitor);
});

test("a new build shows at the next visit, whatever the HTTP cache holds", async ({ site, page }) => {
  site.host.files = build("second");
  await page.goto("about:blank");
  await site.visitor.visit();
  await expect(page).toHaveTitle("second");
});

test("a build is not stored while its host serves an old page or lacks a file @long", async ({
  site,
  page,
}) => {
  const { host, visitor } = site;
  const [first, second] = [host.files, build("second")];
  host.files = new Map(second).set("index.html", first.get("index.html") ?? "");
  expect(await update(page)).toBe("redundant");
  host.files = new Map([...second].filter(([name]) => !name.endsWith(".wasm")));
  expect(await update(page)).toBe("redundant");
  host.close();
  await worksAs("first", visitor);
});

test("the stored page stands in for a host that errs or hangs @long", async ({ site }) => {
  for (const fault of ["error", "hang", "hang halfway"] as const) {
    site.host.fault = fault;
    await worksAs("first", site.visitor);
  }
});
