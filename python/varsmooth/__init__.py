"""Sparse spectral clustering, and the variable smoothing solver behind it."""

from ._clustering import Placement, SparseSpectralClustering
from ._minimize import L1, MCP, SCAD, Solution, minimize
from ._native import VERSION as __version__
from ._notes import ClusteringWarning

__all__ = [
    "L1",
    "MCP",
    "SCAD",
    "ClusteringWarning",
    "Placement",
    "Solution",
    "SparseSpectralClustering",
    "__version__",
    "minimize",
]
