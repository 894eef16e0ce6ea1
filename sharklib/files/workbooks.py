"""Excel workbooks, new and old, as grids of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import InputError, did_you_mean, one_line, shown
from .grids import MAX_CELLS, Grid, within_limits
from .labels import read_label

MAX_UNPACKED = 100_000_000
XLSX, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how the two kinds of workbook begin


class _Sheet(NamedTuple):
    rows: Iterator[list[str]]
    merged: Iterable[tuple[int, int, int, int]]  # first row, the row after, first column, the column after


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
            grids = {title: _grid(sheets[title], places[title]) for title in titles}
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
    return max(grids.values(), key=Grid.score)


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


def _xlsx_sheets(data: bytes, name: str) -> dict[str, _Sheet]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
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

    def merged(path: str) -> Iterator[tuple[int, int, int, int]]:  # which openpyxl omits when it streams
        for found in re.finditer(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""", archive.read(path)):
            left, top, right, bottom = openpyxl.utils.range_boundaries(found[1].decode())
            yield top - 1, bottom, left - 1, right

    return {s.title: _Sheet(rows(s.title), merged(s._worksheet_path)) for s in results.worksheets}


def _xls_sheets(data: bytes) -> dict[str, _Sheet]:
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

    return {
        sheet.name: _Sheet(([text(cell) for cell in row] for row in sheet.get_rows()), sheet.merged_cells)
        for sheet in book.sheets()
    }


def _grid(sheet: _Sheet, name: str) -> Grid:
    """Rows of one width, with a merged value in every cell that it covers. A heading stays in its first."""
    rows = within_limits(sheet.rows, name)
    width = max(map(len, rows), default=0)
    grid = Grid(name, [row + [""] * (width - len(row)) if row else row for row in rows])
    covered = 0
    for top, bottom, left, right in sheet.merged:
        if top >= len(rows) or not (text := grid.cell(top, left)) or read_label(text):
            continue
        right = min(right, width) if re.match(r"\W?\d|\w+\(\W?\d", text) and left else left + 1
        under = grid.rows[top:bottom]
        if (covered := covered + len(under) * (right - left)) > MAX_CELLS:
            raise InputError(f"{name}: merged cells cover more than {MAX_CELLS:,} cells. Unmerge them.")
        for row in filter(None, under):
            row[left:right] = [text] * (right - left)
    return grid
