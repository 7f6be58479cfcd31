"""Plot plain against sparse spectral clustering of iris, with the objective. Give a file's name to save the figure."""

import sys

import matplotlib.pyplot as plt
import numpy as np
from sklearn.datasets import load_iris
from sklearn.metrics import adjusted_rand_score

from varsmooth import SparseSpectralClustering

X, species = load_iris(return_X_y=True)
plain = SparseSpectralClustering(3, n_neighbors=10, method="sc").fit(X)
sparse = SparseSpectralClustering(3, n_neighbors=10, lam=3e-3).fit(X)

figure, (*pictures, curve) = plt.subplots(1, 3, figsize=(12, 3.8), layout="constrained")
order = np.argsort(sparse.labels_, kind="stable")
for axes, model, name in zip(pictures, [plain, sparse], ["Plain", "Sparse"], strict=True):
    rows = model.embedding_[order]
    image = axes.imshow(abs(rows @ rows.T), cmap="Blues", vmin=0, vmax=1)
    axes.set(title=f"{name}: ARI {adjusted_rand_score(species, model.labels_):.2f}", xlabel="row, sorted by cluster")
figure.colorbar(image, ax=pictures, label="similarity of two rows in the embedding")
curve.plot([entry["objective"] for entry in sparse.trace_])
curve.set(title="The sparse run's objective", xlabel="iteration")

if len(sys.argv) > 1:
    figure.savefig(sys.argv[1])
else:
    plt.show()
