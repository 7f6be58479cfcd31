// Gives the page the same font on every machine. The size of text decides where lines wrap, how large the figures are
// and which labels fit on them, so tests of layout and of pixels would otherwise depend on the installed fonts.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const file = (path) =>
  readFileSync(createRequire(import.meta.url).resolve(`@fontsource-variable/inter/${path}`));

const RANGES = JSON.parse(String(file("unicode.json")));
const SUBSETS = ["latin", "latin-ext", "greek"].map((name) => ({
  unicodeRange: RANGES[name],
  base64: file(`files/inter-${name}-wght-normal.woff2`).toString("base64"),
}));

/** The first family of each of the style sheet's font stacks. A font that a page adds hides an installed one. */
const FAMILIES = ["Inter", "STIX Two Text"];

export const useTestFont = (context, families = FAMILIES) =>
  context.addInitScript(
    ([families, subsets]) => {
      for (const { unicodeRange, base64 } of subsets) {
        const text = atob(base64);
        const bytes = new Uint8Array(text.length);
        for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
        for (const family of families)
          document.fonts.add(new FontFace(family, bytes, { unicodeRange, weight: "100 900" }));
      }
    },
    [families, SUBSETS],
  );
