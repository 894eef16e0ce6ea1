"""A study's conventions: from one value of each input, or one per draw, to size, M and pups at age."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import growth, reproduction
from .._numeric import Array, floats
from ..distributions import Distribution
from ..mortality import ESTIMATORS, dureuil_reference_age
from .fields import KNOWN_M
from .vocabulary import NUMBERS, Inputs

ESTIMATOR = "estimator"  # among the drawn values: the index of the estimator that each draw picked
CORTES_TAYLOR = (
    "jensen_k",
    "jensen_maturity",
    "then_growth",
    "then_longevity",
    "chen_yuan",
    "peterson_wroblewski",
)
_ROUNDING = 1e-9  # so that an age of 5.000000000000001 is not taken for the year after

_CURVE = ("linf", "k", "t0 or l0")
_KEYS_BEHIND = {
    "t0": ("t0 or l0",),
    "age": (),
    "age_at_maturity": (),
    "length": _CURVE,
    "reference_length": _CURVE,
    "grams": (*_CURVE, "weight_a", "weight_b"),
}


def lacking(needs: Collection[str], given: Collection[str], curve: str) -> list[str]:
    """The keys that a study would need to supply these arguments of an estimator."""
    keys = [key for need in needs for key in _KEYS_BEHIND.get(need, (need,))]
    if "t0" in needs and "l0" in given:
        keys += _CURVE
    missing = [key for key in dict.fromkeys(keys) if not any(option in given for option in key.split(" or "))]
    if curve != "von_bertalanffy" and {"k", "t0"} & set(needs):
        missing.append(f"von Bertalanffy growth (a {curve} k does not serve)")
    return missing


def distributions(inputs: Inputs) -> dict[str, Distribution]:
    """The numeric inputs of females, a known M among them."""
    return {
        key: value for key, value in inputs if isinstance(value, Distribution) and not key.startswith("male_")
    }


def estimators(inputs: Inputs) -> tuple[str, ...]:
    """The estimators in use; none where M is given."""
    return (
        inputs.mortality
        if isinstance(inputs.mortality, tuple) and isinstance(inputs.mortality[0], str)
        else ()
    )


def allowed_estimators(inputs: Inputs, among: Iterable[str] = ESTIMATORS) -> list[str]:
    given = distributions(inputs)
    return [name for name in among if not lacking(ESTIMATORS[name].inputs, given, inputs.growth)]


def weights(inputs: Inputs) -> Array:
    """The share of each estimator in use."""
    given = floats(inputs.mortality_weights or np.ones(len(estimators(inputs))))
    return given / given.sum()


class Flaw(NamedTuple):
    """Something biologically impossible: the key at fault, where it occurs, its cause and its cure."""

    key: str
    where: NDArray[np.bool_]
    cause: str
    cure: str = ""


class Traits:
    """The life history that follows from `values`, which are all scalars or all arrays of draws."""

    def __init__(self, inputs: Inputs, values: Mapping[str, Any]) -> None:
        self.inputs, self.values = inputs, values

    @classmethod
    def at_point(cls, inputs: Inputs) -> "Traits":
        return cls(inputs, {key: np.float64(value.point) for key, value in distributions(inputs).items()})

    def of_males(self) -> "Traits | None":
        """Point values of males, or None if the study gives none. What it leaves out is as for females."""
        male = {
            key[5:]: np.float64(v.point)
            for key, v in self.inputs
            if key.startswith("male_") and v is not None
        }
        if not male:
            return None
        replaced = {"t0", "l0"} if {"t0", "l0"} & set(male) else set()
        replaced |= {"a95", "maturity_intercept", "maturity_slope", "length_at_maturity", "l95"}
        shared = {key: value for key, value in self.values.items() if key not in replaced}
        if self.maturity_age is not None:
            shared["age_at_maturity"] = self.maturity_age
        return Traits(self.inputs, shared | male)

    def take(self, draws: NDArray[np.intp]) -> "Traits":
        return Traits(self.inputs, {key: value[draws] for key, value in self.values.items()})

    def has(self, *keys: str) -> bool:
        return all(key in self.values for key in keys)

    @property
    def has_curve(self) -> bool:
        return not lacking(["length"], self.values, self.inputs.growth)

    @cached_property
    def t0(self) -> Array:
        v = self.values
        return v["t0"] if "t0" in v else growth.t0_from_birth(v["l0"], v["linf"], v["k"], self.inputs.growth)

    def length(self, age: ArrayLike, purpose: str = "growth") -> Array:
        """Length at age, of the type in which `purpose` (weight, litter or maturity) is measured."""
        v = self.values
        length = getattr(growth, self.inputs.growth)(age, v["linf"], v["k"], self.t0)
        if self._converts(purpose):
            return growth.convert_length(length, v["conversion_intercept"], v["conversion_slope"])
        return length

    def weight(self, age: ArrayLike) -> Array:
        return growth.weight(self.length(age, "weight"), self.values["weight_a"], self.values["weight_b"])

    @cached_property
    def maturity_age(self) -> Any:
        """The age at which half are mature, or None if the values do not give it."""
        v = self.values
        if self.has("maturity_intercept", "maturity_slope"):
            return -v["maturity_intercept"] / v["maturity_slope"]
        if self.has("age_at_maturity"):
            return v["age_at_maturity"]
        if not (self.has("length_at_maturity") and self.has_curve):
            return None
        length = v["length_at_maturity"]
        if self._converts("maturity"):
            length = (length - v["conversion_intercept"]) / v["conversion_slope"]
        return growth.age_at_length(length, v["linf"], v["k"], self.t0, self.inputs.growth)

    @property
    def first_breeding(self) -> Array:
        """The first whole age by which half of the females can have given birth."""
        return np.maximum(np.ceil(self.maturity_age + self.values["gestation"] - _ROUNDING), 1)

    def maternity(self, age: Array) -> Array:
        """The fraction of females that were mature one gestation before each age."""
        v, lag = self.values, self.values["gestation"]
        if self.has("maturity_slope"):
            return reproduction.ogive(
                age, v["maturity_intercept"] - v["maturity_slope"] * lag, v["maturity_slope"]
            )
        if self.has("a95"):
            return reproduction.ogive_50_95(age, v["age_at_maturity"] + lag, v["a95"] + lag)
        if self.has("l95"):
            return reproduction.ogive_50_95(
                self.length(age - lag, "maturity"), v["length_at_maturity"], v["l95"]
            )
        return reproduction.knife_edge(age, self.first_breeding)

    def pups(self, age: Array) -> Array:
        """Female pups a year of a mature female, at each age if litter size depends on length."""
        v = self.values
        if self.has("litter_size"):
            litter = v["litter_size"]
        else:
            litter = reproduction.litter_at_length(
                self.length(age, "litter"), v["litter_intercept"], v["litter_slope"]
            )
        return reproduction.female_pups(1, litter, v["breeding_interval"], v["female_fraction"])

    def estimate(self, name: str, age: Array) -> Array:
        """M by one estimator, at each age if it depends on age. NaN where it is not positive and finite."""
        entry = ESTIMATORS[name]
        m = entry.function(**{need: self._argument(need, age) for need in entry.inputs})
        return np.where((m > 0) & (m < np.inf), m, np.nan)

    def mortality(self, age: Array) -> Array:
        """M at each age, as the study pools it. At point values, `pick` gives the weighted mean."""
        names = estimators(self.inputs)
        m = np.empty(np.broadcast_shapes(age.shape, np.shape(self.values["lifespan"])))
        if self.has("mortality"):
            m[:] = self.values["mortality"]
        elif not names:
            m[:] = np.take(self.inputs.mortality, age.astype(int), mode="clip")  # the last value goes on
        elif self.has(ESTIMATOR):
            for index, name in enumerate(names):
                draws = np.flatnonzero(self.values[ESTIMATOR] == index)
                if len(draws):
                    m[:, draws] = self.take(draws).estimate(name, age)
        elif self.inputs.mortality_pooling == "min":
            m[:] = np.inf
            for name in names:
                np.minimum(m, self.estimate(name, age), out=m)
        else:
            m[:] = sum(
                w * self.estimate(name, age) for w, name in zip(weights(self.inputs), names, strict=True)
            )
        return m

    def flaws(self) -> Iterator[Flaw]:
        """Everything that can be impossible about these values, with root causes first."""
        v = self.values
        for key, value in v.items():
            if number := KNOWN_M if key == "mortality" else NUMBERS.get(key):
                low = f"{'below' if number.closed else 'at or below'} {number.low:g}"
                yield Flaw(key, ~number.allows(value) & (value <= number.high), f"{key} is {low}")
                yield Flaw(key, ~np.less_equal(value, number.high), f"{key} is above {number.high:g}")
        if self.has("t0") and self.inputs.growth == "von_bertalanffy":
            cure = "Check that t0 has its minus sign, or give l0, the length at birth, in its place."
            yield Flaw("t0", v["t0"] >= 0, "the length at birth is at or below zero", cure)
        for small, large in [("l0", "linf"), ("age_at_maturity", "a95"), ("length_at_maturity", "l95")]:
            if self.has(small, large):
                yield Flaw(
                    small,
                    v[small] >= v[large],
                    f"{small} is not below {large}",
                    "Check both, and their units.",
                )
        if self.has_curve and self.has("weight_a") and self._converts("weight"):
            cause = "the converted length at birth is at or below zero"
            yield Flaw("conversion_intercept", self.length(0, "weight") <= 0, cause, "Check the conversion.")
        if (age := self.maturity_age) is None:
            return
        key = next(key for key in ("maturity_intercept", "age_at_maturity", "length_at_maturity") if key in v)
        if key == "length_at_maturity":
            yield Flaw(
                key,
                ~np.isfinite(age),
                "growth never reaches the length at maturity",
                "It must be below linf.",
            )
        yield Flaw(key, age <= 0, "maturity comes at or before birth", "Check its sign and its unit.")
        if self.has("lifespan"):
            cure = "Check both, and that they are in years."
            yield Flaw("lifespan", v["lifespan"] < age, "the lifespan is below the age at maturity", cure)
            yield Flaw(
                "lifespan", v["lifespan"] < 1, "the lifespan is under a year", "The model steps by years."
            )

    def _converts(self, purpose: str) -> bool:
        return purpose in self.inputs.conversion_for and self.has("conversion_intercept", "conversion_slope")

    def _argument(self, name: str, age: Array) -> Array:
        match name:
            case "age":
                return age
            case "t0":
                return self.t0
            case "age_at_maturity":
                return self.maturity_age
            case "length":
                return self.length(age)
            case "reference_length":
                return self.length(dureuil_reference_age(self.values["lifespan"]))
            case "grams":
                return 1000 * self.weight(age)
        return self.values[name]


def first_flaws(traits: Traits, size: int) -> tuple[NDArray[np.int8], list[str]]:
    """For each draw, the index of its first flaw in the list of causes, or -1 if it has none."""
    codes = np.full(size, -1, dtype=np.int8)
    causes: list[str] = []
    with np.errstate(all="ignore"):
        for flaw in traits.flaws():
            codes[flaw.where & (codes < 0)] = len(causes)
            causes.append(flaw.cause)
    return codes, causes
