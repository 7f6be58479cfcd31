"""The optimisation, beside the same method in NumPy."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from statistics import geometric_mean, median

import numpy as np
import reference
from harness import ROOT, Data, Report, chromium, heading, load, native, timed, verdict

Trace = list[dict[str, float]]


def baseline(data: Data, lam: float, beta: float, iterations: int, repeats: int = 1) -> list[Trace]:
    L = reference.laplacian(reference.refined_graph(data.points))
    start, penalty = reference.spectral(L, data.k), reference.Mcp(lam, beta)
    return [reference.variable_smoothing(L, start, penalty, iterations) for _ in range(repeats)]


def paper_options(data: Data, lam: float, beta: float) -> dict[str, object]:
    return {"k": data.k, "preset": "paper", "method": "mcp", "lambda": lam, "beta": beta}


def per_iteration(reports: list[Report]) -> float:
    return median(r["trace"][-1]["seconds"] / (len(r["trace"]) - 1) for r in reports)


def iteration() -> None:
    heading("One of the paper's iterations on segmentation (MCP, lambda 1e-5, beta 0.01, 20 iterations)")
    data = load("segmentation")
    options = paper_options(data, 1e-5, 1e-2) | {"maxIterations": 20}
    traces = baseline(data, 1e-5, 1e-2, 20)
    runs = {
        "NumPy": [{"trace": trace} for trace in traces],
        "Chromium": chromium(data, 5, **options),
        "native": [],
        "two threads": [],
        "two commands at once": [],
    }
    with ThreadPoolExecutor(2) as pool:
        for _ in range(15):
            runs["native"] += native(data, **options)
            runs["two threads"] += native(data, threads=2, **options)
            runs["two commands at once"] += pool.map(lambda _: native(data, **options)[0], range(2))
    times = {name: per_iteration(reports) for name, reports in runs.items()}
    for name, reports in runs.items():
        trace = reports[0]["trace"]
        tries = sum(entry.get("tries", 0) for entry in trace)
        print(f"{name}: {1000 * times[name]:.1f} ms; {tries} trial points; objective {trace[0]['objective']:.7f} to {trace[-1]['objective']:.7f}")
    verdict("NumPy over Chromium", times["NumPy"] / times["Chromium"], least=20)
    verdict("NumPy over native", times["NumPy"] / times["native"], least=40)
    verdict("one thread over two", times["native"] / times["two threads"], least=1.7)
    print(f"the machine's own limit on that: {2 * times['native'] / times['two commands at once']:.2f}")


def time_to_reach(traces: list[Trace], goal: float) -> tuple[float, int | None]:
    """The median time, and the iteration, at which the objective is first at or below `goal`."""
    reached = next((n for n, entry in enumerate(traces[0]) if entry["objective"] <= goal), None)
    return (float("inf") if reached is None else median(trace[reached]["seconds"] for trace in traces)), reached


def convergence() -> None:
    heading("Time to 99% of the decrease of NumPy's whole run: fast steps in Chromium")
    ratios = []
    for name, lam, beta, repeats in [("iris", 1e-3, 0.1, 3), ("seeds", 1e-3, 0.01, 3), ("breast_cancer", 1e-5, 0.01, 1)]:
        data = load(name)
        theirs = baseline(data, lam, beta, 2000, repeats)
        first, last = theirs[0][0]["objective"], theirs[0][-1]["objective"]
        goal = first - 0.99 * (first - last)
        ours = [r["trace"] for r in chromium(data, 21, **paper_options(data, lam, beta), step="fast")]
        (slow, slow_n), (fast, fast_n) = time_to_reach(theirs, goal), time_to_reach(ours, goal)
        cold = time_to_reach(ours[:1], goal)[0]
        ratios.append(max(slow / fast, 1e-9))
        print(
            f"{name}: NumPy {slow:.2f} s ({slow_n} iterations); ours {1000 * fast:.2f} ms ({fast_n} iterations;"
            f" {1000 * cold:.1f} ms on the page's first call); ratio {ratios[-1]:.0f}"
        )
    verdict("geometric mean of the ratios", geometric_mean(ratios), least=300)


def arithmetic() -> None:
    heading("One native pass with the gradient, against BLAS on a large product: the machine's practical peak")
    command = ["cargo", "bench", "--quiet", "--bench", "kernel"]
    lines = subprocess.check_output(command, cwd=ROOT, env=os.environ | {"RAYON_NUM_THREADS": "1"}, text=True)
    for precision, rows, k, seconds in map(str.split, lines.splitlines()):
        square = np.ones((2000, 2000), precision)
        peak = max(2 * len(square) ** 3 / timed(lambda: square @ square)[0] for _ in range(5)) / 1e9
        # For each pair: its entry and its part in both rows' gradients, then MCP's two knots.
        rate = int(rows) * (int(rows) + 1) / 2 * (6 * int(k) - 1 + 15) / float(seconds) / 1e9
        print(f"{precision}, {rows} rows, k {k}: {1000 * float(seconds):.1f} ms, {rate:.0f} of {peak:.0f} Gflop/s, {rate / peak:.0%}")


def main() -> None:
    iteration()
    convergence()
    arithmetic()
