"""Each format is read in linear time, and a file that is cut short or too large is refused under a cap on memory."""

import gzip
import io
import itertools
import subprocess
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import command
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import scipy.sparse
import xlwt
from harness import ROOT, heading, timed, verdict
from pipeline import in_turns

ROWS = 50_000
# An xls sheet ends at 65,536 rows, and the writers of the other workbooks are slow.
WORKBOOK_ROWS = 2_000
# The time that the turns of one format may take.
SECONDS = 20
CAP = 1_000_000_000
AT_ONCE = 5
MEGABYTE = 1_000_000

Writer = Callable[[pd.DataFrame, Path], object]


def write_xls(table: pd.DataFrame, path: Path) -> None:
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for row, cells in enumerate([list(table), *table.to_numpy().tolist()]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(path)


def write_graph(table: pd.DataFrame, path: Path) -> None:
    scipy.io.mmwrite(path, scipy.sparse.diags_array(table["x0"].abs().to_numpy()[1:], offsets=1))


WRITERS: dict[str, Writer] = {
    "csv.gz": lambda table, path: table.to_csv(path, index=False, compression={"method": "gzip", "compresslevel": 1}),
    "csv.zip": lambda table, path: table.to_csv(path, index=False, compression={"method": "zip", "compresslevel": 1}),
    "records.json": lambda table, path: table.to_json(path, orient="records"),
    "columns.json": lambda table, path: table.to_json(path),
    "jsonl": lambda table, path: table.to_json(path, orient="records", lines=True),
    "parquet": lambda table, path: table.to_parquet(path),
    "zstd.parquet": lambda table, path: table.to_parquet(path, compression="zstd"),
    "npy": lambda table, path: np.save(path, table.to_numpy()),
    "array.mtx": lambda table, path: scipy.io.mmwrite(path, table.to_numpy()),
    "graph.mtx": write_graph,
}
WORKBOOKS: dict[str, Writer] = {
    "xlsx": lambda table, path: table.to_excel(path, index=False),
    "ods": lambda table, path: table.to_excel(path, index=False, engine="odf"),
    "xls": write_xls,
}


def blobs(rows: int) -> pd.DataFrame:
    random = np.random.default_rng(5)
    points = random.uniform(-9, 9, (5, 8))[random.integers(5, size=rows)] + random.normal(size=(rows, 8))
    return pd.DataFrame(points.round(4)).add_prefix("x")


def seconds_to_read(path: Path) -> float:
    inspect = [str(ROOT / "target/release/varsmooth"), "inspect", str(path), "--json"]
    return float(timed(partial(subprocess.run, inspect, check=True, capture_output=True))[0])


def growth(folder: Path) -> None:
    """Leaves the smaller file of each format in the folder."""
    heading("Reading ten times the rows, of 8 columns")
    ratios = []
    for writers, rows in ((WRITERS, ROWS), (WORKBOOKS, WORKBOOK_ROWS)):
        for ending, write in writers.items():
            large, small = folder / f"large.{ending}", folder / f"blobs.{ending}"
            write(blobs(10 * rows), large)
            write(blobs(rows), small)
            times = in_turns(partial(seconds_to_read, large), partial(seconds_to_read, small), seconds=SECONDS)
            large.unlink()
            ratios.append(times[0] / times[1])
            print(
                f"{ending}: {times[1]:.3f} s for {rows:,} rows, {times[0]:.3f} s for {10 * rows:,}: {ratios[-1]:.1f}×"
            )
    verdict("the largest ratio of times", max(ratios), most=12)


def gzipped(start: bytes, piece: bytes, megabytes: int, end: bytes = b"") -> bytes:
    """`piece` over and over, to about that size. The members of a gzip file simply follow each other."""
    return gzip.compress(start) + gzip.compress(piece * (MEGABYTE // len(piece))) * megabytes + gzip.compress(end)


def zipped(parts: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def edited(workbook: Path, part: str, old: bytes, new: bytes) -> bytes:
    with zipfile.ZipFile(workbook) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new, 1)})


def parquet(columns: dict[str, object]) -> bytes:
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file, compression="zstd", use_dictionary=False)
    return file.getvalue()


