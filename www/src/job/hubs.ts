// Generates a network with the two features that trouble plain spectral clustering: hubs, and dangling chains.
import { bisectRight, cumsum, range } from "d3-array";
import { randomLcg } from "d3-random";

export const HUB_COMMUNITIES = 3;
/** The share of the nodes that lie on chains, and the most nodes on one chain. */
const [CHAIN_SHARE, CHAIN_LENGTH] = [0.15, 6];
/** Each node that is not on a chain makes this many edges. */
const EDGES_PER_NODE = 4;
/** The r-th node of a community attracts edges in proportion to r to this power, so the first few are hubs. */
const ATTRACTION = -0.8;

/** The network as GML, with each node's planted community. `mixing` is the share of edges that leave a community. */
export function hubsGml(size: number, mixing: number): string {
  const random = randomLcg(1);
  const members = Math.floor((size * (1 - CHAIN_SHARE)) / HUB_COMMUNITIES);
  const core = members * HUB_COMMUNITIES;
  const attraction = cumsum(range(members), (rank) => (rank + 1) ** ATTRACTION);
  // Node number n has the community n % 3, and the rank n / 3 in it.
  const communities = range(core).map((node) => node % HUB_COMMUNITIES);
  const edges = new Set<string>();
  const join = (a: number, b: number): unknown =>
    a === b || edges.add(`  edge [ source ${Math.min(a, b) + 1} target ${Math.max(a, b) + 1} ]`);
  for (let node = 0; node < core; node++) {
    for (let edge = 0; edge < EDGES_PER_NODE; edge++) {
      const shift = random() < mixing ? 1 + Math.floor(random() * (HUB_COMMUNITIES - 1)) : 0;
      const rank = bisectRight(attraction, random() * attraction[members - 1]);
      join(node, rank * HUB_COMMUNITIES + ((node + shift) % HUB_COMMUNITIES));
    }
  }
  for (let node = core; node < size; node++) {
    const previous = (node - core) % CHAIN_LENGTH ? node - 1 : Math.floor(random() * core);
    communities.push(communities[previous]);
    join(previous, node);
  }
  const nodes = communities.map((community, node) => `  node [ id ${node + 1} class "${"ABC"[community]}" ]`);
  return `graph [\n${[...nodes, ...edges].join("\n")}\n]\n`;
}
