"""Stated units: each is converted to the unit of its key, or refused."""

import re
from fractions import Fraction
from functools import lru_cache

from ..distributions import Distribution
from ..errors import shown
from ..notation import plain
from ..stock.vocabulary import KEYS

_LENGTH_TYPE = re.compile(
    r"(?<![a-z])(tl|fl|pcl|dw|sl|total length|fork length|precaudal length|disc width)(?![a-z])"
)
_TYPE_NAMES = {"total length": "tl", "fork length": "fl", "precaudal length": "pcl", "disc width": "dw"}


def _table(factors: dict[str, str]) -> dict[str, Fraction]:
    return {name: Fraction(factor) for names, factor in factors.items() for name in names.split()}


_TIME = _table(
    {
        "yr yrs y year years a año años an ans": "1",
        "month months mo mos mth mths meses mois": "1/12",
        "week weeks wk": "28/1461",
        "day days d": "4/1461",
    }
)
_RATE = {
    form.format(name): 1 / x
    for name, x in _TIME.items()
    for form in ("1/{}", "/{}", "{}-1", "{}^-1", "per{}")
}
_FACTORS = {  # by the unit of the key
    "cm": _table(
        {
            "cm centimetres centimeters": "1",
            "mm": "1/10",
            "m metres meters": "100",
            "in inches": "2.54",
            "ft": "30.48",
        }
    ),
    "yr": _TIME,
    "1/yr": _RATE,
    "°C": _table({"°c c oc degc degreesc celsius": "1"}),
    "pups": _table({"pups pup n number count embryos individuals pups/litter pupsperlitter crías": "1"}),
    "pups/cm": _table({"pups/cm 1/cm cm-1 percm": "1", "pups/mm 1/mm mm-1": "10"}),
    "kg": _table({"kg kg/cm kg,cm cm,kg kg/cm^b kgcm": "1", "g grams g/cm g,cm cm,g g/cm^b gcm": "1/1000"}),
    "": _table({"fraction proportion": "1"}),
}
_PERCENT = _table({"% percent": "1/100"})
_NO_UNIT = ("", "-", "na", "n/a", "none")
_DIMENSIONLESS = ("dimensionless", "unitless")  # as papers label the coefficients of any regression


def is_unit(text: str) -> bool:
    """Whether this is the unit of any key."""
    bare, length_type = _parts(text)
    known = bare in _PERCENT or bare in _DIMENSIONLESS or any(bare in table for table in _FACTORS.values())
    return known or (not bare and bool(length_type))


def length_type(unit: str) -> str:
    """TL, FL and so on, if the unit says which."""
    return _parts(unit)[1].upper()


@lru_cache(maxsize=1024)
def factor(key: str, unit: str) -> Fraction:
    """What a value in `unit` is multiplied by, to be in the unit of `key`."""
    bare, wanted = _parts(unit)[0], KEYS[key].unit
    if bare in _NO_UNIT or (
        bare in _DIMENSIONLESS and (not wanted or re.search("_(a|slope|intercept)$", key))
    ):
        return Fraction(1)
    table = _FACTORS[wanted] | (_PERCENT if key == "female_fraction" else {})
    if bare not in table:
        cure = f"Give {key} in {wanted}." if wanted else f"{key} has no unit."
        raise ValueError(f"The unit {shown(unit)} cannot be converted. {cure}")
    return table[bare]


def scaled(value: Distribution, by: Fraction) -> Distribution:
    kind, numbers = value.kind, value.arguments
    if kind == "integers" and numbers[1] - numbers[0] < 100:  # whole months are not whole years
        kind, numbers = "choice", tuple(range(int(numbers[0]), int(numbers[1]) + 1))
    elif kind in ("integers", "beta"):
        raise ValueError(f"The unit of {value} cannot be converted. Write it as a range.")
    return Distribution(kind, tuple(float(Fraction(repr(x)) * by) for x in numbers))


@lru_cache(maxsize=1024)
def _parts(unit: str) -> tuple[str, str]:
    text = plain(unit)
    found = _LENGTH_TYPE.search(text)
    bare = _LENGTH_TYPE.sub("", text).strip(" ,;_").removeprefix("in ")
    return re.sub(r"[ .(){}\[\]_]", "", bare), _TYPE_NAMES.get(found[1], found[1]) if found else ""
