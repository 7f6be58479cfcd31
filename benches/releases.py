"""This checkout beside earlier releases, which are built from the git history on first use."""

import subprocess
from pathlib import Path

import command
import generated
from harness import ROOT, chromium, heading, load, verdict
from solver import paper_options, per_iteration

FIRST, SECOND = "25dac35", "eccd56d"


def built(commit: str, target: str) -> Path:
    """A checkout of the commit in which `make` has built the target."""
    subprocess.run([ROOT / "scripts/release.sh", commit, target], check=True)
    return Path(ROOT / ".tools/releases" / commit)


def memory() -> None:
    heading(f"The command's peak memory with k = 10, beside {SECOND}")
    release = built(SECOND, "command")
    for rows, width in [(100_000, 12), (20_000, 384)]:
        with command.saved(generated.separate(rows, width, 10)) as file:
            theirs, ours = (command.run(file, "-k 10", checkout) for checkout in (release, ROOT))
        print(f"{rows:,} × {width}: {ours.seconds:.1f} s against {theirs.seconds:.1f} s")
        megabytes = f"{ours.memory / 1e6:.0f} MB over {theirs.memory / 1e6:.0f} MB"
        verdict(f"  memory, {megabytes}", ours.memory / theirs.memory, most=0.5)


def iteration() -> None:
    heading(f"One of the paper's iterations on segmentation in Chromium, beside {FIRST}")
    release, data = built(FIRST, "package"), load("segmentation")
    options = paper_options(data, 1e-5, 1e-2) | {"maxIterations": 20}
    rounds = [[chromium(data, 5, checkout, **options) for checkout in (release, ROOT)] for _ in range(3)]
    theirs, ours = (per_iteration([report for turn in side for report in turn]) for side in zip(*rounds, strict=True))
    verdict(f"{1000 * ours:.1f} ms over {1000 * theirs:.1f} ms", ours / theirs, most=1)


def page() -> None:
    heading(f"The page beside {SECOND}")
    subprocess.run(["node", ROOT / "www/e2e/bench-release.mjs", built(SECOND, "site") / "www/dist"], check=True)
