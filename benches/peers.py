"""Other clustering methods on the labelled suites: the "best peer" figures in README.md and docs/choosing.md.

Every method runs with every scaling of its suite. A suite's best peer is the pair of a method and a scaling with the
highest mean ARI. `python benches/peers.py SUITE ...` runs only the named suites.
"""

import sys
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pandas as pd
from approximations import SUITES
from genieclust import Genie
from harness import heading
from lumbermark import Lumbermark
from sklearn.base import ClusterMixin
from sklearn.cluster import HDBSCAN, KMeans, SpectralClustering
from sklearn.decomposition import PCA
from sklearn.metrics import adjusted_rand_score, silhouette_score
from sklearn.mixture import GaussianMixture
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import minmax_scale, scale
from suites import read

SCALERS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "unscaled": np.asarray,
    "range": minmax_scale,
    "standard": scale,
}
# The scalings that are tried on each suite. Within a table of shapes or a wide table, all columns share one unit.
SCALINGS = {
    "shapes": ("unscaled",),
    "numeric": ("range", "standard"),
    "wide": ("unscaled", "range"),
    "mixed": ("range", "standard"),
    "classic": ("range", "standard"),
}
# A table with more than this many rows and columns is reduced to its leading principal components.
MAX_UNREDUCED_SIZE = 500
PRINCIPAL_COMPONENTS = 200
CANDIDATE_KS = (*range(2, 21), 25, 30, 35, 40, 50)
SILHOUETTE_SAMPLE_SIZE = 1500


def kmeans_by_silhouette(points: np.ndarray) -> np.ndarray:
    """The labels of k-means for the k that has the highest silhouette."""
    sample_size = min(len(points), SILHOUETTE_SAMPLE_SIZE)
    runs = [KMeans(k, n_init=2, random_state=0).fit_predict(points) for k in CANDIDATE_KS if 4 * k <= len(points)]
    return max(runs, key=lambda labels: silhouette_score(points, labels, sample_size=sample_size, random_state=0))


def hdbscan(points: np.ndarray) -> np.ndarray:
    """HDBSCAN's labels. Each noise point joins its nearest cluster, because the other methods label every row."""
    min_cluster_size = int(np.clip(len(points) // 50, 5, 50))
    labels = HDBSCAN(min_cluster_size=min_cluster_size, copy=True).fit_predict(points)
    clustered = labels >= 0
    if not clustered.any():
        return labels
    return KNeighborsClassifier(1).fit(points[clustered], labels[clustered]).predict(points)


WITH_K: dict[str, Callable[[int], ClusterMixin | GaussianMixture]] = {
    "k-means": lambda k: KMeans(k, n_init=10, random_state=0),
    "Gaussian mixture": lambda k: GaussianMixture(k, n_init=3, random_state=0),
    "spectral clustering": lambda k: SpectralClustering(k, affinity="nearest_neighbors", random_state=0),
    "Genie": lambda k: Genie(n_clusters=k),
    "Lumbermark": lambda k: Lumbermark(n_clusters=k),
}
WITHOUT_K = {"k-means by silhouette": kmeans_by_silhouette, "HDBSCAN": hdbscan}


def encode(features: pd.DataFrame, scaling: str) -> np.ndarray:
    """Scales the numbers, with the median in their gaps, and one-hot encodes the text, with gaps as a category."""
    numbers, text = features.select_dtypes("number"), features.select_dtypes(exclude="number")
    numbers = numbers.fillna(numbers.median()).dropna(axis="columns")
    blocks = []
    if not numbers.empty:
        blocks.append(SCALERS[scaling](numbers.to_numpy(float)))
    if not text.empty:
        blocks.append(pd.get_dummies(text.fillna("").astype(str)).to_numpy(float))
    points = np.hstack(blocks)
    rows, columns = points.shape
    if min(rows, columns) > MAX_UNREDUCED_SIZE:
        points = PCA(PRINCIPAL_COMPONENTS, random_state=0).fit_transform(points)
    elif columns > rows:
        # Keeping all components preserves every distance, in no more columns than there are rows.
        points = PCA().fit_transform(points)
    return np.ascontiguousarray(points)


def ari(classes: np.ndarray, labels: np.ndarray) -> float:
    """The adjusted Rand index over the rows that have a class."""
    return float(adjusted_rand_score(classes[classes >= 0], labels[classes >= 0]))


def scores(path: Path, scalings: Sequence[str]) -> dict[tuple[str, str, str], float]:
    """One table's ARI by task, method and scaling. Of several published labellings, the best counts."""
    features, labellings = read(path)
    ks = {int(classes.max()) + 1 for classes in labellings}
    found = {}
    for scaling in scalings:
        points = encode(features, scaling)
        for name, model in WITH_K.items():
            by_k = {k: model(k).fit_predict(points) for k in ks}
            found["with k", name, scaling] = max(ari(classes, by_k[classes.max() + 1]) for classes in labellings)
        for name, method in WITHOUT_K.items():
            labels = method(points)
            found["without k", name, scaling] = max(ari(classes, labels) for classes in labellings)
    return found


def main(suites: Sequence[str] = tuple(SCALINGS)) -> None:
    heading("Mean ARI of other methods on the suites")
    print(", ".join(f"{package} {version(package)}" for package in ("scikit-learn", "genieclust", "lumbermark")))
    for suite in suites:
        files = sorted((SUITES / suite).glob("*.csv.gz"))
        if not files:
            print(f"Skipped: there are no tables in {SUITES / suite}")
            continue
        means = pd.DataFrame([pd.Series(scores(file, SCALINGS[suite])) for file in files]).mean()
        print(f"\n{suite}, {len(files)} tables\n{means.unstack().round(3).to_string()}")
        for task in ("with k", "without k"):
            name, scaling = means[task].idxmax()
            print(f"{suite}, best peer {task}: {means[task].max():.3f} ({name}, {scaling})", flush=True)


if __name__ == "__main__":
    if unknown := [name for name in sys.argv[1:] if name not in SCALINGS]:
        sys.exit(f"there is no suite called {unknown[0]}; the suites are {', '.join(SCALINGS)}")
    main(sys.argv[1:] or tuple(SCALINGS))
