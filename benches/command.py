"""The command from file to labels, on one thread, with its time and its memory."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import ROOT, Data


@dataclass
class Run:
    seconds: float
    memory: int
    status: int
    errors: str
    labels: list[int]


@contextmanager
def saved(data: Data) -> Iterator[Path]:
    """The points as a CSV file, without their classes."""
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        header = ",".join(f"x{column}" for column in range(data.points.shape[1]))
        np.savetxt(file.name, data.points, "%.15g", ",", header=header, comments="")
        yield Path(file.name)


def attempt(file: Path, flags: str, cap: int = 0, checkout: Path = ROOT) -> Run:
    """A run that may fail, in at most `cap` bytes of address space."""
    command = [str(checkout / "target/release/varsmooth"), "cluster", str(file), "--json", "--threads", "1"]
    with tempfile.NamedTemporaryFile() as output:
        meter = [sys.executable, "-S", str(ROOT / "benches/meter.py"), str(cap), output.name]
        figures = json.loads(subprocess.check_output([*meter, *command, *flags.split()]))
        return Run(**figures, labels=[] if figures["status"] else json.load(output)["labels"])


def run(file: Path, flags: str, checkout: Path = ROOT) -> Run:
    done = attempt(file, flags, checkout=checkout)
    if done.status:
        raise RuntimeError(done.errors)
    return done
