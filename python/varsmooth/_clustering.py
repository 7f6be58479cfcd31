"""The scikit-learn estimator."""

import gzip
import json
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted, validate_data

from . import _checks, _inputs, _native, _notes

# The parameters that go straight to the library, with their names there and the checks of their types.
OPTIONS: dict[str, tuple[str, Callable[[str, object], object]]] = {
    "lam": ("lambda", _checks.number),
    "max_iter": ("maxIterations", _checks.count),
    **{name: (name, _checks.number) for name in ["beta", "alpha", "regularise"]},
    **{name: (name, _checks.flag) for name in ["exact", "stability"]},
    **{name: (name, _checks.text) for name in ["method", "scale", "space", "graph", "distance"]},
    **{name: (name, _checks.text) for name in ["step", "start", "preset"]},
}
PRECOMPUTED = ("precomputed", "precomputed_distance")


@dataclass(frozen=True, eq=False)
class Placement:
    """Where new rows were placed.

    Attributes
    ----------
    labels : ndarray of shape (n_samples,)
        The cluster of each row.
    confidence : ndarray of shape (n_samples,)
        From 0 to 1, on the scale of ``confidence_``. It is not a probability.
    outliers : ndarray of shape (n_outliers,)
        The positions of the rows that are unlike any fitted row.
    notes : list of dict
        What you should know, such as unseen categories, or that the data has drifted.
    """

    labels: NDArray[np.intp]
    confidence: NDArray[np.float64]
    outliers: NDArray[np.intp]
    notes: list[dict[str, Any]]


