"""The whole road from points to labels: beside scikit-learn, and as the rows grow."""

from statistics import median

import baselines
import generated
from harness import Report, chromium, heading, load, native, timed, verdict
from sklearn.metrics import adjusted_rand_score as ari
from sklearn.preprocessing import minmax_scale


def wall(reports: list[Report]) -> float:
    return median(report["wall"] for report in reports)


def plain() -> None:
    heading("Plain spectral clustering from points to labels, against scikit-learn on range-scaled points")
    for data in map(load, ["shuttle", "segmentation", "digits"]):
        # In turns, so that a change in the machine's pace falls on both.
        rounds = [
            (
                timed(lambda: baselines.spectral(minmax_scale(data.points), data.k))[0],
                wall(native(data, k=data.k, method="sc")),
                wall(native(data, action="inspect")),
            )
            for _ in range(15)
        ]
        theirs, whole, reading = (1000 * median(times) for times in zip(*rounds))
        print(f"{data.name}: scikit-learn {theirs:.0f} ms; the command {whole:.0f} ms, of which {reading:.0f} to start and read")
        verdict("  scikit-learn over ours", theirs / (whole - reading), least=1)


def letter() -> None:
    heading("letter, 20,000 rows and k = 26: our whole default run against scikit-learn's plain one")
    data = load("letter")
    theirs, labels = timed(lambda: baselines.spectral(minmax_scale(data.points), data.k))
    print(f"scikit-learn: {theirs:.1f} s, ARI {ari(data.classes, labels):.3f}")
    ours, browser = native(data, k=data.k), chromium(data, k=data.k)
    verdict(f"scikit-learn over native ({wall(ours):.1f} s)", theirs / wall(ours), least=1)
    verdict(f"Chromium ({wall(browser):.1f} s) over scikit-learn", wall(browser) / theirs, most=2)
    verdict("ARI", ari(data.classes, ours[0]["labels"]), least=0.13)


def growth() -> None:
    heading("From 10,000 to 100,000 rows of 10 features, default run")
    for generate in (generated.blobs, generated.rings):
        small, large = generate(10_000), generate(100_000)
        for where, run in (("native", native), ("Chromium", chromium)):
            before, after = (run(data, k=data.k)[0] for data in (small, large))
            what = f"{large.name}, {where}"
            verdict(f"{what}: {after['wall']:.2f} s over {before['wall']:.2f} s", after["wall"] / before["wall"], most=15)
            least = min(ari(small.classes, before["labels"]), ari(large.classes, after["labels"]))
            verdict(f"{what}: the lower ARI", least, least=0.95)
        verdict(f"{large.name}: wasm memory in MB", after["memory"] / 1e6, most=500)


def main() -> None:
    plain()
    letter()
    growth()
