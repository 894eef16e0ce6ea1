"""A table as a grid of text, in which a cell keeps the address that its user sees; and CSV as a grid."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..errors import InputError
from .labels import read_label

MAX_ROWS = 20_000
MAX_COLUMNS = 2000
MAX_CELLS = 2_000_000


@dataclass
class Grid:
    name: str  # the file, and the sheet if the file has several
    rows: list[list[str]]
    delimiter: str = ""

    def cell(self, row: int, column: int | None) -> str:
        return self.rows[row][column] if column is not None and column < len(self.rows[row]) else ""

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, cell {letters(column)}{row + 1}"

    def keys_by_row(self) -> list[int]:
        """How many different keys each of the first rows names."""
        return [_count_keys(row[:200]) for row in self.rows[:100]]

    def keys_by_column(self) -> list[int]:
        return [
            _count_keys(self.cell(row, column) for row in range(min(len(self.rows), 300)))
            for column in range(20)
        ]

    def score(self) -> int:
        return max(self.keys_by_row() + self.keys_by_column())


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def from_text(text: str, name: str) -> Grid:
    """Split at whichever delimiter reveals the most keys."""
    delimiters = "\t;,|"
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's hint, which it does not show as a row
        delimiters, text = declared[1], text[declared.end() :]
    head = text[:100_000]

    def merit(delimiter: str) -> tuple[int, int]:
        rows = list(csv.reader(io.StringIO(head), delimiter=delimiter, skipinitialspace=True))
        return Grid(name, rows).score(), sum(len(row) > 1 for row in rows)

    delimiter = max(delimiters, key=merit)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=False)
    try:
        rows = within_limits(reader, name)
    except csv.Error as error:
        raise InputError(
            f"{name}, line {reader.line_num}: {error}. Look for a quote that is not closed."
        ) from None
    for number, row in enumerate(rows, start=1):
        if (
            any("\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 3) for cell in row)
            and text.count('"') % 2
        ):
            raise InputError(
                f"{name}, row {number}: a quote opens here and takes in the rows after it. Close it."
            )
    return Grid(name, rows, delimiter)


def _count_keys(cells: Iterable[str]) -> int:
    return len(
        {label.key for cell in cells if any(map(str.isalpha, cell[:20])) and (label := read_label(cell))}
    )


def within_limits(rows: Iterable[Iterable[str]], name: str) -> list[list[str]]:
    kept: list[list[str]] = []
    cells = 0
    for number, row in enumerate(rows):
        texts = [cell.strip().strip("\u200b\ufeff") for cell in row]
        cells += len(texts)
        if cells > MAX_CELLS or (any(texts) and (number >= MAX_ROWS or any(texts[MAX_COLUMNS:]))):
            raise InputError(
                f"{name}: the table is past its limits of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns and "
                f"{MAX_CELLS:,} cells. Split it, or copy the cells in use to a new file."
            )
        if number < MAX_ROWS:
            kept.append(texts[:MAX_COLUMNS] if any(texts) else [])
    return kept
