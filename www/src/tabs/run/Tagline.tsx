import type { JSX } from "preact";

const PAPER = {
  address: "https://arxiv.org/abs/2309.11940",
  title:
    "A variable smoothing for Nonconvexly constrained nonsmooth optimization with application to sparse spectral clustering",
};

/** Says what the page does, and names the paper. */
export function Tagline(): JSX.Element {
  return (
    <p class="tagline">
      Watch{" "}
      <a href={PAPER.address} title={PAPER.title} target="_blank" rel="noreferrer">
        Kume and Yamada's variable smoothing
      </a>{" "}
      sort points into groups, on our data or yours.
    </p>
  );
}
