"""Converts arrays, frames and sparse matrices to what the extension module takes."""

from collections import Counter
from typing import TYPE_CHECKING, TypeGuard

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.base import BaseEstimator
from sklearn.utils.validation import validate_data

if TYPE_CHECKING:
    import pandas as pd

# The kind of an input, and its contents.
Input = tuple[str, object]
# A column's name, its kind, its levels, and its numbers or the codes of its levels.
Column = tuple[str, str, list[str], NDArray[np.float64] | NDArray[np.intp]]

# Sparse features are made dense, which takes 800 MB at this size.
MOST_SPARSE_CELLS = 100_000_000


def is_frame(X: object) -> TypeGuard["pd.DataFrame"]:
    """Whether `X` is a pandas frame. This does not import pandas, which is optional."""
    return hasattr(X, "iloc") and hasattr(X, "columns")


def numbers(estimator: BaseEstimator, X: object, *, fitting: bool) -> "NDArray[np.float64] | sparse.csr_array":
    """`X` as finite numbers in two dimensions. When `fitting`, the estimator records its width and its names."""
    if isinstance(X, np.ma.MaskedArray) and np.ma.is_masked(X):
        raise ValueError("X has masked values, but an array must have no gaps; pass a pandas frame with NaN instead")
    least = 3 if fitting else 1
    return validate_data(estimator, X, reset=fitting, accept_sparse="csr", dtype=np.float64, ensure_min_samples=least)


def dense(matrix: "NDArray[np.float64] | sparse.csr_array") -> NDArray[np.float64]:
    if not isinstance(matrix, np.ndarray):
        rows, columns = matrix.shape
        if rows * columns > MOST_SPARSE_CELLS:
            raise ValueError(
                f"X is a sparse {rows}×{columns} matrix, but must have at most {MOST_SPARSE_CELLS:,} cells to be made "
                'dense; reduce it with TruncatedSVD, or give affinity="precomputed" if it holds similarities'
            )
        matrix = matrix.toarray(order="F")
    return np.require(matrix, np.float64, ["F", "A", "E"])


def points(estimator: BaseEstimator, X: object, *, fitting: bool) -> Input:
    matrix = dense(numbers(estimator, X, fitting=fitting))
    return "points", (matrix, list(getattr(estimator, "feature_names_in_", [])))


def distances(estimator: BaseEstimator, X: object) -> Input:
    if sparse.issparse(X):
        raise TypeError("X is a sparse matrix, but distances must be dense, since an absent entry would mean 0")
    return "distances", dense(numbers(estimator, X, fitting=True))


def affinity(estimator: BaseEstimator, X: object) -> Input:
    """Convert a matrix of similarities. A sparse one becomes a list of edges."""
    matrix = numbers(estimator, X, fitting=True)
    if isinstance(matrix, np.ndarray):
        return "affinity", dense(matrix)
    rows, columns = matrix.shape
    if rows != columns:
        raise ValueError(f"the affinity matrix is {rows}×{columns}, but must be square")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    if entries.nnz and (least := entries.data.argmin()) >= 0 and entries.data[least] < 0:
        cell = f"row {entries.row[least] + 1}, column {entries.col[least] + 1}"
        raise ValueError(f"the value in {cell} is {entries.data[least]}, but must be a finite similarity, 0 or more")
    return "edges", (rows, [entries.row.astype(np.uintp), entries.col.astype(np.uintp), entries.data])


def frame(X: "pd.DataFrame", wanted: list[str] | None = None) -> Input:
    """Convert the columns of `X`, or only those with the `wanted` names."""
    # The library compares names with their white space reduced like this.
    names = [" ".join(str(name).split()) or f"column {place + 1}" for place, name in enumerate(X.columns)]
    if wanted is not None and (missing := [name for name in wanted if name not in names]):
        raise ValueError(f"X lacks the columns {missing}, but must have every column of the fitted table")
    kept = set(names if wanted is None else wanted)
    if repeated := [name for name, times in Counter(names).items() if times > 1 and name in kept]:
        raise ValueError(f"X has several columns called {repeated[0]!r}, but each must have its own name")
    if 0 in X.shape:
        raise ValueError(f"the shape of X is {X.shape}, but must have at least one row and one column")
    return "frame", [column(name, X.iloc[:, place]) for place, name in enumerate(names) if name in kept]


def column(name: str, values: "pd.Series") -> Column:
    import pandas as pd

    if values.dtype == object:
        # Such a column declares nothing, so the types of its values decide.
        values = values.infer_objects()
        held = pd.api.types.infer_dtype(values)
        if held in ("integer", "floating", "mixed-integer-float", "decimal"):
            values = values.map(float, na_action="ignore").astype("Float64")
        elif held == "boolean":
            values = values.astype("boolean")
        elif held in ("date", "datetime"):
            values = pd.to_datetime(values, utc=held == "datetime")

    if isinstance(values.dtype, pd.CategoricalDtype):
        levels = [level_text(level) for level in values.cat.categories]
        return name, "ordered" if values.cat.ordered else "categories", levels, values.cat.codes.to_numpy(np.intp)
    if values.dtype.kind in "iuf":
        floats = np.ascontiguousarray(values.to_numpy(np.float64, na_value=np.nan))
        if np.isinf(floats).any():
            row = np.isinf(floats).argmax()
            raise ValueError(f"the value in row {row + 1} of {name!r} is {floats[row]}, but must be finite or a gap")
        return name, "numbers", [], floats
    rule = "numbers, booleans, strings, categories, dates or durations"
    if values.dtype.kind == "c":
        raise TypeError(f"the column {name!r} has the type {values.dtype}, but must hold real {rule}")
    if isinstance(values.dtype, pd.PeriodDtype):
        values = values.dt.to_timestamp()
    try:
        codes, distinct = pd.factorize(values)
    except TypeError as error:
        raise TypeError(f"the column {name!r} holds an {error}, but must hold {rule}") from None
    kind = "written" if values.dtype.kind in "bmM" else "categories"
    return name, kind, [level_text(level) for level in distinct], codes.astype(np.intp)


def level_text(level: object) -> str:
    """Write a value as a CSV file would have it. A whole number is the same level as an integer or as a float."""
    return str(level).removesuffix(".0") if isinstance(level, float | np.floating) else str(level)
