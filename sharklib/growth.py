"""Length and weight at age.

Lengths are in cm, weights in kg and ages in years. Every function broadcasts: give ages as a
column (see `demography.ages`) and parameters as one value per draw.
"""

import numpy as np
from numpy.typing import ArrayLike

from ._numeric import Array, floats

__all__ = [
    "age_at_length",
    "convert_length",
    "gompertz",
    "lifespan_95",
    "lifespan_half_lives",
    "logistic",
    "t0_from_birth",
    "von_bertalanffy",
    "weight",
]

# Each curve is exp(−k·(age − t0)) on some scale of L/L∞. These functions are those scales.
_SCALES = {
    "von_bertalanffy": lambda fraction: 1 - fraction,
    "gompertz": lambda fraction: -np.log(fraction),
    "logistic": lambda fraction: 1 / fraction - 1,
}


def von_bertalanffy(age: ArrayLike, linf: ArrayLike, k: ArrayLike, t0: ArrayLike) -> Array:
    """Length [cm] at age: L = L∞·(1 − exp(−k·(age − t0))).

    Parameters
    ----------
    age : [yr]
    linf : asymptotic length [cm]
    k : growth coefficient [1/yr]
    t0 : age at length zero [yr]; `t0_from_birth` gives it from a length at birth
    """
    return floats(linf) * (1 - _decay(age, k, t0))


def gompertz(age: ArrayLike, linf: ArrayLike, k: ArrayLike, t0: ArrayLike) -> Array:
    """Length [cm] at age: L = L∞·exp(−exp(−k·(age − t0))), with t0 the age of fastest growth."""
    return floats(linf) * np.exp(-_decay(age, k, t0))


def logistic(age: ArrayLike, linf: ArrayLike, k: ArrayLike, t0: ArrayLike) -> Array:
    """Length [cm] at age: L = L∞/(1 + exp(−k·(age − t0))), with t0 the age of fastest growth."""
    return floats(linf) / (1 + _decay(age, k, t0))


def age_at_length(
    length: ArrayLike, linf: ArrayLike, k: ArrayLike, t0: ArrayLike, curve: str = "von_bertalanffy"
) -> Array:
    """Age [yr] at which the curve (`von_bertalanffy`, `gompertz` or `logistic`) reaches a length [cm]."""
    return floats(t0) - np.log(_SCALES[curve](floats(length) / floats(linf))) / floats(k)


def t0_from_birth(l0: ArrayLike, linf: ArrayLike, k: ArrayLike, curve: str = "von_bertalanffy") -> Array:
    """The t0 [yr] that takes the curve through the length at birth `l0` [cm]."""
    return -age_at_length(l0, linf, k, 0, curve)


def convert_length(length: ArrayLike, intercept: ArrayLike, slope: ArrayLike) -> Array:
    """One length type from another, such as fork from total length: intercept + slope·length [cm]."""
    return floats(intercept) + floats(slope) * floats(length)


def weight(length: ArrayLike, a: ArrayLike, b: ArrayLike) -> Array:
    """Wet weight [kg] at a length [cm]: W = a·L^b."""
    return floats(a) * floats(length) ** floats(b)


def lifespan_95(k: ArrayLike, t0: ArrayLike) -> Array:
    """Theoretical lifespan [yr], the age at 95% of von Bertalanffy's L∞: t0 − ln(0.05)/k."""
    return age_at_length(0.95, 1, k, t0)


def lifespan_half_lives(k: ArrayLike) -> Array:
    """Theoretical lifespan [yr] as five half-lives of growth: 5·ln 2/k (Cailliet et al. 1992)."""
    return 5 * np.log(2) / floats(k)


def _decay(age: ArrayLike, k: ArrayLike, t0: ArrayLike) -> Array:
    return np.exp(floats(k) * (floats(t0) - floats(age)))
