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


def grid(rows: int) -> Data:
    """100 round blobs on a 10 × 10 grid, so close that they touch: 2% of the points are nearer another's centre."""
    random = np.random.default_rng(3)
    classes = random.integers(100, size=rows)
    return Data("grid", np.column_stack([classes // 10, classes % 10]) + random.normal(0, 0.195, (rows, 2)), classes)


def separate(rows: int, width: int, k: int) -> Data:
    """Round blobs whose centres are about eight deviations apart."""
    random = np.random.default_rng(4)
    angles, classes = 2 * np.pi * np.arange(k) / k, random.integers(k, size=rows)
    circle = 4 / np.sin(np.pi / k) * np.column_stack([np.cos(angles), np.sin(angles)])
    centres = circle if width == 2 else random.normal(0, 8 / np.sqrt(2 * width), (k, width))
    return Data(f"{k} blobs in {width} features", centres[classes] + random.normal(size=(rows, width)), classes)
