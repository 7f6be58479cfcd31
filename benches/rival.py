"""The baseline for speed: pandas with scikit-learn's SpectralClustering at its best, from file to labels."""

import multiprocessing
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyamg  # noqa: F401 - scikit-learn imports it on first use, which must not be timed
from sklearn.cluster import SpectralClustering
from sklearn.preprocessing import minmax_scale

# A run shorter than this many seconds is repeated, since a first call also pays for loading.
SHORT = 0.5


@dataclass
class Result:
    solver: str
    seconds: float
    labels: np.ndarray


def run(file: Path, k: int, solver: str) -> Result:
    began = time.perf_counter()
    points = minmax_scale(pd.read_csv(file).to_numpy(float))
    model = SpectralClustering(
        k, affinity="nearest_neighbors", eigen_solver=solver, assign_labels="cluster_qr", random_state=0
    )
    labels = model.fit_predict(points)
    return Result(solver, time.perf_counter() - began, labels)


def warm(file: Path, k: int, solver: str) -> Result:
    first = run(file, k, solver)
    return first if first.seconds > SHORT else run(file, k, solver)


def fastest(file: Path, k: int, width: int) -> Result:
    """The best solver's run. One that can no longer beat the best so far is stopped."""
    results: list[Result] = []
    # The likely winner goes first. Arpack factorises the Laplacian, which is quick only for flat data.
    for solver in ("arpack", "amg", "lobpcg") if width <= 2 else ("amg", "arpack", "lobpcg"):
        limit = 2 * SHORT + min(result.seconds for result in results) if results else None
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                results.append(pool.apply_async(warm, (file, k, solver)).get(limit))
            except (multiprocessing.TimeoutError, np.linalg.LinAlgError):
                continue
    return min(results, key=lambda result: result.seconds)
