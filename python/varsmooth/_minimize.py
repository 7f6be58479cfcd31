"""The general solver."""

import json
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _native

Groups = Literal["rows", "columns"] | None

# On the Grassmann manifold, the solver holds several matrices with this many rows and columns, of 200 MB each.
MOST_GRASSMANN_ROWS = 5000


@dataclass(frozen=True)
class L1:
    """The penalty ``lam * sum(abs(z))``. It is convex, and shrinks large entries as much as small ones.

    Parameters
    ----------
    lam : float
        The weight, 0 or more.
    groups : {"rows", "columns"}, default=None
        Penalise the length of each row or column instead of each entry, so that whole groups become zero.
    """

    lam: float
    _: KW_ONLY
    groups: Groups = None


@dataclass(frozen=True)
class MCP:
    """The minimax concave penalty: ``lam * (a - a**2 / (2 * beta))`` for a size `a` up to `beta`, then constant.

    Parameters
    ----------
    lam : float
        The weight, 0 or more.
    beta : float
        The size from which an entry is no longer shrunk.
    groups : {"rows", "columns"}, default=None
        Penalise the length of each row or column instead of each entry.
    """

    lam: float
    beta: float
    _: KW_ONLY
    groups: Groups = None


@dataclass(frozen=True)
class SCAD:
    """The smoothly clipped absolute deviation: like `L1` up to `beta`, and constant from ``3.7 * beta``.

    Parameters
    ----------
    lam : float
        The weight, 0 or more.
    beta : float
        The size from which the penalty eases off.
    groups : {"rows", "columns"}, default=None
        Penalise the length of each row or column instead of each entry.
    """

    lam: float
    beta: float
    _: KW_ONLY
    groups: Groups = None


@dataclass(frozen=True, eq=False)
class Solution:
    """Where a run of `minimize` ended.

    Attributes
    ----------
    x : ndarray of shape (n, k)
        The last point. Its columns are orthonormal.
    sparse : ndarray of shape (n, k) or (n, n)
        What the penalty acts on, ``x`` or ``x @ x.T``, with exact zeros where smoothing left tiny entries.
    objective : float
        ``h`` plus the penalty at ``x``.
    n_iter : int
        The number of iterations.
    stop_reason : str
        "converged", "objectiveStalled", "maxIterations", "zeroGradient" or "lineSearchFailed". The last one usually
        means that the gradient is wrong.
    trace : list of dict
        For each iteration, "n", "mu", "smoothed", "gradientNorm", "step" and "objective".
    """

    x: NDArray[np.float64]
    sparse: NDArray[np.float64]
    objective: float
    n_iter: int
    stop_reason: str
    trace: list[dict[str, Any]]


