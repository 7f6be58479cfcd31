// Writes the two rows of each edge of the package's graph, as 32-bit numbers:
// `node edges.mjs POINTS OPTIONS`, where POINTS is a file of float64 rows and OPTIONS is JSON.
import { readFileSync } from "node:fs";
import { Clusterer, initSync } from "../pkg/varsmooth.js";

const [file, options] = process.argv.slice(2);
initSync({ module: readFileSync(new URL("../pkg/varsmooth_bg.wasm", import.meta.url)) });
const points = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
process.stdout.write(new Uint8Array(new Clusterer(points, JSON.parse(options)).edges().buffer));
