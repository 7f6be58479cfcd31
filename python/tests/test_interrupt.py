"""A fit lets other threads run, and stops at Ctrl-C."""

import signal
import threading

import numpy as np
import pytest

from varsmooth import SparseSpectralClustering, _native


def test_another_thread_can_interrupt_a_fit_that_would_take_hours(monkeypatch, iris):
    has_begun, fit = threading.Event(), _native.fit

    def interrupt():
        has_begun.wait()
        # Since the fit has begun, this line runs only if it has released the GIL.
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()

    monkeypatch.setattr(_native, "fit", lambda *arguments: has_begun.set() or fit(*arguments))
    threading.Thread(target=interrupt).start()
    estimator = SparseSpectralClustering(50, exact=True, lam=1e-3, step="paper", start="cold", max_iter=10**9)
    # A shell starts its background jobs with this signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            estimator.fit(np.random.default_rng(0).normal(size=(20_000, 20)))
    finally:
        signal.signal(signal.SIGINT, previous)
    assert not hasattr(estimator, "labels_")
    assert SparseSpectralClustering(3).fit(iris).n_clusters_ == 3
