"""The whole road from file to labels: beside scikit-learn at its best, and as the rows grow."""

from collections.abc import Callable
from pathlib import Path
from statistics import median

import command
import generated
import rival
from harness import Data, chromium, heading, verdict
from sklearn.metrics import adjusted_rand_score as ari

# A comparison is repeated until it has taken this many seconds, or has had this many rounds.
SECONDS, ROUNDS = 4, 9


def in_turns(*contestants: Callable[[], float], seconds: float = SECONDS) -> list[float]:
    """The median seconds of each. They take turns, so that a change in the machine's pace falls on all."""
    rounds: list[list[float]] = []
    while len(rounds) < ROUNDS and sum(map(sum, rounds)) < seconds:
        rounds.append([contestant() for contestant in contestants])
    return [median(times) for times in zip(*rounds)]


def timer(file: Path, flags: str) -> Callable[[], float]:
    return lambda: command.run(file, flags).seconds


def race(data: Data, file: Path, flags: str) -> tuple[float, float, float]:
    """The baseline's seconds, the command's, and the command's ARI."""
    rows, width = data.points.shape
    best, first = rival.fastest(file, data.k, width), command.run(file, flags)
    theirs, ours = best.seconds, first.seconds
    if theirs + ours < SECONDS:
        theirs, ours = in_turns(lambda: rival.run(file, data.k, best.solver).seconds, timer(file, flags))
    print(
        f"{data.name}, {rows:,} × {width}, k {data.k}:"
        f" baseline ({best.solver}) {theirs:.3f} s, ARI {ari(data.classes, best.labels):.3f};"
        f" ours {ours:.3f} s, ARI {ari(data.classes, first.labels):.3f}"
    )
    return theirs, ours, ari(data.classes, first.labels)


def generated_tables() -> None:
    heading("The default run with k given, on generated tables")
    for data in [generated.blobs(10_000), generated.rings(10_000), *(generated.separate(10_000, w, 10) for w in (2, 50))]:
        with command.saved(data) as file:
            theirs, ours, _ = race(data, file, f"-k {data.k}")
        verdict("  ours over the baseline", ours / theirs, most=5)
        wasm = median(report["wall"] for report in chromium(data, 5 if ours < 1 else 1, k=data.k))
        verdict(f"  wasm ({wasm:.3f} s) over native", wasm / ours, most=2.5)


def grid(rows: int = 100_000) -> None:
    heading("The default run on a 10 × 10 grid of touching blobs")
    data = generated.grid(rows)
    with command.saved(data) as file:
        theirs, ours, score = race(data, file, f"-k {data.k}")
    verdict("  baseline over ours", theirs / ours, least=2)
    verdict("  ARI", score, least=0.93)
    data = generated.grid(3000)
    with command.saved(data) as file:
        theirs, ours, _ = race(data, file, f"-k {data.k} --method sc --neighbors 10 --no-verdict")
    verdict("  baseline over our plain run", theirs / ours, least=1)


def growth(rows: int = 100_000) -> None:
    heading(f"The default run from {rows // 10:,} to {rows:,} rows, k 10")
    for width in (2, 50):
        small, large = (generated.separate(count, width, 10) for count in (rows // 10, rows))
        with command.saved(small) as few, command.saved(large) as many:
            before, after = command.run(few, "-k 10"), command.run(many, "-k 10")
            before.seconds, after.seconds = in_turns(timer(few, "-k 10"), timer(many, "-k 10"), seconds=20)
        print(f"{large.name}: ARI {ari(small.classes, before.labels):.3f} and {ari(large.classes, after.labels):.3f}")
        verdict(f"  time, {after.seconds:.2f} s over {before.seconds:.2f} s", after.seconds / before.seconds, most=12)
        megabytes = f"{after.memory / 1e6:.0f} MB over {before.memory / 1e6:.0f} MB"
        verdict(f"  memory, {megabytes}", after.memory / before.memory, most=12)
    data = generated.separate(rows, 10, 10)
    [report] = chromium(data, k=10)
    print(f"{data.name}, {rows:,} rows, in Chromium: {report['wall']:.1f} s, ARI {ari(data.classes, report['labels']):.3f}")
    verdict("  wasm's memory in MB", report["memory"] / 1e6, most=300)
