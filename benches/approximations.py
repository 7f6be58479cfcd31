"""What linear time costs: the approximate neighbours, and the penalty in blocks."""

import json
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import command
import generated
import numpy as np
import pandas as pd
from harness import ROOT, Data, heading, verdict
from sklearn.metrics import adjusted_rand_score as ari
from sklearn.neighbors import NearestNeighbors

NEIGHBOURS = 10
PROBES = 1000
# Up to so many distinct rows, every run has all pairs.
FEW_ROWS = 1000
# Labelled tables that may not be redistributed, so they lie beside the checkout.
SUITES = ROOT.parent / "shared/data/suites"


def recall(data: Data) -> float:
    """The share of the first rows' true nearest neighbours to which the graph joins them."""
    options = {"width": data.points.shape[1], "k": data.k, "method": "sc", "scale": "none", "neighbors": NEIGHBOURS}
    with tempfile.NamedTemporaryFile() as file:
        data.points.tofile(file.name)
        output = subprocess.check_output(["node", ROOT / "benches/edges.mjs", file.name, json.dumps(options)])
    edges = np.sort(np.frombuffer(output, np.uint32).reshape(-1, 2))
    joined = set(map(tuple, edges[edges[:, 0] < PROBES].tolist()))
    search = NearestNeighbors(n_neighbors=NEIGHBOURS + 1, algorithm="brute").fit(data.points)
    nearest = search.kneighbors(data.points[:PROBES], return_distance=False)[:, 1:].tolist()
    found = sum((min(row, other), max(row, other)) in joined for row in range(PROBES) for other in nearest[row])
    return found / (PROBES * NEIGHBOURS)


def neighbours(rows: int = 100_000) -> None:
    heading(f"The share of each row's {NEIGHBOURS} nearest that are in the graph, at {rows:,} rows")
    for data in (generated.separate(rows, width, 10) for width in (10, 50)):
        print(f"{data.name}: {recall(data):.3f}", flush=True)
    random = np.random.default_rng(0)
    classes = random.integers(10, size=30_000)
    data = Data(
        "overlapping blobs", random.normal(0, 0.5, (10, 50))[classes] + random.normal(size=(30_000, 50)), classes
    )
    with command.saved(data) as file:
        for flags in ("", " --exact"):
            run = command.run(file, "-k 10 --method sc --neighbors 10 --no-verdict" + flags)
            print(
                f"{data.name}, 30,000 × 50{flags}: ARI {ari(classes, run.labels):.3f} in {run.seconds:.1f} s",
                flush=True,
            )


def compare(path: Path) -> tuple[float | None, float]:
    """The share of the all-pairs decrease that blocks make, if they are used, and their gain in ARI."""
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    if len(table) <= FEW_ROWS:
        return None, 0.0
    named = table.filter(regex=r"^class(_\d)?$")
    labellings = table.iloc[:, -1:] if named.empty else named
    classes = pd.factorize(labellings.iloc[:, 0].replace("", None))[0]
    k, known = classes.max() + 1, classes >= 0
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        # With a column of classes, no feature is taken for one.
        features = table.drop(columns=labellings.columns)
        pd.concat([features, "c" + pd.Series(classes, dtype=str, name="class")], axis=1).to_csv(file.name, index=False)
        bench = ["cargo", "bench", "--quiet", "--bench", "kernel", "--", file.name, str(k)]
        runs = json.loads(subprocess.check_output(bench, cwd=ROOT))
    if runs is None:
        return None, 0.0
    made, possible = (runs["start"] - runs[pairs]["objective"] for pairs in ("sampled", "all"))
    sampled, exact = (ari(classes[known], np.array(runs[pairs]["labels"])[known]) for pairs in ("sampled", "all"))
    share = made / possible if possible > 0 else None
    decrease = "no decrease to make" if share is None else f"{share:.1%} of the decrease of {possible:.3g}"
    name = path.name.partition(".")[0]
    print(f"{name}, {len(table):,} rows, k {k}: {decrease}; ARI {sampled:.3f} against {exact:.3f}", flush=True)
    return share, sampled - exact


def blocks() -> None:
    heading("The penalty in blocks against all pairs, by the objective over all pairs")
    suites = {folder.name: sorted(folder.glob("*.csv.gz")) for folder in sorted(SUITES.glob("*/"))}
    if not suites:
        print(f"Skipped the suites: there is no {SUITES}")
        suites = {"samples": [ROOT / f"data/{name}.csv" for name in ("shuttle", "digits", "segmentation")]}
    shares: list[float] = []
    for suite, paths in suites.items():
        found, gains = zip(*map(compare, paths), strict=True)
        shares += [share for share in found if share is not None]
        verdict(f"  change in the mean ARI of {suite}", round(sum(gains) / len(gains), 3) + 0.0, least=0)
    verdict(f"median share over {len(shares)} tables (the least is {min(shares):.2f})", median(shares), least=0.9)
