"""What a heading such as `L∞ (mm)`, `Max age` or `K SE` stands for."""

import difflib
import re
from functools import lru_cache
from typing import NamedTuple

from ..stock.fields import squash
from ..stock.vocabulary import LABELS, key_for
from .units import is_unit

SE_WORDS = ("se", "sd", "stderr", "standarderror", "standarddeviation")
_ASIDES = ("female", "females", "mean")
_NOT_SLIPS = (
    "weight",
    "length",
    "lmax",
    "linfmax",
    "sources",
    "location",
)  # usual columns that resemble a key


class Label(NamedTuple):
    key: str
    unit: str = ""
    is_se: bool = False


@lru_cache(maxsize=4096)
def read_label(label: str) -> Label | None:
    """The key, the stated unit and whether this is its standard error; None if it is no key."""
    label = label[:300]
    asides = [
        part.strip() for inner in re.findall(r"[(\[]([^)\]]*)[)\]]", label) for part in inner.split(",")
    ]
    words = [
        word for word in re.split(r"[\s_,]+|\.(?=[a-zA-Z])", re.sub(r"[(\[][^)\]]*[)\]]", " ", label)) if word
    ]
    is_se = any(squash(word) in SE_WORDS for word in [*words, *asides])
    words = [word for word in words if squash(word) not in SE_WORDS]
    if words and squash(words[0]) == "female" and not key_for("".join(words)):
        words = words[1:]
    for count in range(len(words), 0, -1):
        key, rest = key_for("".join(words[:count])), " ".join(words[count:])
        if key and (not rest or is_unit(rest) or squash(rest) in _ASIDES) and words[count - 1] != "%":
            unit = [part for part in [rest, *asides] if squash(part) not in (*SE_WORDS, *_ASIDES)]
            return Label(
                key,
                ",".join(part for part in unit if part and (is_unit(part) or key_for(part) != key)),
                is_se,
            )
    return None


def near_miss(label: str) -> str | None:
    """The key that a label misses by a slip of the keyboard, if any."""
    word = squash(re.sub(r"[(\[].*", "", label))
    if len(word) < 3 or word in _NOT_SLIPS:
        return None
    similar = [known for known in LABELS if abs(len(known) - len(word)) <= 2 and len(known) > 2]
    close = difflib.get_close_matches(word, similar, n=1, cutoff=0.8)
    close += [known for known in similar if len(known) > 3 and sorted(known) == sorted(word)]
    close += [
        known for known in ("linf", "tmax", "amax", "amat") if re.fullmatch(_one_letter_off(known), word)
    ]
    return LABELS[close[0]] if close else None


def _one_letter_off(word: str) -> str:
    """A pattern for `word` with one letter changed, though not the first: `Wmax` is no slip for `Tmax`."""
    return "|".join(f"{word[:i]}.{word[i + 1 :]}" for i in range(1, len(word)))
