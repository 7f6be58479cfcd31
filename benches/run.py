"""`make bench`: every figure in docs/performance.md, docs/choosing.md and docs/new-rows.md, beside its baseline."""

import os
import subprocess
import sys
import warnings

import approximations
import everyday
import formats
import limits
import networks
import peers
import pipeline
import placing
import quality
import solver
import suites
from harness import ROOT, heading, timed
from threadpoolctl import threadpool_info, threadpool_limits


def node(script: str, *arguments: str) -> None:
    subprocess.run(["node", ROOT / "www/e2e" / script, *arguments], check=True)


def slider() -> None:
    heading("From slider to frame at 1,500 rows, beside the first release")
    if not (released := os.environ.get("RELEASED_SITE")):
        subprocess.run([ROOT / "scripts/setup.sh", "released"], check=True)
        released = str(ROOT / ".tools/released")
    node("bench.mjs", released)


def page() -> None:
    heading("The page")
    node("bench.mjs")


def explore() -> None:
    heading("Exploring 100,000 rows")
    node("bench-explore.mjs")


def starts() -> None:
    heading("The random start")
    node("starts.mjs")


PARTS = {
    "plain": pipeline.plain,
    "default": pipeline.default,
    "without-k": pipeline.without_k,
    "grid": pipeline.grid,
    "growth": pipeline.growth,
    "networks": networks.main,
    "limits": limits.main,
    "formats": formats.main,
    "neighbours": approximations.neighbours,
    "blocks": approximations.blocks,
    "slider": slider,
    "page": page,
    "explore": explore,
    "starts": starts,
    "solver": solver.main,
    "quality": suites.quality,
    "everyday": everyday.main,
    "peers": peers.main,
    "invariance": suites.invariance,
    "new-rows": placing.quality,
    "new-rows-speed": placing.speed,
    "binary": quality.wide_data,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(PARTS)
    if unknown := [name for name in names if name not in PARTS]:
        sys.exit(f"there is no part called {unknown[0]}; the parts are {', '.join(PARTS)}")
    # scikit-learn warns of every graph that is not connected.
    warnings.simplefilter("ignore", UserWarning)
    kernels = {pool.get("architecture") for pool in threadpool_info()} - {None}
    print(f"One thread each, unless said otherwise. BLAS kernel: {', '.join(kernels)}")
    with threadpool_limits(1):
        for name in names:
            print(f"({name} took {timed(PARTS[name])[0]:.0f} s)", flush=True)
