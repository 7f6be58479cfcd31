"""At the stated limits, a run ends or is refused at once, under a cap on memory."""

import tempfile
from pathlib import Path

import command
import numpy as np
from harness import heading, verdict

CAP = 4_000_000_000
AT_ONCE = 5
# For each shape of table, the flags that are tried on it.
CASES = {
    (500_000, 40): ["-k 10"],
    (400, 50_000): ["-k 10"],
    (500_000, 2): ["-k 100", "--neighbors 1000", "--preset paper", "--step paper", "--method relax"],
    (500_001, 2): ["-k 10"],
}


def table(rows: int, width: int) -> bytes:
    """Ten blobs as CSV with cells like 4.321. It is made digit by digit, since formatting so many takes long."""
    random = np.random.default_rng(5)
    centres = random.uniform(3000, 7000, (10, width))
    values = (centres[random.integers(10, size=rows)] + random.normal(0, 400, (rows, width))).clip(0, 9999)
    cells = np.tile(np.frombuffer(b"0.000,", np.uint8), (rows, width, 1))
    for place, unit in ((0, 1000), (2, 100), (3, 10), (4, 1)):
        cells[:, :, place] += (values.astype(np.uint16) // unit % 10).astype(np.uint8)
    cells[:, -1, -1] = ord("\n")
    return ",".join(f"x{column}" for column in range(width)).encode() + b"\n" + bytes(cells)


def main() -> None:
    heading(f"At the limits, in {CAP / 1e9:g} GB of address space")
    failures = 0
    for (rows, width), settings in CASES.items():
        with tempfile.NamedTemporaryFile(suffix=".csv") as file:
            Path(file.name).write_bytes(table(rows, width))
            for flags in settings:
                run = command.attempt(Path(file.name), flags, CAP)
                outcome = {0: "ended", 1: "was refused"}.get(run.status, f"FAILED with status {run.status}")
                print(f"{rows:,} × {width:,}, {flags}: {outcome} after {run.seconds:.1f} s, {run.memory / 1e6:.0f} MB")
                if run.status:
                    print("  " + run.errors.strip().rpartition("\n")[2], flush=True)
                    failures += run.status != 1 or run.seconds > AT_ONCE
    verdict(f"runs that neither ended nor were refused within {AT_ONCE} s", failures, most=0)
