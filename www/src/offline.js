// The service worker. The build puts FILES and VERSION above this line.
const family = `varsmooth ${self.registration.scope} `;
const current = family + VERSION;

self.addEventListener("install", (event) => {
  event.waitUntil(caches.open(current).then((cache) => cache.addAll(FILES)));
});

// A new version waits until the old one's pages are closed, so no open page loses its files here.
self.addEventListener("activate", (event) => {
  const clean = async () => {
    const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== current);
    await Promise.all(old.map((name) => caches.delete(name)));
    await self.clients.claim();
  };
  event.waitUntil(clean());
});

// Built files have a hash in their name and never change. The page itself does, so the network comes first.
self.addEventListener("fetch", (event) => {
  const kept = (request) => caches.match(request, { cacheName: current, ignoreVary: true });
  event.respondWith(
    event.request.mode === "navigate"
      ? fetch(event.request).catch(() => kept("./"))
      : kept(event.request).then((response) => response ?? fetch(event.request)),
  );
});
