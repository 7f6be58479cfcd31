"""What a visitor would get from scikit-learn."""

import numpy as np
from sklearn.cluster import KMeans, SpectralClustering
from sklearn.preprocessing import minmax_scale, scale

SCALINGS = {"unscaled": np.asarray, "standard": scale, "range": minmax_scale}


def spectral(points: np.ndarray, k: int) -> np.ndarray:
    return SpectralClustering(k, affinity="nearest_neighbors", random_state=0).fit_predict(points)


def kmeans(points: np.ndarray, k: int) -> np.ndarray:
    return KMeans(k, n_init=10, random_state=0).fit_predict(points)
