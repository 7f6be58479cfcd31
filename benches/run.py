"""`make bench`: every figure in docs/performance.md and docs/choosing.md, beside its baseline."""

import subprocess
import sys
import warnings

import pipeline
import quality
import solver
from harness import ROOT, heading
from threadpoolctl import threadpool_info, threadpool_limits


def page() -> None:
    heading("The page")
    subprocess.run(["npm", "--prefix", ROOT / "www", "run", "--silent", "bench"], check=True)


PARTS = {"quality": quality.main, "solver": solver.main, "pipeline": pipeline.main, "page": page}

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
            PARTS[name]()
