"""How good the label-free defaults are, beside scikit-learn."""

import baselines
import generated
import pandas as pd
from harness import ROOT, Data, heading, load, native, verdict
from sklearn.metrics import adjusted_rand_score as ari

PAPER_MCP = {
    "iris": 0.818,
    "wine": 0.376,
    "seeds": 0.708,
    "breast_cancer": 0.664,
    "glass": 0.180,
    "segmentation": 0.351,
    "shuttle": 0.294,
}
REAL = [*PAPER_MCP, "digits", "penguins", "vehicle", "zoo"]
# From deric/clustering-benchmark. They may not be redistributed, so they lie beside the checkout.
SHAPES = ROOT.parent / "shared/data/shapes"


def row(data: Data) -> dict[str, object]:
    def score(**options: object) -> float:
        return ari(data.classes, native(data, **options)[0]["labels"])

    suggested = [suggestion["k"] for suggestion in native(data, method="sc")[0]["suggestions"]]
    theirs = {
        f"sklearn {name}": ari(data.classes, baselines.spectral(scaling(data.points), data.k))
        for name, scaling in baselines.SCALINGS.items()
    }
    ours = {"default": score(k=data.k), "plain": score(k=data.k, method="sc")}
    return ours | theirs | {"k": data.k, "suggested": suggested}


def table(title: str, sets: list[Data], target: float) -> pd.DataFrame:
    heading(title)
    rows = pd.DataFrame([row(data) for data in sets], index=[data.name for data in sets])
    print(rows.round(3).to_string(), "\n\nmeans:", rows.iloc[:, :-2].mean().round(3).to_dict())
    verdict("mean ARI", rows["default"].mean(), least=target)
    return rows


def wide_data() -> None:
    heading("ARI on 200 binary columns of which 20 carry the classes, mean of 5 seeds")
    for setting in [(300, 3, 0.2, 0.6), (600, 4, 0.1, 0.5), (600, 3, 0.3, 0.7), (1000, 5, 0.2, 0.8)]:
        sets = [generated.binary(*setting, seed) for seed in range(5)]
        ours = sum(ari(d.classes, native(d, k=d.k)[0]["labels"]) for d in sets) / len(sets)
        theirs = sum(ari(d.classes, baselines.kmeans(d.points, d.k)) for d in sets) / len(sets)
        verdict(f"{sets[0].name}, against k-means", ours, least=round(theirs, 4))


def main() -> None:
    rows = table("ARI on real data, with only k given", [load(name) for name in REAL], 0.63)
    reached = sum(round(rows["default"][name], 3) >= figure for name, figure in PAPER_MCP.items())
    verdict("sets at or above the paper's MCP figure", reached, least=5)
    if SHAPES.is_dir():
        shapes = [load(path) for path in sorted(SHAPES.glob("*.csv"))]
        rows = pd.concat([rows, table("ARI on shapes", shapes, 0.88)])
        heading(f"Over all {len(rows)} sets")
        gains = rows["default"] - rows["plain"]
        verdict("the penalty's mean gain in ARI", gains.mean(), least=0)
        verdict("its worst loss", abs(min(gains.min(), 0)), most=0.03)
        verdict("true k suggested first", sum(r.k == r.suggested[0] for r in rows.itertuples()), least=8)
        verdict("true k among the three", sum(r.k in r.suggested for r in rows.itertuples()), least=14)
    else:
        print(f"\nSkipped the shapes, and the figures over all 20 sets: there is no {SHAPES}")
    wide_data()
