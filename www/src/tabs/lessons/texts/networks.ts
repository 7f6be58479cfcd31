import { builtInJob, type Job, withSettings } from "../../../job/job";
import { type Lesson, sides } from "../lesson";

const source = { kind: "shape", name: "hubs", size: 400, noise: 0.1 } as const;

const withTau = (regularise: number): Job =>
  withSettings({ ...builtInJob("hubs"), source }, { method: "sc", start: "spectral", regularise });

const [PLAIN, REGULARISED] = [withTau(0), withTau(0.25)];
const BOTH = { "Plain: τ = 0": PLAIN, "Regularised: τ = 0.25": REGULARISED };

export const lesson: Lesson = {
  title: "Networks with chains",
  steps: [
    {
      text: "This network has three communities, each around a few hubs. As in most real networks, thin chains of nodes dangle from them. The drawing is made from the edges alone.",
      sides: sides({ "400 nodes": PLAIN }, "network"),
    },
    {
      text: "Plain spectral clustering looks for groups that few of their own edges leave. A chain hangs by a single edge, so it is cheaper to cut off than a community is. Two clusters go to chains, and the three communities share the third.",
      sides: sides({ "Plain: τ = 0": PLAIN }, "communities", "embedding"),
    },
    {
      text: "The remedy is to add τ times the mean degree to every degree, as if each node had a few more edges that lead out of its group. That costs a chain, whose nodes have two edges each, far more than a community. Now the three communities are found.",
      sides: sides(BOTH, "communities"),
    },
    {
      text: "The eigenvalues show it too. Without τ the chains have many small eigenvalues, so the fourth is as small as the third. With τ those of the chains rise most, which leaves a gap after three. On your own network τ is chosen for you.",
      sides: sides(BOTH, "eigenvalues"),
    },
  ],
};
