"""CSV files of results, in which a user's text cannot become a spreadsheet formula."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path

import pandas as pd


def csv_text(table: pd.DataFrame) -> str:
    return csv_lines([list(table.columns)]) + csv_rows(table)


def csv_rows(table: pd.DataFrame) -> str:
    """The table without its heading."""
    return csv_lines(table.to_numpy(dtype=object).tolist())


def csv_lines(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue()


def write_csv(table: pd.DataFrame, path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(csv_lines([list(table.columns)]))
        for start in range(0, len(table), 20_000):
            file.write(csv_rows(table.iloc[start : start + 20_000]))


def read_csv(path: Path) -> pd.DataFrame:
    """A table of results, with the stocks' names as they were given."""
    table = pd.read_csv(path, dtype={"stock": str, "note": str}, keep_default_na=False, na_values=[""])
    return table.assign(stock=[re.sub(r"^'(?='*[=+@-])", "", name) for name in table["stock"].fillna("")])


def _cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.10g}" if value == value else ""
    formula = (
        isinstance(value, str) and re.match(r"'*[=+@\t\r-]", value) and not re.fullmatch(r"-[\d.]+", value)
    )
    return f"'{value}" if formula else value
