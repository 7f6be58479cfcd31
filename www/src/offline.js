// The service worker. The build defines three constants above this line: FILES, the files to cache beside the page;
// NAMED, the files that the page itself refers to; and VERSION.
const { scope } = self.registration;
const family = `varsmooth ${scope} `;
const current = family + VERSION;
/** How long to wait for the network before the cached page is served, in milliseconds. */
const NETWORK_TIMEOUT_MS = 3000;

/** The names of this site's caches, one for each build, oldest first. */
const builds = async () => (await caches.keys()).filter((name) => name.startsWith(family));

/** Caches this build. It bypasses the HTTP cache, which may hold an older page or an error from mid-deployment. */
async function store() {
  const page = await fetch("./", { cache: "reload" });
  const text = await page.clone().text();
  // A host's own cache may be stale too. The browser retries a failed install at the next visit.
  if (!page.ok || !NAMED.every((name) => text.includes(name)))
    throw new Error("the page is of another build");
  const cache = await caches.open(current);
  await cache.addAll(FILES.map((name) => new Request(name, { cache: "no-cache" })));
  // The page is cached last, so that a cache that has the page has every file that the page needs.
  await cache.put("./", page);
}

/** Deletes older caches. A version is activated only after the old version's pages have closed, so none loses files. */
async function clean() {
  // A newer version that is installing or waiting has a cache too, and cleans up when it is activated.
  if (self.registration.installing || self.registration.waiting) return;
  await Promise.all((await builds()).filter((name) => name !== current).map((name) => caches.delete(name)));
}

/** Searches every cache, newest first, because this worker also serves the new build while the new worker waits. */
async function stored(request) {
  for (const cacheName of (await builds()).reverse()) {
    const response = await caches.match(request, { cacheName, ignoreVary: true });
    if (response) return response;
  }
}

/** The page changes with each build, so it comes from the network unless that fails, gives a server error or hangs. */
async function page(request) {
  const fresh = fetch(request, { cache: "no-cache" });
  const whole = fresh.then(async (response) => {
    await response.clone().arrayBuffer();
    return response.status < 500 ? response : undefined;
  });
  const late = new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS));
  return (await Promise.race([whole.catch(() => undefined), late])) ?? (await stored("./")) ?? fresh;
}

/** Other files have a hash in their name and never change, so the cache comes first. */
const file = async (request) => (await stored(request)) ?? fetch(request);

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(clean().then(() => self.clients.claim())));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const isPage = [scope, `${scope}index.html`].includes(origin + pathname);
  event.respondWith(isPage ? page(event.request) : file(event.request));
});
