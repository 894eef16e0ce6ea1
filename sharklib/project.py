"""Where the book's sources and the examples are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

from .errors import InputError, did_you_mean, shown

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "_project" if (_PACKAGE / "_project").is_dir() else _PACKAGE.parent
BOOK = ROOT / "book"
EXAMPLES = {path.stem: path for path in sorted((_PACKAGE / "examples").glob("*.yaml"))}


def chapters() -> list[str]:
    """The papers, oldest first."""
    return sorted(
        (path.stem for path in (BOOK / "papers").glob("*.ipynb")), key=lambda name: (name[-4:], name)
    )


def chapter_path(name: str) -> Path:
    if name not in chapters():
        raise InputError(
            f"{shown(name)} is not one of {', '.join(chapters())}.{did_you_mean(name, chapters())}"
        )
    return BOOK / "papers" / f"{name}.ipynb"
