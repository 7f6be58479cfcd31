"""New rows: how well a saved model places them, and how fast."""

import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from harness import ROOT, heading, timed, verdict
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.datasets import make_blobs, make_circles, make_moons
from sklearn.impute import SimpleImputer
from sklearn.metrics import adjusted_rand_score as ari
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler
from suites import over_suites, read

# Each table is split this many times, so that each row is held out once.
FOLDS = 5
# A suite's mean counts if it has at least this many tables.
LEAST_TABLES = 10


def command(*arguments: Path | str) -> np.ndarray:
    """The labels that the command prints."""
    program = ROOT / "target/release/varsmooth"
    done = subprocess.run([program, *arguments, "--json", "--threads", "1"], capture_output=True, check=True)
    return np.array(json.loads(done.stdout)["labels"])


def fit_and_place(own: pd.DataFrame, new: pd.DataFrame, k: int) -> tuple[np.ndarray, np.ndarray]:
    """The labels of both tables. The command sees a class column of one value, and so takes no feature for one."""
    with tempfile.TemporaryDirectory() as folder:
        own_file, new_file, model = (Path(folder, name) for name in ["own.csv", "new.csv", "model.json"])
        for rows, file in [(own, own_file), (new, new_file)]:
            pd.concat([rows, pd.Series("unknown", rows.index, name="class")], axis=1).to_csv(file, index=False)
        labels = command("cluster", own_file, "--labels", "class", "-k", str(k), "--save-model", model)
        return labels, command("assign", model, new_file)


def nearest_neighbours(own: pd.DataFrame, labels: np.ndarray, new: pd.DataFrame) -> np.ndarray:
    """scikit-learn's classifier with its five neighbours, on standardised numbers and one-hot text."""
    columns = make_column_transformer(
        (
            make_pipeline(SimpleImputer(strategy="median"), StandardScaler()),
            make_column_selector(dtype_include="number"),
        ),
        remainder=OneHotEncoder(handle_unknown="ignore"),
    )
    predicted: np.ndarray = make_pipeline(columns, KNeighborsClassifier()).fit(own, labels).predict(new)
    return predicted


def own_rows() -> None:
    heading("The share of its own rows to which a model gives their labels")
    with tempfile.TemporaryDirectory() as folder:
        files, model = sorted((ROOT / "data").glob("*.csv")), Path(folder, "model.json")
        for make in [make_moons, make_circles]:
            files.append(Path(folder, f"{make.__name__.removeprefix('make_')}.csv"))
            pd.DataFrame(make(1000, noise=0.03, random_state=0)[0], columns=["x", "y"]).to_csv(files[-1], index=False)
        for file in files:
            labels = command("cluster", file, "--save-model", model)
            verdict(file.stem, np.mean(labels == command("assign", model, file)), least=0.99)


def held_out_scores(path: Path) -> dict[str, float]:
    features, (classes, *_) = read(path)
    folds, scores = np.random.default_rng(0).permutation(len(features)) % FOLDS, []

    def score(rows: np.ndarray, labels: np.ndarray) -> float:
        known = classes[rows] >= 0
        return float(ari(classes[rows][known], labels[known]))

    for fold in range(FOLDS):
        own, new = folds != fold, folds == fold
        labels, placed = fit_and_place(features[own], features[new], classes.max() + 1)
        classified = nearest_neighbours(features[own], labels, features[new])
        scores.append([score(own, labels), score(new, placed), score(new, classified)])
    return dict(zip(["fitted", "placed", "classifier"], np.mean(scores, axis=0), strict=True))


def quality() -> None:
    own_rows()
    heading("ARI with the true classes, on the 80% that was clustered and on the 20% that was placed")
    if (table := over_suites(held_out_scores)) is None:
        return
    print(table.round(3).to_string())
    suites = table.groupby(level=0)
    print(suites.mean().round(3).assign(tables=suites.size()).to_string())
    for suite, means in suites.mean()[suites.size() >= LEAST_TABLES].iterrows():
        verdict(f"{suite}, the difference", round(abs(means["fitted"] - means["placed"]), 3), most=0.02)


def speed() -> None:
    heading("Placing rows with a model of 10,000, from file to labels")
    for width in [2, 10, 50]:
        points = make_blobs(210_000, width, centers=10, random_state=0)[0]
        with tempfile.TemporaryDirectory() as folder:
            model, files = Path(folder, "model.json"), {}
            for first, rows in [(200_000, 10_000), (0, 50_000), (0, 100_000), (0, 200_000)]:
                files[rows] = Path(folder, f"{rows}.csv")
                header = ",".join(f"x{column}" for column in range(width))
                np.savetxt(files[rows], points[first : first + rows], "%.6g", ",", header=header, comments="")
            command("cluster", files.pop(10_000), "-k", "10", "--save-model", model)
            placing = {rows: seconds("assign", model, file) for rows, file in files.items()}
            clustering = seconds("cluster", files[100_000], "-k", "10")
        times = ", ".join(f"{rows:,} rows in {time:.2f} s" for rows, time in placing.items())
        print(f"{width} columns: placed {times}; clustered 100,000 in {clustering:.2f} s")
        verdict("placing over clustering, at 100,000 rows", placing[100_000] / clustering, most=1)
        verdict("the exponent of growth", np.log(placing[200_000] / placing[50_000]) / np.log(4), most=1.1)


def seconds(*arguments: Path | str) -> float:
    """The shortest of three runs."""
    return float(min(timed(lambda: command(*arguments))[0] for _ in range(3)))
