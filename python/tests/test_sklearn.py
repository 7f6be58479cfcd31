"""The estimator within scikit-learn."""

import doctest
import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.datasets import load_iris
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

import varsmooth
from varsmooth import SparseSpectralClustering


@parametrize_with_checks([SparseSpectralClustering(), SparseSpectralClustering(2, n_neighbors=5, method="l1")])
def test_scikit_learn_checks(estimator, check):
    check(estimator)


def test_a_pickle_keeps_the_results_and_the_model(penguins):
    fitted = SparseSpectralClustering(3).fit(penguins[:300])
    again = pickle.loads(pickle.dumps(fitted))
    assert again.report_ == fitted.report_
    assert np.array_equal(again.place(penguins).confidence, fitted.place(penguins).confidence)
    with pytest.raises(NotFittedError):
        clone(fitted).predict(penguins)


def test_a_grid_search_over_a_pipeline_finds_the_three_species():
    pipeline = make_pipeline(StandardScaler(), SparseSpectralClustering())
    grid = {"sparsespectralclustering__n_clusters": [2, 3, 8]}
    folds = KFold(3, shuffle=True, random_state=0)
    search = GridSearchCV(pipeline, grid, scoring="adjusted_rand_score", cv=folds, n_jobs=2, error_score="raise")
    search.fit(*load_iris(return_X_y=True))
    assert search.best_estimator_[-1].n_clusters_ == 3


@pytest.mark.parametrize("module", [varsmooth._clustering, varsmooth._minimize])
def test_the_examples_in_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted > 0 and failed == 0


def test_the_example_script_draws_its_figure(root, tmp_path):
    script, figure = root / "python/examples/plain_against_sparse.py", tmp_path / "figure.png"
    subprocess.run([sys.executable, script, figure], check=True, env=os.environ | {"MPLBACKEND": "agg"})
    assert figure.read_bytes().startswith(b"\x89PNG")
