"""The package against the command."""

import pandas as pd
import pytest

from varsmooth import SparseSpectralClustering


@pytest.mark.parametrize(
    ("parameters", "flags"),
    [
        ({}, ""),
        ({"n_clusters": 4, "random_state": 7, "start": "random", "n_jobs": -1}, "-k 4 --seed 7 --start random"),
        (
            {"n_clusters": 3, "n_neighbors": 8, "lam": 1e-3, "max_iter": 9},
            "-k 3 --neighbors 8 --lambda 1e-3 --max-iterations 9",
        ),
        ({"n_clusters": 3, "preset": "paper", "method": "scad"}, "-k 3 --preset paper --method scad"),
    ],
)
def test_an_array_gets_the_result_of_the_command(parameters, flags, iris, command, root):
    expected = command("cluster", root / "data/iris.csv", "--embedding", *flags.split())
    fitted = SparseSpectralClustering(**parameters).fit(iris)
    assert fitted.labels_.tolist() == expected["labels"]
    assert fitted.embedding_.tolist() == expected["embedding"]
    assert fitted.confidence_.tolist() == expected["confidence"]
    assert (fitted.n_clusters_, fitted.structure_) == (expected["k"], expected["structure"])
    assert [entry["objective"] for entry in fitted.trace_] == [entry["objective"] for entry in expected["trace"]]


def test_a_frame_with_categories_and_gaps_gets_the_labels_of_the_command(penguins, command, tmp_path):
    penguins.to_csv(tmp_path / "penguins.csv", index=False)
    expected = command("cluster", tmp_path / "penguins.csv", "-k", 3, "--features", "1-6")
    fitted = SparseSpectralClustering(3).fit(penguins)
    assert fitted.labels_.tolist() == expected["labels"]
    assert fitted.cluster_names_ == [cluster["name"] for cluster in expected["clusters"]]


@pytest.mark.parametrize("name", ["model.json", "model.json.gz"])
def test_the_command_reads_our_model(name, penguins, command, tmp_path):
    frame = penguins.assign(
        heavy=penguins["body_mass_g"] > 4500,
        bill=pd.cut(penguins["bill_length_mm"], 3, labels=["short", "medium", "long"]),
        code=pd.Categorical(penguins["island"].factorize()[0]),
    )
    frame.to_csv(tmp_path / "new.csv", index=False)
    fitted = SparseSpectralClustering(3).fit(frame[::2])
    fitted.save_model(tmp_path / name)
    expected, placed = command("assign", tmp_path / name, tmp_path / "new.csv"), fitted.place(frame)
    assert (placed.labels.tolist(), placed.confidence.tolist()) == (expected["labels"], expected["confidence"])
    assert {note["code"] for note in expected["notes"]} <= {"gapsFilledAsFitted", "newOutliers"}


def test_we_read_the_model_of_the_command(root):
    folder = root / "tests/fixtures/models"
    loaded = SparseSpectralClustering.load_model(folder / "version_1.json")
    new = pd.read_csv(folder / "new_rows.csv", na_values=[-999])
    placed = loaded.place(new)
    assert (placed.labels.tolist(), placed.outliers.tolist()) == (new["expected"].tolist(), [7])
    assert (loaded.n_clusters_, len(loaded.labels_), loaded.feature_names_in_[0]) == (3, 30, "age")
    with pytest.raises(ValueError, match="not a varsmooth model"):
        SparseSpectralClustering.load_model(folder / "new_rows.csv")
