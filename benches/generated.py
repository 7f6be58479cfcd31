"""Seeded data with known classes."""

import numpy as np
from harness import Data


def blobs(rows: int) -> Data:
    random = np.random.default_rng(1)
    centres, classes = random.normal(0, 2.5, (5, 10)), random.integers(5, size=rows)
    return Data("blobs", centres[classes] + random.normal(size=(rows, 10)), classes)


def rings(rows: int) -> Data:
    """Two concentric rings in a random plane of ten dimensions, with noise in all ten."""
    random = np.random.default_rng(2)
    plane = np.linalg.qr(random.normal(size=(10, 2)))[0].T
    classes, angles = random.integers(2, size=rows), random.uniform(0, 2 * np.pi, rows)
    flat = (1 + classes)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    return Data("rings", flat @ plane + random.normal(0, 0.05, (rows, 10)), classes)


def binary(rows: int, k: int, low: float, high: float, seed: int) -> Data:
    """200 columns of 0 and 1. In 20 of them each class has its own chance of a 1, low or high."""
    random = np.random.default_rng(seed)
    chances, classes = np.full((k, 200), low), random.integers(k, size=rows)
    chances[:, :20] = random.choice([low, high], (k, 20))
    return Data(f"{rows} rows, k {k}, {low}/{high}", 1.0 * (random.random((rows, 200)) < chances[classes]), classes)
