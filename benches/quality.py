"""The defaults on wide binary data, beside k-means."""

import baselines
import generated
from harness import heading, native, verdict
from sklearn.metrics import adjusted_rand_score as ari


def wide_data() -> None:
    heading("ARI on 200 binary columns of which 20 carry the classes, mean of 5 seeds")
    for setting in [(300, 3, 0.2, 0.6), (600, 4, 0.1, 0.5), (600, 3, 0.3, 0.7), (1000, 5, 0.2, 0.8)]:
        sets = [generated.binary(*setting, seed) for seed in range(5)]
        ours = sum(ari(d.classes, native(d, k=d.k)[0]["labels"]) for d in sets) / len(sets)
        theirs = sum(ari(d.classes, baselines.kmeans(d.points, d.k)) for d in sets) / len(sets)
        verdict(f"{sets[0].name}, against k-means", ours, least=round(theirs, 4))
