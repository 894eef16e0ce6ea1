"""Statistics of Monte Carlo draws, and the distributions fitted to them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._numeric import Array, floats

__all__ = ["Fit", "describe", "fit_beta", "fit_lognormal", "fit_normal"]


def describe(draws: ArrayLike) -> dict[str, float]:
    """`mean`, `median`, `sd`, `lower` and `upper` (2.5th and 97.5th percentiles) of the defined draws.

    `undefined` counts the draws that are NaN. `mc_error` is the Monte Carlo standard error of the
    mean, and `mc_error_median` that of the median.
    """
    ordered = np.sort(floats(draws), axis=None)  # NaN sorts last
    values = ordered[: np.searchsorted(ordered, np.nan)]
    n = len(values)
    mean = sd = lower = median = upper = below = above = np.nan
    if n:
        constant = values[0] == values[-1]
        mean = values[0] if constant else values.mean()
        sd = np.nan if n == 1 else 0.0 if constant else values.std(ddof=1)
        error = 0.5 / np.sqrt(n)  # of the share of draws that fall below the true median
        lower, median, upper, below, above = percentiles(
            values, [0.025, 0.5, 0.975, 0.5 - error, 0.5 + error]
        )
    return {
        "mean": float(mean),
        "median": float(median),
        "sd": float(sd),
        "lower": float(lower),
        "upper": float(upper),
        "undefined": len(ordered) - n,
        "mc_error": float(sd / np.sqrt(n)) if n else np.nan,
        "mc_error_median": float(above - below) / 2 if n > 1 else np.nan,
    }


def percentiles(ordered: Array, shares: ArrayLike) -> Array:
    """Percentiles of sorted values, interpolated as in numpy and R; unlike numpy's, they allow infinity."""
    position = floats(shares) * (len(ordered) - 1)
    low, high = ordered[np.floor(position).astype(int)], ordered[np.ceil(position).astype(int)]
    with np.errstate(invalid="ignore"):
        return np.where(low == high, low, low + (high - low) * (position % 1))


class Fit(NamedTuple):
    """A fitted distribution, and the share of the defined draws that lie outside its range."""

    centre: float
    sd: float
    excluded: float


def fit_normal(draws: ArrayLike) -> Fit:
    """The mean and SD of the defined draws."""
    return _moments(draws, -np.inf, np.inf)


def fit_lognormal(draws: ArrayLike) -> Fit:
    """The median and log-scale SD of a lognormal fitted to the positive draws, as JABBA takes them."""
    return _moments(draws, 0, np.inf, log=True)


def fit_beta(draws: ArrayLike, low: float = 0.2, high: float = 1) -> Fit:
    """The mean and SD of the draws between two limits, which define a beta as Stock Synthesis takes it."""
    return _moments(draws, low, high)


def beta_shapes(mean: float, sd: float, low: float = 0.2, high: float = 1) -> tuple[float, float]:
    """The two shape parameters of the beta on [low, high] that has this mean and SD."""
    size = (mean - low) * (high - mean) / sd**2 - 1
    position = (mean - low) / (high - low)
    return size * position, size * (1 - position)


def _moments(draws: ArrayLike, low: float, high: float, log: bool = False) -> Fit:
    values = floats(draws).ravel()
    inside, defined = values[(values > low) & (values < high)], np.count_nonzero(~np.isnan(values))
    excluded = 1 - len(inside) / defined if defined else np.nan
    if not len(inside):
        return Fit(np.nan, np.nan, excluded)
    if inside.min() == inside.max():
        return Fit(float(inside[0]), 0.0, excluded)
    inside = np.log(inside) if log else inside
    return Fit(float(np.exp(inside.mean()) if log else inside.mean()), float(inside.std(ddof=1)), excluded)
