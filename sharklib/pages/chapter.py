"""What every paper's notebook shares: checked inputs, draws, and results set beside the published ones."""

import html
import re
from collections import Counter
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display

from .. import project
from ..distributions import Distribution, Sampler, stream
from ..errors import InputError
from ..files import parameters
from ..stock.study import as_text, plain_value
from ..stock.traits import Traits, first_flaws
from ..stock.vocabulary import Inputs
from . import published
from .page import Html, Page, number, paragraphs, say

_MARKS = {"digit": "✓", "close": "≈", "differs": "≠"}
_SYMBOLS = {"r max": "r_max", "r0": "R_0", "s0": "S_0", "m": "M", "sd": "SD"}
_PROPER = ("north", "south", "au", "dureuil", "hewitt hoenig", "chen watanabe", "peterson wroblewski")


class Chapter(Page):
    """One paper. `given` holds its parameters by name: pass the notebook's `globals()`.

    The paper's own inputs are kept beside its results, not in the notebook, so that a change is
    noticed whether it came from papermill or from editing the parameters cell.
    """

    def __init__(self, name: str, given: Mapping[str, Any]) -> None:
        super().__init__()
        self.name = name
        self._declared = parameters.declared(project.chapter_path(name))
        self.values, faults = parameters.understood(self._declared, given)
        if faults:
            raise InputError(*(f"{key}: {why}" for key, why in faults))
        inputs, self.published = published.read_paper(name)
        self._paper = parameters.understood(self._declared, inputs)[0]
        self.changed = [key for key in inputs if self.values[key] != self._paper[key]]
        self.obtained: dict[str, float] = {}
        self._cautions: list[str] = []
        self._impossible: dict[str, Counter[str]] = {}

    def point(self, stock: str) -> SimpleNamespace:
        """The point values of the parameters that start with this stock's name, without that prefix."""
        return SimpleNamespace(
            **{key.removeprefix(f"{stock}_"): value.point for key, value in self._of(stock).items()}
        )

    def draw(self, stock: str) -> SimpleNamespace:
        """Like `point`, with an array of draws for each. In an impossible draw every input is NaN."""
        size, prefix = self.values["draws"], f"{stock}_"
        pairs = [(prefix + a, prefix + b, rho) for a, b, rho in self.values.get(f"{prefix}correlations", ())]
        drawn = Sampler(self._of(stock), self.values["seed"], pairs).draw(size)
        values = {key.removeprefix(prefix): value for key, value in drawn.items()}
        codes, causes = first_flaws(Traits(Inputs(), values), size)
        self._impossible[stock] = Counter(causes[code] for code in codes[codes >= 0])
        return SimpleNamespace(**{key: np.where(codes < 0, value, np.nan) for key, value in values.items()})

    def random(self, purpose: str) -> np.random.Generator:
        return stream(self.values["seed"], purpose)

    def show_inputs(self) -> None:
        """The values in effect, a column for each stock, with the paper's beside any that differ."""
        stocks = parameters.by_stock(self.values)
        rows: dict[str, dict[str, str]] = {}
        others = []
        for name, parameter in self._declared.items():
            stock, _, key = name.partition("_")
            value = _written(self.values[name])
            value += f" (the paper's: {_written(self._paper[name])})" if name in self.changed else ""
            if stock not in stocks:
                others.append(f"{name} = {value}")
                continue
            unit = f" ({parameter.unit})" if parameter.unit else ""
            row = rows.setdefault(key, {"Key": key, "Meaning": parameter.meaning + unit})
            row[stock.title()] = value.replace("_", " ")
        caption = f"The inputs, with {', '.join(others)}. A parameter's name is its column, then its key."
        self.table(pd.DataFrame(rows.values()).fillna(""), caption)

    def show_undefined(self, r_max: Mapping[str, Any]) -> None:
        """Say how many draws of each stock or scenario have no r_max, and why. Keys start with the stock."""
        lines = []
        for label, values in r_max.items():
            causes = Counter(self._impossible[label.split()[0].strip(",").lower()])
            causes["litters are empty or negative, or the lifespan is out of range"] = (
                np.isnan(values).sum() - causes.total()
            )
            if (total := (causes := +causes).total()) > 0:
                why = "; ".join(f"{cause}: {count:,}" for cause, count in causes.items())
                loud = total > 0.01 * len(values)
                text = (
                    f"{label}: {total:,} of {len(values):,} draws are undefined, and in no statistic ({why})."
                )
                lines.append(
                    (text + (" That is over 1%, so the results may be biased." if loud else ""), loud)
                )
        for text, loud in lines or [("Every draw is biologically possible, and none is left out.", False)]:
            paragraphs([text], "caution" if loud else "")
        if many := [text.partition(":")[0] for text, loud in lines if loud]:
            self.caution(f"Over 1% of the draws are undefined for {'; '.join(many)}. See Results for why.")

    def caution(self, text: str) -> None:
        """A warning to stand above the answer, which the command line repeats."""
        self._cautions += [text] * (text not in self._cautions)

    def compare(
        self,
        table: pd.DataFrame,
        ids: str,
        caption: str,
        labels: Mapping[Any, str] | None = None,
        folded: bool = False,
    ) -> None:
        """Record and show results, each over its published value. `ids` may use {row} and {column}."""
        names = labels or {}

        def label(key: Any) -> str:
            return names.get(key) or (", ".join(map(label, key)) if isinstance(key, tuple) else str(key))

        cells: dict[str, list[Any]] = {str(table.index.name or ""): [label(row) for row in table.index]}
        keys = []
        for column, values in table.items():
            own = [ids.format(row=row, column=column) for row in table.index]
            self.obtained.update(zip(own, map(float, values), strict=True))
            cells[label(column)] = [self._cell(key) for key in own]
            keys += own
        key = "Under each value is the published one: ✓\xa0to the digit, ≈\xa0close, ≠\xa0differs."
        if any(self.verdict(key) == "changed" for key in keys):
            key = (
                "Under each value is the published one, with the change from it (Δ) where the inputs differ."
            )
        self.table(pd.DataFrame(cells), f"{caption} {key}", data=self._results(keys), folded=folded)

    def verdict(self, key: str) -> str:
        if key not in self.published:
            return ""
        for name in self.changed:  # a parameter bears on its own stock's results, or else on all
            stock = f"/{name.partition('_')[0]}/"
            if stock in key or not any(stock in other for other in self.published):
                return "changed"
        return published.verdict(self.published[key], self.obtained.get(key, np.nan))

    def score(self) -> str:
        return published.tally([self.verdict(key) for key in self.published])

    def show_differences(self, reasons: Mapping[str, str]) -> None:
        """The score, and each result that differs with the reason whose pattern its id matches."""
        scorecard = self._results(list(self.published | self.obtained)).to_csv(
            index=False, float_format="%.8g"
        )
        display({"text/markdown": self.score()}, raw=True, metadata={"scorecard": scorecard})
        differing = self._results([key for key in self.published if self.verdict(key) == "differs"])
        if len(differing):
            keys = [key.removeprefix(f"{self.name}/") for key in differing["id"]]
            why = [
                next((text for pattern, text in reasons.items() if re.search(pattern, key)), "Unexplained.")
                for key in keys
            ]
            table = {
                "In the paper": [_in_words(key) for key in keys],
                "Published": [self.published[key].replace("-", "−") for key in keys],
                "Ours": [
                    number(self.obtained.get(key, np.nan), published.decimals(self.published[key]))
                    for key in keys
                ],
                "Why": why,
            }
            self.table(pd.DataFrame(table), "The results that differ.", data=differing.assign(why=why))

    def if_as_published(self, markdown: str) -> None:
        """Prose that holds for the paper's inputs only."""
        if not self.changed:
            say(markdown)

    def evidence(self, table: pd.DataFrame, caption: str, decimals: int | None = None) -> None:
        """A table that sets readings of the paper against its results, which only its own inputs can do."""
        if self.changed:
            say("*This table of evidence needs the paper's own inputs, and is left out of this run.*")
        else:
            self.table(table, caption, decimals=decimals)

    def other_readings(self, *readings: tuple[str, str, float]) -> None:
        """Evidence from rows of another reading, the id of a result, and its value under that reading."""
        rows = []
        for reading, key, value in readings:
            printed = self.published[key]
            both = [number(x, published.decimals(printed)) for x in (value, self.obtained[key])]
            rows.append((reading, _in_words(key), *both, printed.replace("-", "−")))
        self.evidence(
            pd.DataFrame(
                rows, columns=["Other reading", "In the paper", "With it", "As inferred", "Published"]
            ),
            "Other readings of the paper, one at a time. Ours were chosen for their fit, with no published"
            " value held out.",
        )

    def answer(self, markdown: str, **metadata: object) -> None:
        changes = ", ".join(
            f"`{key}` is {_written(self.values[key])}, not {_written(self._paper[key])}"
            for key in self.changed
        )
        notice = f"**This run does not use the paper's inputs:** {changes}.\n\n" if changes else ""
        notice += "".join(f"**Warning:** {text}\n\n" for text in self._cautions)
        super().answer(f"{notice}{markdown} {self.score()}", cautions=self._cautions, **metadata)

    def _of(self, stock: str) -> dict[str, Distribution]:
        return {
            k: v for k, v in self.values.items() if k.startswith(f"{stock}_") and isinstance(v, Distribution)
        }

    def _results(self, keys: list[str]) -> pd.DataFrame:
        rows = [
            (f"{self.name}/{k}", self.published.get(k, ""), self.obtained.get(k, np.nan), self.verdict(k))
            for k in keys
        ]
        return pd.DataFrame(rows, columns=["id", "published", "obtained", "verdict"])

    def _cell(self, key: str) -> Html:
        ours, printed, verdict = self.obtained[key], self.published.get(key), self.verdict(key)
        if printed is None:
            return Html("" if np.isnan(ours) else number(ours))
        places = published.decimals(printed)
        under = html.escape(printed.replace("-", "−"))
        if verdict == "changed":
            change = number(ours - float(printed), places)
            under = f"{under}, Δ {'+' * change[0].isdigit()}{change}"
        return Html(
            f'{number(ours, places)}<small class="{verdict}">{_MARKS.get(verdict, "")} {under}</small>'
        )


def _written(value: object) -> str:
    return as_text(plain_value(value))


def _in_words(key: str) -> str:
    """`table2/north/r0/upper` as "Table 2, north, R_0, upper"."""
    words = (
        re.sub(r"(table|scenario|age|lifespan)(\d)", r"\1 \2", key).replace("_", " ").capitalize().split("/")
    )
    return ", ".join(_SYMBOLS.get(w, w.title() if w in _PROPER else w) for w in words)
