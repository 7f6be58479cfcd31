"""Generated networks: how the time grows, how well communities are found, and the verdict on random graphs."""

import json
import subprocess
import tempfile
from collections import Counter

import numpy as np
from harness import ROOT, Report, heading, timed, verdict
from pipeline import in_turns
from sklearn.metrics import adjusted_rand_score


def planted(nodes: int, k: int, degree: float, mixing: float, seed: int = 0, hubs: bool = True) -> np.ndarray:
    """The edges of a planted partition in which node i is in community i mod k.

    The share `mixing` of the edges ends in any community. With `hubs`, the degrees follow a power law of exponent 2.5.
    """
    random = np.random.default_rng(seed)
    size, count = nodes // k, int(nodes * degree / 2)
    weights = np.minimum(1 + random.pareto(1.5, size), np.sqrt(nodes)) if hubs else np.ones(size)
    places = random.choice(size, (count, 2), p=weights / weights.sum())
    communities = random.integers(k, size=(count, 2))
    stays_inside = random.random(count) >= mixing
    communities[stays_inside, 1] = communities[stays_inside, 0]
    return np.unique(np.sort(places * k + communities, axis=1), axis=0)


def cluster(edges: np.ndarray) -> tuple[float, Report]:
    """The seconds from file to JSON on one thread with no k, and the report."""
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        np.savetxt(file.name, edges, "%d", ",", header="source,target", comments="")
        command = [str(ROOT / "target/release/varsmooth"), "cluster", file.name, "--input", "edges"]
        command += ["--json", "--threads", "1"]
        seconds, output = timed(lambda: subprocess.run(command, capture_output=True, check=True).stdout)
    return seconds, json.loads(output)


def growth() -> None:
    heading("Networks of 10 communities with a mean degree of 10, with no k")
    graphs = {nodes: planted(nodes, 10, 10, 0.3) for nodes in (5_000, 50_000)}
    for nodes, edges in graphs.items():
        report = cluster(edges)[1]
        found = [-1 if label is None else label for label in report["labels"]]
        ari = adjusted_rand_score([int(node) % 10 for node in report["nodes"]], found)
        print(f"{nodes} nodes: k = {report['k']}, ARI {ari:.2f}, {report['structure']}", flush=True)
    small, large = in_turns(lambda: cluster(graphs[5_000])[0], lambda: cluster(graphs[50_000])[0], seconds=8)
    verdict(f"50,000 nodes over 5,000, {large:.2f} s over {small:.3f} s", large / small, most=12)


def random_graphs() -> None:
    heading("The verdict on random graphs, with even and with power-law degrees")
    cases = [(nodes, degree, hubs) for nodes in (30, 100, 500) for degree in (2, 4, 10) for hubs in (False, True)]
    graphs = (planted(nodes, 1, degree, 1, seed, hubs) for nodes, degree, hubs in cases for seed in range(3))
    print(dict(Counter(cluster(edges)[1]["structure"] for edges in graphs)), flush=True)


def main() -> None:
    growth()
    random_graphs()
