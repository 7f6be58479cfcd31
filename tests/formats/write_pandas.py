"""Writes frames/, with what pandas declares about a data frame. It needs pyarrow and fastparquet too."""

from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

FOLDER = Path(__file__).resolve().parent / "frames"
FRAME = pd.DataFrame({"x": [1.5, 2.5, 9.5, 3.5], "y": [4, 2, 7, 9]})


def write_indices() -> None:
    FRAME.set_axis(pd.RangeIndex(30, 10, -5, name="plot")).to_parquet(FOLDER / "range.parquet")
    FRAME.iloc[1:].to_parquet(FOLDER / "slice.parquet")
    levels = pd.MultiIndex.from_arrays([[True, True, False, False], [10.5, 20.5] * 2], names=["treated", "dose"])
    FRAME.set_axis(levels).to_parquet(FOLDER / "levels.parquet")
    shops = pd.Categorical([7, 300, 7, 300])
    FRAME.assign(shop=shops).set_axis(levels).to_json(FOLDER / "levels.json", orient="table")
    pairs = pd.DataFrame({"left": [1, 2, 3, 1], "right": [2, 3, 1, 4]}, index=[9, 40, 41, 77])
    pairs.to_parquet(FOLDER / "pairs.parquet")


def write_types() -> None:
    days = pd.DatetimeIndex(["2024-03-01", "1969-12-31", "2024-03-01", "2024-03-01"])
    periods = {name: days.to_period(name) for name in ("Y", "Q", "M", "W", "W-WED", "D", "h")}
    waits = pd.to_timedelta(["30h", "-1h", "1.5s", None])
    frame = FRAME.assign(shop=pd.Categorical([7, 300, 7, 300]), seen=days.tz_localize("Asia/Tokyo"), wait=waits)
    frame.assign(**periods).to_parquet(FOLDER / "types.parquet")
    frame.to_parquet(FOLDER / "types.fastparquet.parquet", engine="fastparquet")


def write_nested() -> None:
    sizes = [[("h", 1.5), ("w", 2.5)], [("w", 4.5), ("h", 3.5)], [("d", None), ("w", 6.5)], None]
    lists = [[("a", [1])], [("b", [2])], [("a", [3])], [("b", [4])]]
    columns = {
        "size": pa.array(sizes, pa.map_(pa.string(), pa.float64())),
        "lists": pa.array(lists, pa.map_(pa.string(), pa.list_(pa.int64()))),
        "bits": pa.array([[True, False], [False, False], [True, True], [False, True]]),
    }
    pq.write_table(pa.table(columns), FOLDER / "nested.parquet")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_indices()
    write_types()
    write_nested()
