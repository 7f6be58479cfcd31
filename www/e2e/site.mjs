import { fileURLToPath } from "node:url";
import { preview } from "vite";

/** A file of the repository. */
export const repository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Serves the built page on a free port, under a sub-path as a static host would. */
export async function serveSite() {
  const server = await preview({
    configFile: false,
    root: repository("www"),
    base: "/some/sub-path/",
    appType: "mpa",
    logLevel: "silent",
    preview: { host: "127.0.0.1", port: 0 },
  });
  return { address: server.resolvedUrls.local[0], close: () => server.close() };
}