class SparseSpectralClustering(ClusterMixin, BaseEstimator):
    """Spectral clustering with a penalty that makes ``U @ U.T`` sparse.

    Whatever is left at None is chosen from the data, without labels.

    Parameters
    ----------
    n_clusters : int, default=None
        The number of clusters, from 1 to 100.
    affinity : {"auto", "nearest_neighbors", "precomputed", "precomputed_distance"}, default="auto"
        "auto" takes the best of a few graphs on the rows of X, and "nearest_neighbors" joins each row to its
        `n_neighbors` nearest. With "precomputed", X is a square matrix of similarities, which may be sparse. With
        "precomputed_distance", it is a dense square matrix of distances.
    n_neighbors : int, default=None
        The number of neighbours, 10 unless given. Giving it implies "nearest_neighbors". It is ignored with
        "precomputed".
    method : {"mcp", "l1", "scad", "sc", "relax"}, default="mcp"
        The penalty. "sc" is plain spectral clustering, and "relax" is the convex relaxation.
    lam : float, default=None
        λ, the weight of the penalty.
    beta : float, default=None
        β, the size of entry at which MCP and SCAD ease off.
    alpha : float, default=2.0
        α, above 1. The larger it is, the more slowly the smoothing is reduced.
    scale : {"none", "range", "standard", "balanced"}, default=None
        The scaling of each feature.
    space : {"columns", "components", "whitened", "directions"}, default=None
        The space in which distances are measured.
    graph : {"narrow", "local", "broad", "density", "wide", "regional", "blend", "knn", "refined"}, default=None
        The kind of graph. "refined" is the paper's.
    distance : {"euclidean", "cosine"}, default="euclidean"
        The distance between rows.
    regularise : float, default=None
        With "precomputed", the multiple of the mean degree that is added to each degree. 0 is the paper's Laplacian.
    step : {"fast", "paper"}, default=None
        The solver's steps: "fast" unless the preset says otherwise.
    start : {"spectral", "random", "cold"}, default="spectral"
        Where the solver starts.
    preset : {"paper"}, default=None
        The paper's defaults: no scaling, its graph and its steps. Other parameters override them.
    max_iter : int, default=None
        The limit on iterations.
    exact : bool, default=False
        Whether to find exact neighbours and to sum the penalty over all pairs of rows, however many.
    stability : bool, default=False
        Whether to measure how well each cluster comes back on random parts of the rows. The result is in
        ``report_["clusters"]``.
    random_state : int or RandomState, default=None
        The seed. None is the seed 0, so that a fit can always be repeated.
    n_jobs : int, default=None
        The number of threads: None is 1, and -1 is all cores. The result does not depend on it.

    Attributes
    ----------
    labels_ : ndarray of shape (n_samples,)
        The cluster of each row, from 0 in order of first appearance. With "precomputed", a node in a piece too small
        to be a cluster has -1.
    n_clusters_ : int
        The number of clusters.
    cluster_names_ : list of str
        What sets each cluster apart, in a few words.
    embedding_ : ndarray of shape (n_samples, n_clusters_)
        The rows of U, each scaled to length 1. A row without a cluster has zeros.
    confidence_ : ndarray of shape (n_samples,)
        From 0 on a border between clusters to 1 at a cluster's centre. It is not a probability.
    outliers_ : ndarray of shape (n_outliers,)
        The positions of the rows that lie far from every cluster. They keep the label of the nearest.
    structure_ : {"clear", "weak", "none"}
        Whether the data has groups. With "none", the clusters are only slices of one cloud.
    trace_ : list of dict
        The start and every iteration, with the keys "n", "objective" and others.
    n_iter_ : int
        The number of iterations.
    report_ : dict
        The whole result, as ``varsmooth cluster --json`` prints it.
    n_features_in_ : int
        The number of columns of X.
    feature_names_in_ : ndarray of shape (n_features_in_,)
        The names of the columns, if X had names that are all strings.

    Examples
    --------
    >>> from sklearn.datasets import make_moons
    >>> from varsmooth import SparseSpectralClustering
    >>> X, _ = make_moons(400, noise=0.05, shuffle=False, random_state=0)
    >>> model = SparseSpectralClustering().fit(X)
    >>> model.n_clusters_, model.structure_
    (2, 'clear')
    >>> model.predict([[0, 1], [1, -0.5]])
    array([0, 1])
    """

    def __init__(
        self,
        n_clusters: int | None = None,
        *,
        affinity: Literal["auto", "nearest_neighbors", "precomputed", "precomputed_distance"] = "auto",
        n_neighbors: int | None = None,
        method: Literal["mcp", "l1", "scad", "sc", "relax"] = "mcp",
        lam: float | None = None,
        beta: float | None = None,
        alpha: float = 2.0,
        scale: Literal["none", "range", "standard", "balanced"] | None = None,
        space: Literal["columns", "components", "whitened", "directions"] | None = None,
        graph: str | None = None,
        distance: Literal["euclidean", "cosine"] = "euclidean",
        regularise: float | None = None,
        step: Literal["fast", "paper"] | None = None,
        start: Literal["spectral", "random", "cold"] = "spectral",
        preset: Literal["paper"] | None = None,
        max_iter: int | None = None,
        exact: bool = False,
        stability: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.method = method
        self.lam = lam
        self.beta = beta
        self.alpha = alpha
        self.scale = scale
        self.space = space
        self.graph = graph
        self.distance = distance
        self.regularise = regularise
        self.step = step
        self.start = start
        self.preset = preset
        self.max_iter = max_iter
        self.exact = exact
        self.stability = stability
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self, X: ArrayLike, y: object = None) -> Self:
        """Cluster the rows of X.

        Parameters
        ----------
        X : {array-like, DataFrame, sparse matrix} of shape (n_samples, n_features)
            The rows, or a square matrix if `affinity` says so. Every column of a pandas frame is used as its type
            declares, and its gaps are filled.
        y : ignored
            Present for scikit-learn's interface.

        Returns
        -------
        self
            The fitted estimator.
        """
        options, threads, is_single = self._options(), self._threads(), self.n_clusters == 1
        text, embedding, self._model = _native.fit(self._input(X), options, is_single, threads)
        report = json.loads(text)
        self.report_: dict[str, Any] = report
        self.labels_: NDArray[np.intp] = np.array(report["labels"], np.intp)
        self.n_clusters_: int = report["k"]
        self.cluster_names_: list[str] = [cluster["name"] for cluster in report["clusters"]]
        self.embedding_: NDArray[np.float64] = np.frombuffer(embedding).reshape((report["rows"], -1), order="F")
        if is_single:
            self.embedding_ = np.ones((report["rows"], 1))
        self.labels_[report["unlabelled"]], self.embedding_[report["unlabelled"]] = -1, 0
        self.confidence_: NDArray[np.float64] = np.array(report["confidence"], np.float64)
        self.outliers_: NDArray[np.intp] = np.array(report["outliers"], np.intp)
        self.structure_: str = report["structure"]
        self.trace_: list[dict[str, Any]] = report["trace"]
        self.n_iter_: int = len(self.trace_) - 1
        _notes.warn(report["notes"])
        return self

    def predict(self, X: ArrayLike) -> NDArray[np.intp]:
        """Place new rows in the fitted clusters, which do not change.

        Parameters
        ----------
        X : {array-like, DataFrame, sparse matrix} of shape (n_samples, n_features)
            The new rows. A frame's columns are matched by name, in any order, and other columns are ignored.

        Returns
        -------
        ndarray of shape (n_samples,)
            The cluster of each row.
        """
        placement = self._place(X)
        _notes.warn(placement.notes)
        return placement.labels

    def place(self, X: ArrayLike) -> Placement:
        """Place new rows as `predict` does, and also say how well each fits.

        Parameters
        ----------
        X : {array-like, DataFrame, sparse matrix} of shape (n_samples, n_features)
            The new rows.

        Returns
        -------
        Placement
            The labels, the confidence, the outliers and the notes.
        """
        placement = self._place(X)
        _notes.warn(placement.notes)
        return placement

    def save_model(self, path: str | PathLike[str]) -> None:
        """Write the model's file, which the command, the npm package and the page read too.

        The file holds the features of the fitted rows.

        Parameters
        ----------
        path : str or path-like
            Where to write. A name that ends in ``.gz`` gets a compressed file.
        """
        contents = self._fitted_model().to_bytes()
        Path(path).write_bytes(gzip.compress(contents, mtime=0) if Path(path).suffix == ".gz" else contents)

    @classmethod
    def load_model(cls, path: str | PathLike[str]) -> Self:
        """Read a model's file.

        Parameters
        ----------
        path : str or path-like
            A file from `save_model`, ``varsmooth cluster --save-model``, the npm package or the page.

        Returns
        -------
        SparseSpectralClustering
            An estimator that can `predict` and `place`. It has ``labels_``, ``n_clusters_`` and ``cluster_names_``.
            The file holds neither the other results of the fit nor its parameters.
        """
        model = _native.read_model(Path(path).read_bytes())
        estimator = cls(len(model.names))
        estimator._model = model
        estimator.labels_ = np.array(model.labels, np.intp)
        estimator.n_clusters_, estimator.cluster_names_ = len(model.names), model.names
        estimator.n_features_in_ = len(model.columns) or model.width
        if model.columns:
            estimator.feature_names_in_ = np.array(model.columns, object)
        return estimator

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "labels_")

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.affinity in PRECOMPUTED
        tags.input_tags.sparse = self.affinity != "precomputed_distance"
        return tags

    def _input(self, X: object) -> _inputs.Input:
        if self.affinity == "precomputed":
            return _inputs.affinity(self, X)
        if self.affinity == "precomputed_distance":
            return _inputs.distances(self, X)
        if not _inputs.is_frame(X):
            return _inputs.points(self, X, fitting=True)
        columns = _inputs.frame(X)
        validate_data(self, X, skip_check_array=True)
        return columns

    def _fitted_model(self) -> _native.Model:
        check_is_fitted(self)
        if self._model is None:
            raise ValueError(
                "placing new rows is not offered for a precomputed matrix, because a new row would have no features "
                "to compare; add the new rows to the matrix, and fit again"
            )
        return self._model

    def _place(self, X: object) -> Placement:
        model = self._fitted_model()
        if model.columns and _inputs.is_frame(X):
            rows = _inputs.frame(X, model.columns)
        elif len(model.columns) in (0, model.width):
            rows = _inputs.points(self, X, fitting=False)
        else:
            raise TypeError(f"X is of type {type(X).__name__}, but must be a frame with the columns {model.columns}")
        labels, confidence, outliers, notes = model.place(rows, self._threads())
        return Placement(
            np.array(labels, np.intp), np.array(confidence), np.array(outliers, np.intp), json.loads(notes)
        )

    def _options(self) -> list[tuple[str, str, str]]:
        """Give each option's name here, its name in the library, and its value as JSON."""
        given = {name: getattr(self, name) for name in OPTIONS if getattr(self, name) is not None}
        values = {name: (OPTIONS[name][0], OPTIONS[name][1](name, value)) for name, value in given.items()}
        affinity = _checks.choice("affinity", self.affinity, "auto", "nearest_neighbors", *PRECOMPUTED)
        if affinity == "nearest_neighbors":
            if self.graph not in (None, "knn"):
                raise ValueError(_checks.message("graph", self.graph, 'left out with affinity="nearest_neighbors"'))
            values["graph"] = "graph", "knn"
        if self.n_neighbors is not None and affinity != "precomputed":
            values["n_neighbors"] = "neighbors", _checks.count("n_neighbors", self.n_neighbors, least=1)
        if self.n_clusters is not None:
            # The library finds at least two clusters, and merges them if one was asked for.
            values["n_clusters"] = "k", max(2, _checks.count("n_clusters", self.n_clusters, least=1))
        if isinstance(self.random_state, np.random.RandomState):
            values["random_state"] = "seed", int(self.random_state.randint(2**31 - 1))
        elif self.random_state is not None:
            values["random_state"] = "seed", _checks.count("random_state", self.random_state)
        return [(name, key, json.dumps(value)) for name, (key, value) in values.items()]

    def _threads(self) -> int:
        if self.n_jobs is not None:
            rule = "a number of threads, or -1 for all cores"
            if not isinstance(self.n_jobs, int | np.integer):
                raise TypeError(_checks.message("n_jobs", self.n_jobs, rule))
            if self.n_jobs == 0:
                raise ValueError(_checks.message("n_jobs", self.n_jobs, rule))
        return min(int(effective_n_jobs(self.n_jobs)), _checks.LARGEST_COUNT)
