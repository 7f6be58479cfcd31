"""The defaults on the labelled suites: their scores, their verdicts, and what they must not depend on."""

import json
import subprocess
import tempfile
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from approximations import SUITES
from harness import ROOT, heading, verdict
from sklearn.metrics import adjusted_rand_score as ari

Report = dict[str, Any]
# The mean ARI to reach, with k and without: 0.02 above the best peer's, and more for shapes.
TARGETS = {
    "shapes": (0.922, 0.891),
    "numeric": (0.489, 0.405),
    "wide": (0.382, 0.349),
    "mixed": (0.349, 0.26),
    "classic": (0.628, 0.491),
}


def cluster(features: pd.DataFrame, flags: str = "") -> Report:
    """The command sees a class column of one value, so it takes no feature for the classes."""
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        pd.concat([features, pd.Series("unknown", features.index, name="class")], axis=1).to_csv(file.name, index=False)
        command = [str(ROOT / "target/release/varsmooth"), "cluster", file.name, "--labels", "class"]
        done = subprocess.run([*command, "--json", "--threads", "1", *flags.split()], capture_output=True, check=True)
    report: Report = json.loads(done.stdout)
    return report


def read(path: Path) -> tuple[pd.DataFrame, list[np.ndarray]]:
    """The features, and each published labelling, with -1 for a row that has no class."""
    table = pd.read_csv(path, keep_default_na=False, na_values=[""])
    classes = table.filter(regex=r"^class(_\d)?$")
    return table.drop(columns=classes.columns), [pd.factorize(classes[name])[0] for name in classes]


def scores(path: Path) -> dict[str, object]:
    features, labellings = read(path)

    def best(flags: str) -> tuple[float, str]:
        runs = {asked: cluster(features, asked) for asked in {flags.format(k=y.max() + 1) for y in labellings}}
        reports = [(y, runs[flags.format(k=y.max() + 1)]) for y in labellings]
        return max((ari(y[y >= 0], np.array(of["labels"])[y >= 0]), of["structure"]) for y, of in reports)

    default, structure = best("-k {k}")
    return {"default": default, "plain": best("-k {k} --method sc")[0], "no k": best("")[0], "structure": structure}


def agreements(path: Path) -> dict[str, float]:
    """The ARI with the first clusters after each change that should not matter, if those are clear."""
    features, labellings = read(path)
    flags, random = f"-k {labellings[0].max() + 1}", np.random.default_rng(0)
    first = cluster(features, flags)
    if first["structure"] != "clear":
        return {}
    labels, rows = np.array(first["labels"]), random.permutation(len(features))
    found = {
        "rows": ari(labels[rows], cluster(features.iloc[rows], flags)["labels"]),
        "columns": ari(labels, cluster(features[random.permutation(features.columns)], flags)["labels"]),
    }
    spreads = features.select_dtypes("number").std()
    spreads = spreads[spreads > 0]
    if len(spreads) <= 100 and spreads.max() > 10 * spreads.min():
        rescaled = features.assign(**{spreads.idxmax(): features[spreads.idxmax()] * 1000})
        found["unit"] = ari(labels, cluster(rescaled, flags)["labels"])
    return found


def over_suites(measure: Callable[[Path], Mapping[str, object]]) -> pd.DataFrame | None:
    """A row of measures for each table, by suite and name."""
    files = sorted(SUITES.glob("*/*.csv.gz"))
    if not files:
        print(f"Skipped: there is no {SUITES}")
        return None
    names = pd.MultiIndex.from_tuples([(file.parent.name, file.name.split(".")[0]) for file in files])
    with ThreadPoolExecutor(2) as pool:
        return pd.DataFrame(pool.map(measure, files), names)


def quality() -> None:
    heading("ARI on the suites")
    if (table := over_suites(scores)) is None:
        return
    print(table.round(3).to_string())
    for suite, (with_k, without_k) in TARGETS.items():
        means = table.loc[suite].mean(numeric_only=True).round(3)
        verdict(f"{suite}, with k", means["default"], least=with_k)
        verdict(f"{suite}, without k", means["no k"], least=without_k)
        verdict(f"{suite}, the penalty's gain", round(means["default"] - means["plain"], 3), least=-0.002)
    print(f"The penalty's mean gain over all tables: {(table['default'] - table['plain']).mean():.4f}")
    found = table["structure"][table["default"] > 0.7]
    print(f"Of the {len(found)} tables with an ARI over 0.7, {(found == 'clear').sum()} are called clear")
    verdict("those called none", (found == "none").sum(), most=0)


def invariance() -> None:
    heading("ARI after a shuffle or a change of unit, on the tables that are clear")
    if (table := over_suites(agreements)) is None:
        return
    print(table[(table < 0.9).any(axis=1)].round(3).to_string())
    for change in table:
        kept = table[change].dropna() >= 0.9
        verdict(f"{change}: share of {len(kept)} tables at 0.9 or more", kept.mean(), least=1)
