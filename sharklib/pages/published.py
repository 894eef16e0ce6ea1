"""The figures that the papers print, and the one rule that judges ours against them."""

import csv
import json
import math
from collections import Counter
from pathlib import Path
from typing import Any

import yaml

from .. import project

VERDICTS = {  # how to say it of one result, and of several
    "digit": ("matches to the printed digit", "match to the printed digit"),
    "close": ("is within 5% or 0.01", "are within 5% or 0.01"),
    "differs": ("differs", "differ"),
    "changed": ("is not judged, as its inputs were changed", "are not judged, as their inputs were changed"),
}


def read_paper(chapter: str) -> tuple[dict[str, Any], dict[str, str]]:
    """A paper's inputs, and its results by id. Results stay text, which keeps their printed precision."""
    paper = _paper(chapter)
    results = {
        f"{stem}/{leaf}": value for stem, row in paper["results"].items() for leaf, value in row.items()
    }
    return paper["inputs"], results


def decimals(printed: str) -> int:
    return len(printed.partition(".")[2])


def verdict(printed: str, obtained: float) -> str:
    if round(obtained, decimals(printed)) == float(printed):
        return "digit"
    return "close" if abs(obtained - float(printed)) <= max(0.05 * abs(float(printed)), 0.01) else "differs"


def tally(verdicts: list[str]) -> str:
    counts = Counter(verdicts)
    parts = [f"{counts[name]} {words[counts[name] > 1]}" for name, words in VERDICTS.items() if counts[name]]
    return (
        f"Of {len(verdicts)} published results,"
        f" {' and '.join(filter(None, [', '.join(parts[:-1]), parts[-1]]))}."
    )


def stored(notebook: Path, key: str) -> Any:
    """What an executed chapter left under this key, in the metadata of an output."""
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    records = (output.get("metadata", {}) for cell in cells for output in cell.get("outputs", []))
    return next(record[key] for record in records if key in record)


def read_scorecard(notebook: Path) -> list[dict[str, Any]]:
    """The results that an executed chapter holds. Those that the paper does not print have no verdict."""
    return [
        row | {"obtained": float(row["obtained"] or math.nan)}
        for row in csv.DictReader(stored(notebook, "scorecard").splitlines())
    ]


def write_scorecard(results: list[dict[str, Any]], target: Path) -> str:
    """Write `reproduction.csv`, and return the score in words."""
    rows = [row for row in results if row["verdict"]]
    with target.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["id", "published", "obtained", "verdict"], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    return tally([row["verdict"] for row in rows])


def read_book(book: Path) -> list[dict[str, Any]]:
    """The results of every paper, as last executed in `book`, or as shipped if that folder has none."""
    folder = book / "papers" if (book / "papers" / "published").is_dir() else project.BOOK / "papers"
    return [row for name in project.chapters() for row in read_scorecard(folder / f"{name}.ipynb")]


def citation(chapter: str) -> str:
    return str(_paper(chapter)["paper"])


def _paper(chapter: str) -> dict[str, Any]:
    text = (project.BOOK / "papers" / "published" / f"{chapter}.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, yaml.BaseLoader))
