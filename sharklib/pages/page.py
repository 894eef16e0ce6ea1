"""Numbered tables and figures with captions and downloadable data, and computed prose.

All text that goes into a table, a caption or a paragraph is escaped, so it may come from users.
Only `say` and `answer` take Markdown, and they are never given a user's text.
"""

import base64
import html
import io
import math
import numbers
import re
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd
import yaml
from IPython.display import display
from matplotlib.figure import Figure

from .. import project
from ..files.csv_file import csv_text

_SYMBOLS = re.compile(r"(?<![\w_])(r|R|S|B|SPR|μ|t|l|m|M)_(max|mat|0|1|MSY|MER|x)(?![\w_])")
_PLAIN = "tex2jax_ignore mathjax_ignore"  # classes that keep a dollar sign from opening a formula


class Html(str):
    """Markup that is safe to show as it is."""


def markup(text: object) -> str:
    """Escaped text, with symbols such as r_max given their subscripts."""
    if isinstance(text, Html):
        return text
    return _SYMBOLS.sub(r"\1<sub>\2</sub>", html.escape(str(text))).replace("\n", " ")


def number(value: float, decimals: int | None = None) -> str:
    """Three significant figures, but no more than four decimals, unless `decimals` says otherwise."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞"
    if decimals is None:
        decimals = 3 if abs(value) < 1 else 2 if abs(value) < 10 else 1 if abs(value) < 100 else 0
        decimals += 0 < abs(value) < 0.01
    return f"{value:z,.{decimals}f}".replace("-", "−")


def interval(centre: float, lower: float, upper: float, decimals: int | None = None) -> str:
    return f"{number(centre, decimals)} ({number(lower, decimals)}\xa0to\xa0{number(upper, decimals)})"


def span(values: Iterable[float], decimals: int) -> str:
    """The range of the values that are defined."""
    defined = sorted(value for value in values if not math.isnan(value))
    return " to ".join(dict.fromkeys(number(x, decimals) for x in defined[:1] + defined[-1:])) or "undefined"


def say(markdown: str) -> None:
    """Prose with computed numbers in it."""
    display({"text/markdown": markdown}, raw=True)


def show(source: str, **options: Any) -> Any:
    return display({"text/html": source}, raw=True, **options)


def paragraphs(texts: Iterable[str], style: str = "") -> None:
    """Plain text, which may be a user's, in a style of sharklib.css such as `caution`."""
    if body := "".join(f'<p class="{_PLAIN} sharklib {style}">{markup(text)}</p>' for text in texts):
        show(body)


def listing(text: str) -> None:
    show(f'<pre class="{_PLAIN} sharklib">{html.escape(text)}</pre>')


def references(*keys: str) -> None:
    """Entries of the bibliography, or all of it, with the source of the details of each work not read."""
    groups = yaml.safe_load((project.BOOK / "references.yaml").read_text(encoding="utf-8"))
    entries = {
        key: html.escape(text) + ("" if origin == "read" else f" <small>[{origin}]</small>")
        for origin, group in groups.items()
        for key, text in group.items()
    }
    items = (f"<li>{entries[key]}</li>" for key in sorted(set(keys or entries)))
    show(f'<ul class="sharklib references">{"".join(items)}</ul>')


class Page:
    """Numbers the tables and figures of one notebook, and keeps the place for its answer."""

    def __init__(self) -> None:
        self._captions: dict[str, list[str]] = {"Table": [], "Figure": []}
        self._answer: Any = None

    def keep_place_for_answer(self) -> None:
        """The answer stands first, although it is computed last."""
        self._answer = display(
            {"text/markdown": "*Run all cells to see the answer here.*"}, raw=True, display_id=True
        )

    def answer(self, markdown: str, **metadata: object) -> None:
        self._answer.update({"text/markdown": markdown}, raw=True, metadata=metadata)

    def table(
        self,
        table: pd.DataFrame,
        caption: str,
        *,
        decimals: int | Mapping[str, int] | None = None,
        data: pd.DataFrame | None = None,
        folded: bool = False,
    ) -> None:
        """Show the columns of `table`, not its index. `data` is offered for download in its place."""
        places = decimals if isinstance(decimals, Mapping) else dict.fromkeys(table.columns, decimals)
        head, columns = "", []
        for name, values in table.items():
            numeric = all(
                isinstance(v, numbers.Real | Html) or re.fullmatch(r"[-−–\d.,%∞()\sto]*", str(v))
                for v in values
            )
            align = ' class="number"' if numeric and name != table.columns[0] else ""
            head += f"<th{align}>{markup(name)}</th>"
            columns.append([f"<td{align}>{_cell(value, places.get(name))}</td>" for value in values])
        body = "".join(f"<tr>{''.join(row)}</tr>\n" for row in zip(*columns, strict=True))
        grid = (
            '<div class="scroll"'
            f' tabindex="0"><table><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table></div>'
        )
        if folded:
            grid = f"<details><summary>Show the {len(table):,} rows</summary>{grid}</details>"
        label = self._caption("Table", caption, table if data is None else data)
        show(f'<figure class="{_PLAIN} sharklib{" long" if len(table) > 20 else ""}">{label}{grid}</figure>')

    def figure(self, figure: Figure, caption: str, data: pd.DataFrame) -> None:
        image = io.BytesIO()
        with warnings.catch_warnings():
            warnings.filterwarnings(
                "ignore", "Glyph|Matplotlib currently does not support"
            )  # a name's script
            figure.savefig(image, format="png", dpi=160, metadata={"Software": None})
        source = f"data:image/png;base64,{base64.b64encode(image.getvalue()).decode()}"
        picture = f'<img src="{source}" alt="{html.escape(caption.partition(". ")[0])}">'
        show(f'<figure class="{_PLAIN} sharklib">{picture}{self._caption("Figure", caption, data)}</figure>')

    def _caption(self, kind: str, caption: str, data: pd.DataFrame) -> str:
        captions = self._captions[kind]
        if caption not in captions:  # a cell that is run again keeps its number
            captions.append(caption)
        count = captions.index(caption) + 1
        link = f"data:text/csv;charset=utf-8;base64,{base64.b64encode(csv_text(data).encode()).decode()}"
        download = f'<a class="data" download="{kind.lower()}-{count}.csv" href="{link}">Data (CSV)</a>'
        return f"<figcaption><b>{kind} {count}.</b> {markup(caption)} {download}</figcaption>"


def _cell(value: object, decimals: int | None) -> str:
    if isinstance(value, numbers.Integral):
        return f"{value:,}"
    return number(value, decimals) if isinstance(value, float) else markup(value)
