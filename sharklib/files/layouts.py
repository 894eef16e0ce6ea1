"""The two layouts of a table: a stock per row, or a parameter per row with a column for each stock."""

import re

from ..errors import InputError, shown
from ..stock.fields import squash
from ..stock.vocabulary import RECORD_KEYS
from . import sexes, units
from .draft import Draft, is_missing
from .grids import Grid, letters
from .labels import SE_WORDS, Label, near_miss, read_label

_ROLES = {
    "parameter": "parameter parameters parametro parametre key label input trait variable symbol",
    "value": "value values valor valeur estimate mean",
    "se": " ".join(SE_WORDS),
    "unit": "unit units unidad unidades unite unites",
    "reference": "reference references referencia referencias source sources fuente ref citation",
    "other": (
        "definition description meaning note notes comment comments example sex method distribution"
        " min max minimum maximum range lower upper ci 95ci cv n samplesize"
    ),
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_FOOTNOTE = re.compile(r"[#*†]|(sources?|notes?|total)\b", re.IGNORECASE)


def read_drafts(grid: Grid) -> tuple[list[Draft], list[str]]:
    """A draft for each stock, and notes on what was not used. The labels' direction tells the layout."""
    across, down = grid.keys_by_row(), grid.keys_by_column()
    if grid.score() < 2:
        raise InputError(
            f"{grid.name}: no table of inputs was found. It needs labels such as Age at maturity, Lifespan"
            " and Litter size, along one row or down one column. `sharklib new FILE.xlsx` writes a template."
        )
    if max(across) >= max(down):
        return _stock_per_row(grid, across.index(max(across)))
    return _parameter_per_row(grid, down.index(max(down)))


def _label(text: str) -> Label | None:
    label = read_label(text)
    return None if label is None or label.key in RECORD_KEYS else label


def _role(heading: str) -> str | None:
    return _ROLE_OF.get(squash(heading))


def _slip(text: str) -> str | None:
    key = near_miss(text)
    return (
        key and f"{shown(text)} is not a key. Did you mean {key}? If not, give it a label less like that one."
    )


def _unused(kind: str, names: list[str]) -> list[str]:
    more = f" and {len(names) - 20:,} more" if len(names) > 20 else ""
    return [f"{kind} not used: {', '.join(names[:20])}{more}."] if names else []


def _unused_columns(grid: Grid, header: int, used: set[int | None]) -> list[str]:
    filled = sorted({column for row in grid.rows[header:] for column, cell in enumerate(row) if cell} - used)
    return _unused(
        "Columns", [shown(grid.cell(header, c)) if grid.cell(header, c) else letters(c) for c in filled]
    )


def _overruns(grid: Grid, header: int, rows: list[int]) -> dict[int, str]:
    """Rows with more cells than headings: the mark of a delimiter inside a value, which shifts the rest."""
    width = len(grid.rows[header])
    uniform = len({len(grid.rows[row]) for row in rows}) == 1
    why = (
        "This row has more cells than there are headings. Put quotes around any value that holds"
        f" {grid.delimiter!r}, such as a decimal comma, or give every column a heading."
    )
    longer = [row for row in rows if len(grid.rows[row]) > width]
    return {
        row: why for row in longer if any(grid.rows[row][width:]) or (grid.delimiter == "," and not uniform)
    }


def _stock_per_row(grid: Grid, header: int) -> tuple[list[Draft], list[str]]:
    rows = [
        row
        for row in range(header + 1, len(grid.rows))
        if grid.rows[row] and grid.rows[row] != grid.rows[header]
    ]
    filled = [cell for cell in grid.rows[rows[0]] if not is_missing(cell)] if rows else []
    unit_row = (
        rows.pop(0)
        if filled and all(units.is_unit(cell) or _role(cell) == "unit" for cell in filled)
        else None
    )
    names, columns, errors = _headings(grid, header, unit_row)
    sex = sexes.sex_column(grid.rows[header])
    sections = [row for row in rows if sum(map(bool, grid.rows[row])) == 1]
    sexes.refuse_male_headings(grid, [*range(header), *sections])
    if rows and _is_subheading(grid, rows[0], names, list(columns)):
        raise InputError(
            f"{grid.name}, row {rows[0] + 1}: this is a second row of headings. Use one row, with one column"
            " for each key, and write a minimum and a maximum as a range such as 4 to 20."
        )
    overruns, drafts, skipped = _overruns(grid, header, rows), [], []
    for row in rows:
        name = ", ".join(grid.cell(row, column) for column in names if not is_missing(grid.cell(row, column)))
        if all(is_missing(grid.cell(row, column)) for column in columns) and (
            not name or _FOOTNOTE.match(name)
        ):
            skipped.append(str(row + 1))
            continue
        draft = Draft(f"{grid.name}, row {row + 1}", grid.delimiter == ";")
        if sex is not None and sexes.is_male(grid.cell(row, sex), in_sex_column=True):
            name += ", males"  # so that the females' row is no repeat
            draft.refuse("", grid.place(row, sex), f"This row is of males. {sexes.CURE}")
        if names:
            draft.add(Label("name"), name, grid.place(row, names[0]))
        for column, label in columns.items():
            draft.add(
                label, grid.cell(row, column), grid.place(row, column), grid.cell(row, errors.get(label.key))
            )
        if row in overruns:
            draft.refuse("", draft.where, overruns[row])
        drafts.append(draft)
    if not drafts:
        raise InputError(
            f"{grid.name}, row {header + 1}: there are headings but no stock. Add a row under them."
        )
    if len(drafts) > 1 and not names:
        raise InputError(
            f"{grid.name}, row {header + 1}: no column names the stocks. Head one Stock or Species."
        )
    return drafts, _unused_columns(grid, header, {*names, *columns, *errors.values()}) + _unused(
        "Rows", skipped
    )


def _is_subheading(grid: Grid, row: int, names: list[int], columns: list[int]) -> bool:
    """Words under the keys, such as min and max, in a row with no name and no number."""
    return (
        not any(grid.cell(row, column) for column in names)
        and not any(map(str.isdigit, "".join(grid.rows[row])))
        and not all(is_missing(grid.cell(row, column)) for column in columns)
    )


def _headings(
    grid: Grid, header: int, unit_row: int | None
) -> tuple[list[int], dict[int, Label], dict[str, int]]:
    """The columns of names, those of values, and the column of each key's SE."""
    found: dict[tuple[str, bool], tuple[int, Label]] = {}
    table = Draft(grid.name)
    for column, heading in enumerate(grid.rows[header]):
        label, place = _label(heading), grid.place(header, column)
        before = _label(grid.cell(header, column - 1)) if column else None
        if _role(heading) == "se" and before:  # a bare SE belongs to the column on its left
            label = before._replace(is_se=True)
        if _role(heading) in ("unit", "se") and not label:
            table.refuse(
                "",
                place,
                f"{shown(heading)} does not say which key it is for. Write, say, Linf (cm) or Linf SE.",
            )
        elif label is None or label.key == "source":
            if not _role(heading) and (slip := _slip(heading)):
                table.refuse("", place, slip)
        else:
            # Species and Stock may stand side by side: together they make the name.
            slot = (
                "species" if label.key == "name" and "species" in squash(heading) else label.key,
                label.is_se,
            )
            if slot in found:
                table.refuse(
                    label.key,
                    place,
                    f"Columns {letters(found[slot][0])} and {letters(column)} both give this key. Keep one.",
                )
            try:
                under = grid.cell(unit_row, column) if unit_row is not None and label.key != "name" else ""
                found[slot] = column, label._replace(unit=_one_unit(label.key, label.unit, under))
            except ValueError as error:
                table.refuse(label.key, place, str(error))
    errors = {}
    for (key, is_se), (column, label) in found.items():
        if is_se and (key, False) in found:
            errors[key] = column
            if label.unit and units.factor(key, label.unit) != units.factor(key, found[key, False][1].unit):
                table.refuse(
                    key, grid.place(header, column), "The SE and its value have different units. Use one."
                )
        elif is_se and not re.search(
            r"[(±]", grid.cell(header, column)
        ):  # "Linf (SE)" alone heads "337 (24)"
            table.refuse(
                key, grid.place(header, column), "This is an SE, but no column gives the value. Add one."
            )
    if table.faults:
        raise InputError(*(message for _, message in table.faults))
    names = [column for column, label in found.values() if label.key == "name"]
    return names, {c: label for c, label in found.values() if c not in [*names, *errors.values()]}, errors


def _one_unit(key: str, in_label: str, beside: str) -> str:
    """The unit that a label and a cell of units state between them."""
    if key == "name":
        return ""
    stated = [unit for unit in (in_label, beside) if not is_missing(unit)]
    if len({units.factor(key, unit) for unit in stated}) > 1:
        raise ValueError(f"Two units are stated, {shown(in_label)} and {shown(beside)}. Keep one.")
    return max(stated, key=units.length_type, default="")


def _parameter_per_row(grid: Grid, labels: int) -> tuple[list[Draft], list[str]]:
    filled = [row for row in range(len(grid.rows)) if grid.rows[row]]
    header = _header_row(grid, labels, filled)
    rows = [row for row in filled if header is None or row > header]
    sexes.refuse_male_headings(grid, filled, None if header is None else sexes.sex_column(grid.rows[header]))
    if header is None:
        stocks, roles = [labels + 1], {}
        if crowded := [
            row for row in rows if _label(grid.cell(row, labels)) and any(grid.rows[row][labels + 2 :])
        ]:
            raise InputError(
                f"{grid.place(crowded[0], labels + 2)}: this column has no heading. Add a first row such as "
                "Parameter, Value, SE, Unit, Reference."
            )
    else:
        roles = {
            column: _role(text) for column, text in enumerate(grid.rows[header]) if column != labels and text
        }
        stocks = [column for column, role in roles.items() if role == "value"]
        if len(stocks) > 1:
            raise InputError(
                f"{grid.place(header, stocks[1])}: a second column of values. Head each with its stock's"
                " name."
            )
        stocks = stocks or [column for column, role in roles.items() if role is None and column > labels]
        if not stocks:
            raise InputError(f"{grid.name}, row {header + 1}: no column holds the values. Head one Value.")
    overruns = {} if header is None else _overruns(grid, header, rows)
    drafts, used, skipped = [], {labels, *stocks}, {}
    for column in stocks:
        own = {role: _column_for(role, column, stocks, roles) for role in ("se", "unit", "reference")}
        used |= {found for found in own.values() if found is not None}
        draft = Draft(
            grid.name if len(stocks) == 1 else f"{grid.name}, column {letters(column)}", grid.delimiter == ";"
        )
        for row in rows:
            if row in overruns and _label(grid.cell(row, labels)):
                draft.refuse("", f"{grid.name}, row {row + 1}", overruns[row])
            elif not _add_row(draft, grid, row, labels, column, own):
                skipped[row] = shown(grid.cell(row, labels)) if grid.cell(row, labels) else str(row + 1)
        if header is not None and roles[column] is None and not draft.name:
            draft.values["name"] = grid.cell(header, column)
        references = dict.fromkeys(grid.cell(row, own["reference"]) for row in rows if grid.cell(row, column))
        draft.values.setdefault("source", "; ".join(filter(None, references))[:2000])
        drafts.append(draft)
    notes = [] if header is None else _unused_columns(grid, header, set(used))
    return drafts, notes + _unused("Rows", list(skipped.values()))


def _header_row(grid: Grid, labels: int, filled: list[int]) -> int | None:
    """The row above the first key that names roles such as Value, or else names the stocks."""
    first = next(row for row in filled if (label := _label(grid.cell(row, labels))) and label.key != "source")
    above = [row for row in filled if row < first and sum(map(bool, grid.rows[row])) > 1]
    if named := [row for row in above if any(map(_role, grid.rows[row]))]:
        return max(named, key=lambda row: sum(bool(_role(cell)) for cell in grid.rows[row]))
    wordy = [row for row in above if not grid.cell(row, labels) and grid.cell(row, labels + 1)[:1].isalpha()]
    if (
        not wordy
        and _label(grid.cell(first, labels)) == Label("name")
        and any(grid.rows[first][labels + 2 :])
    ):
        return first  # "Species, Blue, Mako, Porbeagle"
    return wordy[-1] if wordy else None


def _column_for(role: str, column: int, stocks: list[int], roles: dict[int, str | None]) -> int | None:
    """The column in this role that follows a stock's values, or the one that serves all stocks."""
    options = [option for option, found in roles.items() if found == role]
    following = min((other for other in stocks if other > column), default=max(roles, default=0) + 1)
    shared = len(options) == 1 and (role != "se" or len(stocks) == 1)
    return next((option for option in options if shared or column < option < following), None)


def _add_row(
    draft: Draft, grid: Grid, row: int, labels: int, column: int, own: dict[str, int | None]
) -> bool:
    """Add one row's value. False if the row has a value but no key."""
    text, value, place = grid.cell(row, labels), grid.cell(row, column), grid.place(row, column)
    label = _label(text)
    if label and label.is_se and not re.search(r"[(±]", text):
        draft.refuse(
            label.key, grid.place(row, labels), "An SE cannot have its own row. Put it in a column headed SE."
        )
    elif label:
        try:
            unit = (
                _one_unit(label.key, label.unit, grid.cell(row, own["unit"])) if not is_missing(value) else ""
            )
            draft.add(label._replace(unit=unit), value, place, grid.cell(row, own["se"]))
        except ValueError as error:
            draft.refuse(label.key, place, str(error))
    elif value and (slip := _slip(text)):
        draft.refuse("", grid.place(row, labels), slip)
    else:
        return not value
    return True
