"""`make bench`: every figure in docs/performance.md, docs/choosing.md and docs/new-rows.md, beside its baseline."""

import subprocess
import sys
import warnings

import approximations
import everyday
import formats
import leiden
import limits
import networks
import peers
import pipeline
import placing
import quality
import releases
import solver
import suites
import tables
from harness import ROOT, heading, timed
from threadpoolctl import threadpool_info, threadpool_limits


def node(script: str, *arguments: str) -> None:
    subprocess.run(["node", ROOT / "www/e2e" / script, *arguments], check=True)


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
    "tables": tables.main,
    "generated": pipeline.generated_tables,
    "grid": pipeline.grid,
    "growth": pipeline.growth,
    "networks": networks.main,
    "leiden": leiden.main,
    "limits": limits.main,
    "formats": formats.main,
    "neighbours": approximations.neighbours,
    "blocks": approximations.blocks,
    "memory": releases.memory,
    "first-frame": releases.page,
    "iteration": releases.iteration,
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
