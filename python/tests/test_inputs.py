"""Arrays, frames and sparse matrices, good and bad."""

import datetime
import decimal

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from varsmooth import ClusteringWarning, SparseSpectralClustering

GROUPS = np.arange(60) % 3


def labels(X, n_clusters=3, **parameters):
    return SparseSpectralClustering(n_clusters, **parameters).fit_predict(X).tolist()


def features(fitted):
    return {feature["name"] for cluster in fitted.report_["clusters"] for feature in cluster["features"]}


def cliques(count, size):
    return sparse.block_diag([np.ones((size, size))] * count, format="csr")


@pytest.mark.parametrize(
    "convert",
    [
        np.asfortranarray,
        lambda X: np.repeat(X, 2, axis=1)[::-1, ::2][::-1],
        lambda X: np.broadcast_to(X, X.shape),
        lambda X: X.tolist(),
        np.ma.masked_invalid,
        sparse.csc_matrix,
        pd.DataFrame,
        *[lambda X, dtype=dtype: X.astype(dtype) for dtype in ["u1", "i8", "f2", "f4", ">f8", np.longdouble, object]],
    ],
)
def test_an_array_of_any_order_and_type_gets_the_same_labels(convert, iris):
    X = (10 * iris).round()
    assert labels(convert(X)) == labels(X)


def test_declared_types_are_believed():
    # As numbers, the codes 1 and 2 would be close, and as text "None" and "NA" would be gaps.
    for column in [pd.Categorical(np.array([1, 2, 1000])[GROUPS]), np.array(["None", "NA", "1"])[GROUPS]]:
        fitted = SparseSpectralClustering(3).fit(pd.DataFrame({"kind": column}))
        assert features(fitted) == {f"kind={level}" for level in column}
    assert features(SparseSpectralClustering(2).fit(pd.DataFrame({"zip": ["01", "1", "1.0"] * 9}))) == {
        "zip=01",
        "zip=1",
        "zip=1.0",
    }


def test_an_ordered_category_keeps_its_order_when_new_rows_list_it_differently():
    order = ["tiny", "small", "b", "c", "d", "e", "large", "huge"]
    sizes = pd.Categorical(["tiny", "small", "large", "huge"] * 15, order, ordered=True)
    fitted = SparseSpectralClustering(2).fit(pd.DataFrame({"size": sizes}))
    assert (fitted.labels_[:4].tolist(), features(fitted)) == ([0, 0, 1, 1], {"size"})
    assert fitted.predict(pd.DataFrame({"size": ["e", "b", "huge"]})).tolist() == [1, 0, 1]


def test_every_column_is_used_whatever_its_name():
    noise = np.random.default_rng(0).normal(size=60)
    frame = pd.DataFrame(
        {"id": np.arange(60), "class": GROUPS + noise / 9, "label": GROUPS == 1, "year": 2000 + GROUPS}
    )
    assert features(SparseSpectralClustering(3).fit(frame)) == set(frame)


