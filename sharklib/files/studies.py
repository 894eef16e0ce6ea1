"""From a file of any kind to studies, and from studies back to a file that gives the same numbers."""

import os
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import __version__
from ..errors import InputError, did_you_mean, one_line, shown
from ..project import EXAMPLES
from ..stock.study import Study, cautions, written
from ..stock.vocabulary import FORMAT
from . import grids, layouts, workbooks, yaml_file
from .draft import Draft
from .text import decode, read_bytes


@dataclass
class Stocks:
    """What a file holds. `notes` are about the file as a whole; those of a single stock are in its study."""

    studies: list[Study]
    refused: list[tuple[str, str]]  # a stock's name, and one of its faults
    notes: list[str]

    @property
    def many(self) -> bool:
        return len(self.studies) > 1 or bool(self.refused)


def read_study(
    path: str | os.PathLike[str],
    *,
    stock: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Study:
    """Read one stock from a YAML, CSV, TSV or Excel file, or a shipped example by its name.

    `stock` chooses among many, `sheet` chooses a sheet, and `encoding` names a code page. Raises
    `InputError` with every fault, and warns of likely slips in units.
    """
    file = Path(path) if Path(path).is_file() else EXAMPLES.get(str(path), Path(path))
    stocks = read_stocks(file, stock=stock, sheet=sheet, encoding=encoding)
    if stocks.many:
        example = stocks.studies[0].name
        raise InputError(
            f"{one_line(file.name)}: the file holds several stocks. Choose one, as in stock={example!r}."
        )
    for caution in cautions(stocks.studies[0]):
        warnings.warn(f"{one_line(file.name)}: {caution}", stacklevel=2)
    return stocks.studies[0]


def read_stocks(
    path: Path,
    settings: Sequence[yaml_file.Entry] = (),
    *,
    stock: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Stocks:
    """Every stock that can be read, with `settings` put over each. Raises `InputError` if none can."""
    overrides = yaml_file.draft_of(settings, "--set")
    drafts, notes = _drafts(path, sheet, encoding)
    if len(drafts) == 1:
        drafts[0].values.setdefault("name", one_line(path.stem))
    if stock is not None:
        drafts = _chosen(drafts, stock)
    for draft in drafts:
        draft.override(overrides)
    _check_names(drafts)
    stocks = Stocks([], [], notes if len(drafts) > 1 else [])
    for draft in drafts:
        try:
            stocks.studies.append(draft.study(notes if len(drafts) == 1 else []))
        except InputError as error:
            stocks.refused += [(draft.name, fault) for fault in error.faults]
    if not stocks.studies:
        raise InputError(
            *dict.fromkeys([*(fault for _, fault in stocks.refused), *(f"Note: {note}" for note in notes)])
        )
    return stocks


def as_yaml(studies: list[Study]) -> str:
    """The studies as understood, with their defaults, draws and seed."""
    stamp = {"format": FORMAT, "version": __version__}
    bodies = [{key: value for key, value in written(study).items() if key not in stamp} for study in studies]
    heading = "# The inputs as sharklib understood them. Running this file gives the same numbers again.\n"
    return heading + yaml_file.dump(stamp | (bodies[0] if len(bodies) == 1 else {"stocks": bodies}))


def _drafts(path: Path, sheet: str | None, encoding: str | None) -> tuple[list[Draft], list[str]]:
    data, name = read_bytes(path), one_line(path.name)
    if data.startswith((workbooks.XLSX, workbooks.XLS)):
        return layouts.read_drafts(workbooks.from_workbook(data, name, sheet))
    if sheet is not None:
        raise InputError(f"{name}: this is not a workbook, so it has no sheets. Leave out --sheet.")
    text, notes = decode(data, name, encoding)
    if {".yaml", ".yml", ".json"} & {suffix.lower() for suffix in path.suffixes}:
        return yaml_file.read_drafts(text, name), notes
    drafts, unused = layouts.read_drafts(grids.from_text(text, name))
    return drafts, notes + unused


def _same(name: str) -> str:
    return one_line(name).casefold()


def _chosen(drafts: list[Draft], stock: str) -> list[Draft]:
    if chosen := [draft for draft in drafts if _same(draft.name) == _same(stock)]:
        return chosen
    raise InputError(
        f"--stock: no stock is named {shown(stock)}.{did_you_mean(stock, [one_line(d.name) for d in drafts])}"
    )


def _check_names(drafts: list[Draft]) -> None:
    """Refuse every stock that shares a name, and not just the later ones, so that row order cannot matter."""
    counts = Counter(_same(draft.name) for draft in drafts)
    for draft in drafts if len(drafts) > 1 else []:
        place = draft.places.get("name", draft.where)
        if not draft.name:
            draft.refuse("name", place, "The stock has no name. Give it one.")
        elif counts[_same(draft.name)] > 1:
            draft.refuse("name", place, f"The name {shown(draft.name)} is repeated. Give each stock its own.")
