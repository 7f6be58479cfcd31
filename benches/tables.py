"""Real tables from file to labels, beside scikit-learn's plain spectral clustering at its best."""

from collections.abc import Iterator
from statistics import geometric_mean

import command
import pandas as pd
import rival
from approximations import SUITES
from harness import Data, heading, load, verdict
from pipeline import in_turns, timer

ROWS = range(500, 20_001)
PLAIN = "--method sc --neighbors 10 --no-verdict"


def real_tables() -> Iterator[Data]:
    """Every numeric table of that size in data/, and in the labelled suite if that is present."""
    yield from map(load, ["breast_cancer", "vehicle", "shuttle", "digits", "segmentation", "letter"])
    for path in sorted((SUITES / "numeric").glob("*.csv.gz")):
        table = pd.read_csv(path)
        if len(table) in ROWS:
            points = table.loc[:, ~table.columns.str.startswith("class")].to_numpy(float)
            yield Data(path.name.split(".")[0], points, pd.factorize(table["class"])[0])


def race(data: Data) -> list[float]:
    """Our time over scikit-learn's: for the plain run, the default run with k, and that without."""
    rows, width = data.points.shape
    with command.saved(data) as file:
        solver = rival.fastest(file, data.k, width).solver
        timers = [timer(file, flags) for flags in (f"-k {data.k} {PLAIN}", f"-k {data.k}", "")]
        theirs, *ours = in_turns(lambda: rival.run(file, data.k, solver).seconds, *timers)
    times = " | ".join(f"{1000 * seconds:,.0f}" for seconds in ours)
    print(f"| {data.name} | {rows:,} × {width}, {data.k} | {1000 * theirs:,.0f} ({solver}) | {times} |", flush=True)
    return [seconds / theirs for seconds in ours]


def main() -> None:
    heading("Real tables from file to labels, in milliseconds")
    print("| Table | Rows × features, k | scikit-learn | Plain | Default with k | Without k |")
    plain, with_k, without_k = zip(*map(race, real_tables()), strict=True)
    verdict("The plain run's speed-up, geometric mean", 1 / geometric_mean(plain), least=4)
    verdict("The plain run's least speed-up", 1 / max(plain), least=1)
    verdict("The default run with k over scikit-learn, geometric mean", geometric_mean(with_k), most=1)
    verdict("The default run without k over scikit-learn, geometric mean", geometric_mean(without_k), most=2)