@pytest.mark.parametrize(
    "column",
    [
        pd.array(100 * GROUPS + np.arange(60) // 3, "Int64"),
        pd.Series([decimal.Decimal(100 * group + row // 3) for row, group in enumerate(GROUPS.tolist())]),
        pd.Timestamp("2020-01-01", tz="Asia/Tokyo") + pd.to_timedelta(300 * GROUPS + np.arange(60) / 7, "D"),
        pd.Series([datetime.date(2000 + 9 * group, 1, 1 + row // 3) for row, group in enumerate(GROUPS)]),
        pd.to_timedelta(3000 * GROUPS + np.arange(60), "min"),
    ],
)
def test_a_quantity_of_any_type_is_one_feature_and_may_have_gaps(column):
    frame = pd.DataFrame({"when": column})
    frame.loc[59, "when"] = None
    fitted = SparseSpectralClustering(3).fit(frame)
    assert (fitted.labels_[:59].tolist(), features(fitted)) == (GROUPS[:59].tolist(), {"when"})
    assert fitted.predict(frame[4:5]).tolist() == [1]


def test_new_frames_are_matched_by_name_and_unseen_categories_warn(penguins):
    fitted = SparseSpectralClustering(3).fit(penguins)
    shuffled = penguins.iloc[:, ::-1].assign(extra=[[]] * len(penguins))
    assert np.array_equal(fitted.predict(shuffled), fitted.labels_)
    with pytest.warns(ClusteringWarning, match="Atlantis") as caught:
        fitted.predict(penguins[:3].assign(island="Atlantis"))
    assert (caught[0].message.code, caught[0].filename) == ("unseenLevels", __file__)
    with pytest.raises(ValueError, match=r"lacks the columns \['sex'\]"):
        fitted.predict(penguins.drop(columns="sex"))
    with pytest.raises(TypeError, match="must be a frame"):
        fitted.predict(np.zeros((2, 6)))


@pytest.mark.parametrize("convert", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array, lambda X: X.toarray()])
def test_an_affinity_gives_its_communities_and_a_lone_node_has_none(convert):
    fitted = SparseSpectralClustering(affinity="precomputed").fit(convert(sparse.block_diag([cliques(3, 12), [[0]]])))
    assert fitted.labels_.tolist() == [0] * 12 + [1] * 12 + [2] * 12 + [-1]
    with pytest.raises(ValueError, match="not offered"):
        fitted.predict(np.zeros((1, 37)))


def test_a_sparse_affinity_is_never_made_dense():
    # As a dense matrix, this would take 8 TB.
    affinity = cliques(2, 20)
    affinity.resize((1_000_000, 1_000_000))
    assert labels(affinity, 2, affinity="precomputed")[18:42] == [0] * 2 + [1] * 20 + [-1] * 2


def test_distances_are_clustered():
    line = 100 * GROUPS + np.arange(60) / 9
    assert labels(abs(line - line[:, None]), affinity="precomputed_distance") == GROUPS.tolist()


def test_one_cluster_holds_every_row(iris):
    fitted = SparseSpectralClustering(1).fit(iris)
    assert (set(fitted.labels_), set(fitted.predict(iris + 1)), fitted.embedding_.shape) == ({0}, {0}, (150, 1))


@pytest.mark.parametrize(
    ("parameters", "error", "message"),
    [
        ({"n_clusters": 0}, ValueError, "n_clusters is 0, but must be a whole number, 1 or more"),
        ({"n_clusters": 101}, ValueError, "n_clusters is 101, but must be"),
        ({"n_clusters": 2.0}, TypeError, "n_clusters is 2.0, but must be a whole number"),
        ({"lam": -1}, ValueError, "lam is -1, but must be a finite number, 0 or more"),
        ({"beta": np.nan}, ValueError, "beta is nan, but must be a finite number"),
        ({"alpha": "2"}, TypeError, "alpha is '2', but must be a number"),
        ({"method": "lasso"}, ValueError, 'method is "lasso", but must be one of "sc", "l1"'),
        ({"affinity": "rbf"}, ValueError, "affinity is 'rbf', but must be one of 'auto'"),
        ({"graph": "wide", "n_neighbors": 5}, ValueError, "n_neighbors is 5, but must be left out"),
        ({"random_state": -1}, ValueError, "random_state is -1"),
        ({"max_iter": 10**30}, ValueError, "below 2"),
        ({"n_jobs": 0}, ValueError, "n_jobs is 0"),
        ({"exact": "yes"}, TypeError, "True or False"),
        ({"affinity": "precomputed"}, ValueError, "150×4, but must be square"),
    ],
)
def test_a_bad_parameter_is_named_with_its_value_and_its_rule(parameters, error, message, iris):
    with pytest.raises(error, match=message):
        SparseSpectralClustering(**parameters).fit(iris)


@pytest.mark.parametrize(
    ("X", "affinity", "error", "message"),
    [
        (np.ones((9, 2)), "auto", ValueError, "distinct rows is 1"),
        (np.full((9, 2), 1e305), "auto", ValueError, "row 1, column 1 is 1e305"),
        (np.ma.masked_equal(np.eye(4), 1), "auto", ValueError, "masked values"),
        (sparse.eye(20_000), "auto", ValueError, "TruncatedSVD"),
        (pd.DataFrame({"a": [1, np.inf, 2]}), "auto", ValueError, "row 2 of 'a' is inf"),
        (pd.DataFrame({"a": [1j, 2, 3]}), "auto", TypeError, "complex128"),
        (pd.DataFrame({"a": [[1], [2], [3]]}), "auto", TypeError, "'a' holds an unhashable"),
        (pd.DataFrame(np.eye(3), columns=["a", "b", "a "]), "auto", ValueError, "several columns called 'a'"),
        (pd.DataFrame({"a": []}), "auto", ValueError, r"shape of X is \(0, 1\)"),
        (-cliques(2, 3), "precomputed", ValueError, "row 1, column 1 is -1.0"),
        (sparse.csr_array((5, 5)), "precomputed", ValueError, "number of edges is 0"),
        (cliques(2, 3), "precomputed_distance", TypeError, "must be dense"),
    ],
)
def test_bad_data_is_refused_with_its_cause(X, affinity, error, message):
    with pytest.raises(error, match=message):
        SparseSpectralClustering(affinity=affinity).fit(X)
