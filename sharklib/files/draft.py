"""One stock as it was typed, with the place of every value, on its way to becoming a study."""

import re
from dataclasses import dataclass, field

from ..errors import InputError, did_you_mean, one_line, shown
from ..notation import is_approximate, plain, read_value
from ..stock.study import Study, StudyError
from ..stock.vocabulary import KEYS, NUMBERS
from . import units
from .labels import Label, near_miss, read_label

_MISSING = {
    "",
    "-",
    "--",
    "~",
    "?",
    ".",
    "na",
    "n/a",
    "n.a.",
    "#n/a",
    "nan",
    "nd",
    "n.d.",
    "null",
    "none",
    "unknown",
}
_FREE_TEXT = ("name", "source", "reading_notes", "version", "defaults")


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, str) and plain(value[:50]) in _MISSING)


@dataclass
class Draft:
    """`where` names the file, and the row if it has many. It stands in for the place of a missing key."""

    where: str
    decimal_comma: bool = False
    values: dict[str, object] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    faults: list[tuple[str, str]] = field(
        default_factory=list
    )  # the key, if there is one, and the whole message
    notes: dict[str, str] = field(default_factory=dict)
    length_types: dict[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return str(self.values.get("name", ""))

    def refuse(self, key: str, place: str, why: str) -> None:
        self.faults.append((key, f"{place} ({one_line(key)[:60]}): {why}" if key else f"{place}: {why}"))

    def add_named(self, label: str, value: object, place: str) -> None:
        """Add a value whose label must be a key, as in YAML and `--set`."""
        if (found := read_label(label)) and not found.is_se:
            self.add(found, value, place)
        else:
            self.refuse(
                label, place, f"This is not a study key.{did_you_mean(near_miss(label) or label, KEYS)}"
            )

    def add(self, label: Label, value: object, place: str, se: str = "") -> None:
        key = label.key
        if key in self.places:
            first = self.places[key].rpartition(", ")[2]
            self.refuse(key, place, f"This key is given twice, here and at {first}. Keep one.")
            return
        self.places[key] = place
        if key in _FREE_TEXT:
            self.values |= {key: value} if value else {}
        elif not is_missing(value):
            try:
                self.values[key] = self._in_study_units(key, value, label.unit, se)
            except ValueError as error:
                self.refuse(key, place, str(error))

    def override(self, other: "Draft") -> None:
        """Take every key that `other` mentions from it. One that it leaves empty is removed."""
        self.faults = [fault for fault in self.faults if fault[0] not in other.places] + other.faults
        for key in other.places:
            for record in (self.values, self.notes, self.length_types):
                record.pop(key, None)
        self.values |= other.values
        self.places |= other.places
        self.notes |= other.notes
        self.length_types |= other.length_types
        marked = self.values.get("defaults")
        if isinstance(marked, list) and "defaults" not in other.places:
            self.values["defaults"] = [
                key for key in marked if not (isinstance(key, str) and key in other.places)
            ]

    def study(self, file_notes: list[str]) -> Study:
        """Raises `InputError` with every fault, each at its place."""
        earlier = self.values.get("reading_notes", [])
        notes = [*(earlier if isinstance(earlier, list) else [earlier]), *file_notes, *self.notes.values()]
        # A value that was refused already is still given: it must not be reported as missing too.
        reported = {key: "?" for key, _ in self.faults if key in KEYS and key not in self.values}
        try:
            study = Study(**self.values | reported | {"reading_notes": notes})
            self._check_length_types(study)
        except StudyError as error:
            if error.by_key[0][0] == "format" and "newer" in error.by_key[0][1]:
                self.faults = []
            for key, why in error.by_key:
                if key not in reported:
                    self.refuse(key, self.places.get(key, self.where), why)
        if self.faults:
            raise InputError(*(message for _, message in self.faults))
        return study

    def _in_study_units(self, key: str, value: object, unit: str, se: str) -> object:
        stated = [unit]
        if isinstance(value, str) and (key in NUMBERS or key == "mortality"):
            if (
                match := re.fullmatch(r"(.*[\d)]) ?([^\d\s().,;+±-].*)", plain(value[:200]))
            ) and units.is_unit(match[2]):
                value, stated = match[1], [*filter(None, stated), match[2]]
            if self.decimal_comma:
                value = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", ".", value)
        factors = {units.factor(key, text) for text in stated}
        if len(factors) > 1:
            raise ValueError(f"Two units are stated, {shown(stated[0])} and {shown(stated[1])}. Keep one.")
        if length_type := units.length_type(" ".join(stated)):
            self.length_types[key] = length_type
        if not is_missing(se):
            value = self._with_se(key, value, se)
        if (factor := factors.pop()) == 1:
            return value
        converted = units.scaled(read_value(value, self.decimal_comma), factor)
        about = ", with no added uncertainty," if is_approximate(str(value)) else ""
        before, after = one_line(f"{value} {stated[-1]}"), one_line(f"{converted} {KEYS[key].unit}")
        self.notes[key] = f"{key}: {before} was read{about} as {after}."
        return converted

    def _with_se(self, key: str, value: object, se: str) -> str:
        if value == se:
            raise ValueError(
                f"The value and its SE are both {shown(se)}. Correct one, or unmerge their cells."
            )
        comma = self.decimal_comma or (key in NUMBERS and NUMBERS[key].high <= 1000)
        mean, spread = read_value(value, comma), read_value(se.strip("()± "), comma)
        if mean.kind != "fixed" or spread.kind != "fixed":
            raise ValueError(
                f"{shown(value)} has the SE {shown(se)} beside it. Both must then be plain numbers."
            )
        return f"{mean} ({spread})"

    def _check_length_types(self, study: Study) -> None:
        """Refuse TL beside FL unless the study converts one to the other."""
        grown = self.length_types.get("linf")
        purposes = {"weight": "weight", "litter": "litter", "length_at": "maturity", "l95": "maturity"}
        by_age = study.age_at_maturity or study.maturity_slope
        for key, stated in self.length_types.items():
            purpose = next((found for part, found in purposes.items() if part in key), None)
            converted = study.conversion_slope is not None and purpose in study.conversion_for
            if not grown or key.startswith("conversion") or (purpose == "maturity" and by_age):
                continue
            if stated != grown and not converted:
                cure = f"Give conversion_intercept and conversion_slope, with {purpose} in conversion_for."
                self.refuse(
                    key,
                    self.places[key],
                    f"This is in {stated}, but linf is in {grown}. {cure if purpose else 'Convert it.'}",
                )
            elif stated == grown and converted:
                self.refuse(
                    key,
                    self.places[key],
                    f"This is in {stated}, as linf is, yet conversion_for converts it. Change one.",
                )