def minimize(
    h: Callable[[NDArray[np.float64]], float],
    gradient: Callable[[NDArray[np.float64]], ArrayLike],
    x0: ArrayLike,
    penalty: L1 | MCP | SCAD,
    *,
    manifold: Literal["stiefel", "grassmann"] = "stiefel",
    step: Literal["fast", "paper"] = "fast",
    alpha: float = 2.0,
    eta: float | None = None,
    max_iter: int = 2000,
    tol: float | None = None,
) -> Solution:
    """Minimise a smooth function plus a penalty over matrices with orthonormal columns, by variable smoothing.

    An exception from `h` or `gradient` ends the run, and comes out unchanged.

    Parameters
    ----------
    h : callable
        The smooth term. It takes an array of shape (n, k), and returns a number.
    gradient : callable
        The Euclidean gradient of `h`, as an array of shape (n, k).
    x0 : array-like of shape (n, k)
        The start. Its columns must be orthonormal.
    penalty : L1, MCP or SCAD
        The nonsmooth term.
    manifold : {"stiefel", "grassmann"}, default="stiefel"
        On the Stiefel manifold, the objective is ``h(U) + penalty(U)``. On the Grassmann manifold only the span of
        ``U`` counts: the objective is ``h(U) + penalty(U @ U.T)``, and `h` must depend on ``U @ U.T`` alone.
    step : {"fast", "paper"}, default="fast"
        Quasi-Newton steps, or the gradient steps that the paper's convergence theorem covers.
    alpha : float, default=2.0
        α, above 1, in the smoothing ``mu = 1 / (2.1 * eta * n ** (1 / alpha))`` of iteration n.
    eta : float, default=None
        η in that formula, at least the penalty's modulus of weak convexity. None takes the larger of 1 and the
        modulus. A larger value smooths less from the start.
    max_iter : int, default=2000
        The limit on iterations.
    tol : float, default=None
        The stop rule's threshold: 1e-3 of the total decrease for the fast steps, and a change of 1e-8 for the paper's.

    Returns
    -------
    Solution
        The last point, its objective, and the run's trace.

    Examples
    --------
    The leading sparse principal component of a covariance matrix:

    >>> import numpy as np
    >>> from varsmooth import MCP, minimize
    >>> S = np.array([[4, 3, 0.1], [3, 4, 0.1], [0.1, 0.1, 1]])
    >>> x0 = np.linalg.eigh(S)[1][:, -1:]
    >>> found = minimize(lambda U: -np.sum(U * (S @ U)), lambda U: -2 * S @ U, x0, MCP(0.6, 0.3))
    >>> abs(found.sparse.ravel()).round(2)
    array([0.71, 0.71, 0.  ])
    """
    for name, function in [("h", h), ("gradient", gradient)]:
        if not callable(function):
            raise TypeError(_checks.message(name, function, "a function of the point"))
    start = _real_array("x0", x0)
    if start.ndim != 2:
        raise ValueError(_checks.message("the shape of x0", start.shape, "(n, k); for one vector, use (n, 1)"))
    is_grassmann = _checks.choice("manifold", manifold, "stiefel", "grassmann") == "grassmann"
    if is_grassmann and len(start) > MOST_GRASSMANN_ROWS:
        rule = f"at most {MOST_GRASSMANN_ROWS} on the Grassmann manifold, where U @ U.T is stored"
        raise ValueError(_checks.message("the number of rows of x0", len(start), rule))

    def point(values: bytearray) -> NDArray[np.float64]:
        return np.frombuffer(values).reshape((len(start), -1), order="F")

    def value_at(values: bytearray) -> float:
        value = _real_array("the value of h", h(point(values)))
        if value.size != 1:
            raise ValueError(_checks.message("the shape of the value of h", value.shape, "that of one number"))
        return float(value.item())

    def gradient_at(values: bytearray) -> NDArray[np.float64]:
        slope = _real_array("the gradient", gradient(point(values)))
        if slope.shape != start.shape:
            raise ValueError(_checks.message("the shape of the gradient", slope.shape, f"that of x0, {start.shape}"))
        return slope

    x, sparse, rest = _native.minimize(
        {
            "value": value_at,
            "gradient": gradient_at,
            "start": start,
            "penalty": _penalty(penalty),
            "is_grassmann": is_grassmann,
            "is_paper": _checks.choice("step", step, "fast", "paper") == "paper",
            "alpha": _checks.number("alpha", alpha),
            "eta": None if eta is None else _checks.number("eta", eta),
            "max_iter": _checks.count("max_iter", max_iter),
            "tol": None if tol is None else _checks.number("tol", tol),
        }
    )
    outcome = json.loads(rest)
    return Solution(point(x), point(sparse), n_iter=len(outcome["trace"]), **outcome)


def _real_array(name: str, values: object) -> NDArray[np.float64]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(_checks.message(name, values, "real numbers"))
    return np.require(array, np.float64, ["F", "A", "E"])


def _penalty(penalty: object) -> tuple[str, float, float, str | None]:
    if not isinstance(penalty, L1 | MCP | SCAD):
        raise TypeError(_checks.message("penalty", penalty, "an L1, an MCP or a SCAD, such as MCP(0.6, 0.3)"))
    name = "l1" if isinstance(penalty, L1) else "mcp" if isinstance(penalty, MCP) else "scad"
    beta = 0.0 if isinstance(penalty, L1) else _checks.number("beta", penalty.beta)
    groups = None if penalty.groups is None else _checks.choice("groups", penalty.groups, "rows", "columns")
    return name, _checks.number("lam", penalty.lam), beta, groups