def bombs(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Small files that unpack to more than a limit: that on bytes, or just within it, another."""
    yield "10 GB in gzip, twice", gzip.compress(gzipped(b"", b"1,2\n", 10_000))
    yield "300 MB in a zip", (large := zipped({"a.csv": b"1,2\n" * 75 * MEGABYTE}))
    yield "that in a zip", zipped({"a.zip": large})
    yield "cells of CSV", gzipped(b"", b"1,", 199)
    yield "rows of JSON", gzipped(b"[", b"{},", 199, b"{}]")
    yield "cells of JSON", gzipped(b"[", b"[" + b"1," * 999 + b"1],", 199, b"[]]")
    yield "lists of JSON", gzipped(b"{", b'"x":[' + b"1," * 9999 + b"1],", 199, b'"y":[]}')
    yield "NaN in JSON", gzipped(b"[[", b"NaN,", 199, b"1]]")
    yield "brackets of JSON", gzipped(b"", b"[", 199)
    yield "lines of JSON", gzipped(b"", b'{"x":1}\n', 199)
    yield "cells of a printed array", gzipped(b"[[1 1]\n [", b"1 ", 199, b"]]")
    yield (
        "entries of Matrix Market",
        gzipped(b"%%MatrixMarket matrix coordinate real general\n9 8 20000000\n", b"1 1 1\n", 199),
    )
    yield "rows of Parquet", parquet({"x": np.zeros(30 * MEGABYTE)})
    yield "strings of Parquet", parquet({"x": pa.array(["w" * 100_000] * 3000)})
    yield "a list in Parquet", parquet({"x": pa.ListArray.from_arrays([0, 30 * MEGABYTE], np.zeros(30 * MEGABYTE))})
    spaces, row = b" " * 300 * MEGABYTE, b"<table:table-row"
    yield "300 MB in xlsx", edited(folder / "blobs.xlsx", "xl/worksheets/sheet1.xml", b"<row", spaces + b"<row")
    yield "300 MB in ods", edited(folder / "blobs.ods", "content.xml", row, spaces + row)
    yield (
        "a repeated row in ods",
        edited(folder / "blobs.ods", "content.xml", row, row + b' table:number-rows-repeated="999999999"'),
    )


def refusals(folder: Path) -> None:
    heading(f"Refusals, in {CAP / 1e9:g} GB of address space")
    whole = {path.name: path.read_bytes() for path in sorted(folder.iterdir())}
    # A cut at the end of a line would leave valid JSON Lines.
    cut = ((f"half of {name}", file[: len(file) // 2].rstrip(b"}\n")) for name, file in whole.items())
    claims = (
        (f"the claim {path.name}", path.read_bytes()) for path in sorted((ROOT / "tests/formats/claims").iterdir())
    )
    runs = []
    for name, content in itertools.chain(cut, claims, bombs(folder)):
        (folder / "refused").write_bytes(content)
        runs.append(run := command.attempt(folder / "refused", "-k 2", CAP))
        message = run.errors.strip().rpartition("refused: ")[2] if run.status == 1 else f"FAILED with {run.status}"
        print(f"{name} ({len(content) / 1000:,.1f} KB): {run.seconds:.2f} s, {run.memory / 1e6:.0f} MB: {message}")
    print(f"The most memory: {max(run.memory for run in runs) / 1e6:.0f} MB")
    verdict("files that were not refused", sum(run.status != 1 for run in runs), most=0)
    verdict("the slowest refusal, in seconds", max(run.seconds for run in runs), most=AT_ONCE)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        growth(Path(folder))
        refusals(Path(folder))
