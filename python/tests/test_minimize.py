"""The general solver."""

import json

import numpy as np
import pytest

from varsmooth import L1, MCP, SCAD, minimize


@pytest.fixture
def example(root):
    """The problem of examples/sparse_pca.rs, and the answer that Rust finds."""
    return {
        name: np.array(value)
        for name, value in json.loads((root / "tests/fixtures/sparse_pca.json").read_text()).items()
    }


@pytest.fixture
def pca(example):
    """`h`, its gradient, and the plain components."""
    S = example["covariance"]
    return lambda U: -np.sum(U * (S @ U)), lambda U: -2 * S @ U, np.linalg.eigh(S)[1][:, :-3:-1]


def test_sparse_pca_matches_the_rust_example(example, pca):
    # The application smooths loadings up to a tenth of their size in a dense vector.
    width = 0.1 / np.sqrt(30)
    found = minimize(*pca, MCP(0.6, 0.3), eta=0.6 * (width - width**2 / 0.6) / width**2)
    assert found.n_iter == len(found.trace)
    assert found.objective == found.trace[-1]["objective"] == pytest.approx(example["objective"], rel=1e-6)
    assert abs(found.x) == pytest.approx(abs(example["point"]), abs=1e-5)
    assert [np.flatnonzero(column).tolist() for column in found.sparse.T] == [[0, 1, 2, 3, 4], [5, 6, 7, 8, 9]]


@pytest.mark.parametrize("step", ["fast", "paper"])
def test_a_penalty_on_rows_keeps_whole_variables(step, pca):
    found = minimize(*pca, SCAD(0.6, 0.1, groups="rows"), step=step)
    assert np.flatnonzero(found.sparse.any(axis=1)).tolist() == list(range(10))
    assert found.x.T @ found.x == pytest.approx(np.eye(2))


def test_on_the_grassmann_manifold_only_the_subspace_counts(pca):
    h, gradient, start = pca
    rotated = start @ np.array([[0.6, 0.8], [-0.8, 0.6]])
    first, second = (minimize(h, gradient, x0, L1(0.2), manifold="grassmann", eta=20) for x0 in (start, rotated))
    projector = first.x @ first.x.T
    assert first.objective == pytest.approx(h(first.x) + 0.2 * abs(projector).sum())
    assert first.objective < h(start) + 0.2 * abs(start @ start.T).sum()
    assert second.x @ second.x.T == pytest.approx(projector, abs=1e-3)
    assert np.flatnonzero(first.sparse.diagonal()).tolist() == list(range(10))


@pytest.mark.parametrize("raised", [ZeroDivisionError("mine"), KeyboardInterrupt()])
@pytest.mark.parametrize("position", [0, 1])
@pytest.mark.parametrize("good_calls", [0, 7])
def test_an_exception_in_a_callback_comes_out_unchanged(raised, position, good_calls, pca):
    arguments, calls = list(pca), []

    def failing(U):
        calls.append(U)
        if len(calls) > good_calls:
            raise raised
        return pca[position](U)

    arguments[position] = failing
    with pytest.raises(type(raised)) as caught:
        minimize(*arguments, MCP(0.6, 0.3))
    assert caught.value is raised and len(calls) == good_calls + 1
    assert caught.traceback[-1].name == "failing"


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"x0": np.ones((30, 2))}, ValueError, "orthonormal"),
        ({"x0": np.ones(30)}, ValueError, r"shape of x0 is \(30,\)"),
        ({"x0": np.ones((0, 0))}, ValueError, "x0 is 0×0"),
        ({"x0": np.eye(6000, 1), "manifold": "grassmann"}, ValueError, "at most 5000"),
        ({"h": lambda U: None}, TypeError, "the value of h is None"),
        ({"h": lambda U: U}, ValueError, "that of one number"),
        ({"h": lambda U: np.nan}, ValueError, "not finite at iteration 0"),
        ({"gradient": lambda U: U.T}, ValueError, r"shape of the gradient is \(2, 30\)"),
        ({"gradient": 3}, TypeError, "gradient is 3, but must be a function"),
        ({"penalty": "l1"}, TypeError, "penalty is 'l1'"),
        ({"penalty": MCP(0.6, 0)}, ValueError, "beta is 0"),
        ({"penalty": L1(1, groups="cells")}, ValueError, "groups is 'cells'"),
        ({"alpha": 1}, ValueError, "alpha is 1, but must be greater than 1"),
    ],
)
def test_bad_arguments_are_named(changes, error, message, pca):
    arguments = dict(zip(["h", "gradient", "x0"], pca, strict=True), penalty=MCP(0.6, 0.3))
    with pytest.raises(error, match=message):
        minimize(**arguments | changes)
