import type { JSX } from "preact";

const PAPER = {
  address: "https://arxiv.org/abs/2309.11940",
  title:
    "A variable smoothing for Nonconvexly constrained nonsmooth optimization with application to sparse spectral clustering",
};

/** Says what the page does, and names the paper. */
export function Tagline(): JSX.Element {
  return (
    <div class="tagline">
      <p>
        Watch sparse spectral clustering find groups<span class="invitation">, in our data or yours</span>.
      </p>
      <p class="hint">
        After Kume and Yamada,{" "}
        <a href={PAPER.address} title={PAPER.title} target="_blank" rel="noreferrer">
          {PAPER.title}
        </a>
      </p>
    </div>
  );
}
