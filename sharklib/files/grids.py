"""CSV, TSV and Excel files as grids of text, in which a cell keeps the address that its user sees."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..errors import InputError, did_you_mean, one_line, shown
from .labels import read_label

MAX_ROWS = 20_000
MAX_COLUMNS = 2000
MAX_CELLS = 2_000_000
MAX_UNPACKED = 100_000_000
XLSX, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how the two kinds of workbook begin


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
        rows = _within_limits(reader, name)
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


def from_workbook(data: bytes, name: str, sheet: str | None) -> Grid:
    """The chosen sheet, by name or by number from 1, or else the only sheet that holds a table of inputs."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            sheets = _xlsx_sheets(data, name) if data.startswith(XLSX) else _xls_sheets(data)
            titles = list(sheets) if sheet is None else [_title(sheet, list(sheets), name)]
            places = {
                title: name if len(sheets) == 1 else f"{name}, sheet {shown(title)}" for title in titles
            }
            grids = {
                title: Grid(places[title], _within_limits(sheets[title], places[title])) for title in titles
            }
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in any number of ways
        raise InputError(
            f"{name}: the workbook cannot be read ({one_line(error)[:100]}). Save it again as .xlsx, with no"
            " password."
        ) from None
    tables = [title for title, grid in grids.items() if grid.score() >= 3]
    if len(tables) > 1:
        raise InputError(
            f"{name}: several sheets hold inputs: {', '.join(map(shown, tables))}. Choose one with --sheet."
        )
    grid = max(grids.values(), key=Grid.score)
    width = max(map(len, grid.rows), default=0)
    grid.rows = [row + [""] * (width - len(row)) if row else row for row in grid.rows]
    return grid


def _count_keys(cells: Iterable[str]) -> int:
    return len(
        {label.key for cell in cells if any(map(str.isalpha, cell[:20])) and (label := read_label(cell))}
    )


def _within_limits(rows: Iterable[Iterable[str]], name: str) -> list[list[str]]:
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


def _title(sheet: str, titles: list[str], name: str) -> str:
    options = {str(number): title for number, title in enumerate(titles, start=1)}
    options |= {title.strip().casefold(): title for title in titles}
    if (title := options.get(sheet.strip().casefold())) is None:
        known = ", ".join(map(shown, titles))
        raise InputError(
            f"{name}: there is no sheet {shown(sheet)}. It has"
            f" {known}.{one_line(did_you_mean(sheet, titles))}"
        )
    return title


def _xlsx_sheets(data: bytes, name: str) -> dict[str, Iterator[list[str]]]:
    import openpyxl

    if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
        raise InputError(
            f"{name}: unpacked, it is above the limit of {MAX_UNPACKED // 10**6} MB. Copy the table to a new"
            " file."
        )
    results, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    )

    def text(value: object, number_format: str | None, formula: object) -> str:
        if isinstance(value, int | float) and "%" in (number_format or ""):
            return f"{100 * value:.12g}%"
        return str(value if value is not None else formula or "")

    def rows(title: str) -> Iterator[list[str]]:
        for book in (results, formulas):
            book[title].reset_dimensions()  # some programs record them wrongly
        for cells, sources in zip(results[title].iter_rows(), formulas[title].values, strict=True):
            # A formula that was never calculated is shown as its text, and so refused, rather than as empty.
            yield [
                text(cell.value, cell.number_format, None if cell.data_type == "str" else source)
                for cell, source in zip(cells, sources, strict=True)
            ]

    return {sheet.title: rows(sheet.title) for sheet in results.worksheets}


def _xls_sheets(data: bytes) -> dict[str, Iterator[list[str]]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            percent = "%" in book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return f"{100 * cell.value:.12g}%" if percent else repr(cell.value).removesuffix(".0")
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    return {sheet.name: ([text(cell) for cell in row] for row in sheet.get_rows()) for sheet in book.sheets()}
