"""The data and the command that the tests compare with."""

import json
import subprocess
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def command():
    """Runs the command, and gives its JSON."""

    def run(*arguments):
        program = ROOT / "target/debug/varsmooth"
        return json.loads(
            subprocess.run([program, *map(str, arguments), "--json"], capture_output=True, check=True).stdout
        )

    return run


@pytest.fixture
def iris():
    return pd.read_csv(ROOT / "data/iris.csv").iloc[:, :4].to_numpy()


@pytest.fixture
def penguins():
    """Four measurements and two categories, with gaps in both."""
    return pd.read_csv(ROOT / "data/penguins.csv").drop(columns=["species", "year"], errors="ignore")
