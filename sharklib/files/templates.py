"""`sharklib new`: a study file to start from, as YAML or as a table."""

import csv
from pathlib import Path

from ..errors import InputError, did_you_mean, one_line, shown
from ..project import EXAMPLES
from ..stock.study import as_text
from ..stock.vocabulary import KEYS, RECORD_KEYS
from .yaml_file import read_entries

_TEMPLATE = Path(__file__).with_name("template.yaml")


def write_new(path: Path, example: str | None) -> None:
    """Write the template or an example, in the form that the file's ending asks for. Never overwrites."""
    suffix = path.suffix.lower()
    if suffix not in (".yaml", ".yml", ".csv", ".tsv", ".xlsx"):
        raise InputError(f"{one_line(path)}: the name must end in .yaml, .xlsx, .csv or .tsv.")
    if example is not None and example not in EXAMPLES:
        raise InputError(
            f"--from: {shown(example)} is not one of {', '.join(EXAMPLES)}.{did_you_mean(example, EXAMPLES)}"
        )
    if path.exists():
        raise InputError(f"{one_line(path)}: the file exists already. Choose another name, or remove it.")
    text = (EXAMPLES[example] if example else _TEMPLATE).read_text(encoding="utf-8")
    path.parent.mkdir(parents=True, exist_ok=True)
    if suffix == ".xlsx":
        _write_workbook(path, _rows(text))
    elif suffix in (".csv", ".tsv"):
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file, delimiter="," if suffix == ".csv" else "\t").writerows(_rows(text))
    else:
        path.write_text(text, encoding="utf-8")


def _rows(text: str) -> list[list[str]]:
    """A row for every key, those with values first."""
    values = {label: as_text(value) for label, value, _ in read_entries(text, "")}
    keys = [key for key in dict.fromkeys([*values, *KEYS]) if key not in RECORD_KEYS]
    rows = [[key, values.get(key, ""), KEYS[key].unit, "", KEYS[key].meaning] for key in keys]
    return [["Parameter", "Value", "Unit", "Reference", "Meaning"], *rows]


def _write_workbook(path: Path, rows: list[list[str]]) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Study", "A2"
    for row in rows:
        sheet.append([text or None for text in row])
    for column, width in zip("ABCDE", (24, 44, 9, 24, 60), strict=True):
        sheet.column_dimensions[column].width = width
        sheet[f"{column}1"].font = Font(bold=True)
    for cell in (sheet.column_dimensions["B"], *sheet["B"]):
        cell.number_format = "@"  # text, so that Excel does not make 5-7 a date
        cell.alignment = Alignment(wrap_text=True)
    book.save(path)
