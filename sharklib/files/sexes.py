"""Males that a table keeps apart by a heading or a Sex column, and that must not pass for females."""

from collections.abc import Iterable

from ..errors import InputError
from ..stock.fields import squash
from .grids import Grid

CURE = "A study is of females. Remove the males' values, or label each as in Male Linf and Male K."


def is_male(text: str, in_sex_column: bool = False) -> bool:
    """Only under the heading Sex does M mean males, and not mortality."""
    return text == "♂" or squash(text) in ("male", "males", "macho", "machos", *["m"] * in_sex_column)


def sex_column(headings: list[str]) -> int | None:
    return next(
        (column for column, text in enumerate(headings) if squash(text) in ("sex", "sexo", "sexe")), None
    )


def refuse_male_headings(grid: Grid, rows: Iterable[int], sex: int | None = None) -> None:
    for row in rows:
        for column, text in enumerate(grid.rows[row]):
            if text and is_male(text, column == sex):
                raise InputError(f"{grid.place(row, column)}: this marks values as those of males. {CURE}")
