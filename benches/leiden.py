"""Networks from file to labels with no k, beside igraph's Leiden with two passes."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import igraph
import pandas as pd
from approximations import SUITES
from harness import heading, verdict
from networks import planted
from pipeline import in_turns, timer

LEAST_NODES = 2700


def leiden_seconds(file: Path) -> float:
    began = time.perf_counter()
    table = pd.read_csv(file)
    ends, names = pd.factorize(table.iloc[:, :2].to_numpy().ravel())
    weights = table.iloc[:, 2].tolist() if table.shape[1] > 2 else None
    graph = igraph.Graph(len(names), ends.reshape(-1, 2).tolist())
    graph.community_leiden("modularity", weights, n_iterations=2)
    return time.perf_counter() - began


def edge_lists() -> Iterator[tuple[str, pd.DataFrame]]:
    """The labelled networks if they are present, and planted partitions with hubs."""
    for path in sorted((SUITES.parent / "networks").glob("*.edges.csv.gz")):
        yield path.name.split(".")[0], pd.read_csv(path)
    for nodes in (5_000, 20_000, 50_000):
        yield "planted", pd.DataFrame(planted(nodes, 10, 10, 0.3), columns=["source", "target"])


def race(name: str, edges: pd.DataFrame, nodes: int) -> None:
    with tempfile.NamedTemporaryFile(suffix=".csv") as temporary:
        file = Path(temporary.name)
        edges.to_csv(file, index=False)
        theirs, ours = in_turns(lambda: leiden_seconds(file), timer(file, "--input edges"))
    sizes = f"{name}, {nodes:,} nodes, {len(edges):,} edges"
    verdict(f"{sizes}: {1000 * ours:,.0f} ms over {1000 * theirs:,.0f} ms", ours / theirs, most=3)


def main() -> None:
    heading("Networks from file to labels with no k, beside Leiden")
    for name, edges in edge_lists():
        nodes = len(pd.unique(edges.iloc[:, :2].to_numpy().ravel()))
        if nodes >= LEAST_NODES:
            race(name, edges, nodes)
