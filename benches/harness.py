"""Loads data, runs the command and the package, and prints figures beside their targets."""

import json
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parent.parent
Report = dict[str, Any]


@dataclass
class Data:
    name: str
    points: np.ndarray
    classes: np.ndarray

    @property
    def k(self) -> int:
        return len(set(self.classes))


def load(path: Path | str) -> Data:
    """A file whose last column is the class, or the one of that name in data/."""
    path = ROOT / f"data/{path}.csv" if isinstance(path, str) else path
    table = pd.read_csv(path)
    if "species" in table:
        table = table.filter(regex="_mm$|_g$").join(table["species"]).dropna()
    return Data(path.stem, table.iloc[:, :-1].to_numpy(float), pd.factorize(table.iloc[:, -1])[0])


def native(data: Data, repeats: int = 1, threads: int = 1, action: str = "cluster", **options: Any) -> list[Report]:
    """The command's reports. `wall` includes starting it, reading the CSV and printing the JSON."""
    flags = ["--threads", str(threads)] if action == "cluster" else []
    for name, value in options.items():
        flags += ["-k" if name == "k" else "--" + re.sub("[A-Z]", r"-\g<0>", name).lower(), str(value)]
    reports = []
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        pd.DataFrame(data.points).add_prefix("x").to_csv(file.name, index=False, float_format="%.15g")
        command = [ROOT / "target/release/varsmooth", action, file.name, "--json", *flags]
        for _ in range(repeats):
            began = time.perf_counter()
            done = subprocess.run(command, capture_output=True, text=True)
            wall = time.perf_counter() - began
            if done.returncode:
                raise RuntimeError(done.stderr)
            reports.append(json.loads(done.stdout) | {"wall": wall})
    return reports


def chromium(data: Data, repeats: int = 1, checkout: Path = ROOT, **options: Any) -> list[Report]:
    """The package's reports. `wall` is the whole call of `cluster`, and `memory` is wasm's after it."""
    with tempfile.NamedTemporaryFile() as file:
        data.points.tofile(file.name)
        arguments = [file.name, json.dumps(options | {"width": data.points.shape[1]}), str(repeats), checkout / "pkg"]
        return json.loads(subprocess.check_output(["node", ROOT / "benches/chromium.mjs", *arguments]))


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    began = time.perf_counter()
    result = work()
    return time.perf_counter() - began, result


def heading(text: str) -> None:
    print(f"\n## {text}\n", flush=True)


def verdict(what: str, figure: float, least: float | None = None, most: float | None = None) -> None:
    met = (least is None or figure >= least) and (most is None or figure <= most)
    target = f"at least {least:g}" if most is None else f"at most {most:g}"
    print(f"{what}: {figure:.4g} ({'meets' if met else 'MISSES'} the target of {target})", flush=True)
