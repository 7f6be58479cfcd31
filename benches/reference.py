"""The method with MCP in plain NumPy: the speed baseline.

It is written as the formulas read, with the N x N matrix stored, and is not tuned.
"""

import time
from dataclasses import dataclass

import numpy as np
import scipy.linalg as sla
import scipy.sparse as sp
from scipy.spatial.distance import cdist

EPS = np.finfo(float).eps
Array = np.ndarray


def refined_graph(X: Array) -> Array:
    n = len(X)
    m = min(n - 2, 2000) + 1
    D = cdist(X, X)
    order = np.argsort(D, axis=1, kind="stable")[:, :m]
    d = np.take_along_axis(D, order, 1)
    running = d.cumsum(1) / np.arange(1, m + 1)
    over = running > (running[:, 6] + d[:, :7].std(1, ddof=1))[:, None]
    over[:, :5] = False
    last = np.where(over.any(1), over.argmax(1), m - 1)
    d = d * (np.arange(m) <= last[:, None])
    sigma = d[:, 6]
    w = np.exp(-(d**2) / (sigma[:, None] * sigma[order] + EPS)) * (d > 0)
    W = np.zeros((n, n))
    np.put_along_axis(W, order, w, 1)
    return W * (W.T > 0)


def laplacian(W: Array) -> Array:
    s = 1 / np.sqrt(W.sum(1) + EPS)
    L = np.eye(len(W)) - s[:, None] * W * s
    return (L + L.T) / 2


def spectral(L: Array, k: int) -> Array:
    return sla.eigh(L, subset_by_index=[0, k - 1])[1]


@dataclass
class Mcp:
    lam: float
    beta: float

    def value(self, Z: Array) -> float:
        a = np.minimum(np.abs(Z), self.beta)
        return self.lam * (a - a * a / (2 * self.beta)).sum()

    def prox(self, Z: Array, mu: float) -> Array:
        t, a = mu * self.lam, np.abs(Z)
        return np.copysign(np.minimum(a, np.maximum(a - t, 0) / (1 - t / self.beta)), Z)

    def envelope(self, Z: Array, mu: float) -> tuple[float, Array]:
        P = self.prox(Z, mu)
        R = Z - P
        return self.value(P) + np.vdot(R, R) / (2 * mu), R / mu


class Cayley:
    """y = [A; B], N x k, centred by the polar factor T of the start's top block."""

    def __init__(self, U0: Array) -> None:
        k = self.k = U0.shape[1]
        q1, _, q2t = np.linalg.svd(U0[:k])
        self.T = q1 @ q2t
        B = -U0[k:] @ np.linalg.inv(np.eye(k) + self.T.T @ U0[:k])
        self.start = np.vstack([np.zeros((k, k)), B])

    def _m(self, y: Array) -> tuple[Array, Array]:
        A, B = y[: self.k], y[self.k :]
        return B, np.linalg.inv(np.eye(self.k) + A + B.T @ B)

    def point(self, y: Array) -> Array:
        B, Mi = self._m(y)
        return np.vstack([self.T @ (2 * Mi - np.eye(self.k)), -2 * B @ Mi])

    def pull_back(self, y: Array, G: Array) -> Array:
        B, Mi = self._m(y)
        up, lo = self.T.T @ G[: self.k], G[self.k :]
        dM = -2 * Mi.T @ (up - B.T @ lo) @ Mi.T
        return np.vstack([(dM - dM.T) / 2, (B @ (dM + dM.T) - 2 * lo @ Mi.T) / 2])

    def norm2(self, v: Array) -> float:
        return np.vdot(v[: self.k], v[: self.k]) + 2 * np.vdot(v[self.k :], v[self.k :])


def variable_smoothing(L: Array, U0: Array, g: Mcp, iterations: int = 2000) -> list[dict[str, float]]:
    """Algorithm 1 with the paper's constants. Returns the objective and the time at each iterate."""
    tau, c, rho, alpha, eta = 2.1, 2.0**-13, 0.5, 2.0, max(1.0, g.lam / g.beta)
    Ls = sp.csr_matrix(L)
    began = time.perf_counter()
    F = Cayley(U0)
    y, U = F.start, F.point(F.start)

    def entry(U: Array, tries: int) -> dict[str, float]:
        objective = np.vdot(U, Ls @ U) + g.value(U @ U.T)
        return {"objective": objective, "tries": tries, "seconds": time.perf_counter() - began}

    trace, first = [entry(U, 0)], None
    for n in range(1, iterations + 1):
        mu = 1 / (tau * eta * n ** (1 / alpha))
        e, E = g.envelope(U @ U.T, mu)
        LU = Ls @ U
        value, grad = np.vdot(U, LU) + e, F.pull_back(y, 2 * (LU + E @ U))
        g2 = F.norm2(grad)
        first = first or max(1.0, 1 / np.sqrt(g2 + 1e-300))
        step, tries = first, 1
        while True:
            U = F.point(y - step * grad)
            if np.vdot(U, Ls @ U) + g.envelope(U @ U.T, mu)[0] <= value - c * step * g2 or tries > 80:
                break
            step, tries = step * rho, tries + 1
        y = y - step * grad
        trace.append(entry(U, tries))
        if abs(trace[-1]["objective"] - trace[-2]["objective"]) < 1e-8:
            break
    return trace
