"""What a visitor would get from scikit-learn."""

import numpy as np
from sklearn.cluster import KMeans


def kmeans(points: np.ndarray, k: int) -> np.ndarray:
    return KMeans(k, n_init=10, random_state=0).fit_predict(points)
