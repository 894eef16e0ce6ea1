"""Life tables, and the Euler-Lotka equation solved for all draws at once.

Age is the first axis of every array: 0, 1, 2, … years. Draws, if there are any, are the second.
"""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._numeric import Array, floats, newton

__all__ = ["LifeTable", "ages"]


def ages(lifespan: ArrayLike) -> Array:
    """Ages 0, 1, …, floor(lifespan). For an array of lifespans, a column that reaches the longest."""
    lifespan = floats(lifespan)
    return np.arange(np.floor(np.nanmax(lifespan)) + 1).reshape(-1, *[1] * lifespan.ndim)


class LifeTable:
    """Survival and births at age, and the rates that follow from them.

    Survivorship starts at l_0 = 1, and l_(x+1) = l_x·exp(−M_x). A rate that does not exist is NaN,
    and `outcome` says why.

    Parameters
    ----------
    mortality : M [1/yr], broadcast against `fecundity`. NaN marks a draw as undefined.
    fecundity : m_x, female pups per female at ages 0, 1, …; m_0 must be 0
    lifespan : last age [yr] of each draw, where the arrays run on beyond it
    """

    def __init__(self, mortality: ArrayLike, fecundity: ArrayLike, lifespan: ArrayLike | None = None) -> None:
        mortality, fecundity = floats(mortality), floats(fecundity)
        if fecundity.ndim < max(mortality.ndim, 1) or len(fecundity) < 2:
            raise ValueError("Fecundity needs age as its first axis, from 0 to at least 1; see `ages`.")
        if (mortality < 0).any() or (fecundity < 0).any():
            raise ValueError("Mortality and fecundity cannot be negative. Mark such draws with NaN.")
        if (fecundity[0] > 0).any():
            raise ValueError("Fecundity at age 0 must be 0: newborn pups do not breed.")
        self._age = np.arange(len(fecundity), dtype=float).reshape(-1, *[1] * (fecundity.ndim - 1))
        if lifespan is not None:
            fecundity = fecundity * (self._age <= floats(lifespan))
        self.mortality, self.fecundity = np.broadcast_arrays(mortality, fecundity)

    @cached_property
    def survivorship(self) -> Array:
        """l_x, the fraction of newborns alive at each age."""
        lost = np.zeros(self.mortality.shape)
        for x in range(1, len(lost)):  # several times faster than cumsum along the first axis
            lost[x] = lost[x - 1] - self.mortality[x - 1]
        return np.exp(lost, out=lost)

    @cached_property
    def net_fecundity(self) -> Array:
        """φ_x = l_x·m_x, the daughters that a newborn female is expected to bear at each age."""
        return self.survivorship * self.fecundity

    @cached_property
    def r0(self) -> Array:
        """Net reproductive rate R0 = Σ φ_x, daughters per newborn female."""
        return self.net_fecundity.sum(axis=0)

    @property
    def s0(self) -> Array:
        """First-year survival, l_1."""
        return self.survivorship[1]

    @cached_property
    def r_max(self) -> Array:
        """Intrinsic rate of increase [1/yr], the root of Σ φ_x·exp(−r·x) = 1."""
        return _root(self.net_fecundity)

    @property
    def outcome(self) -> NDArray[np.str_]:
        """`growing`, `stable`, `declining`, `no reproduction`, or `undefined` where an input is NaN."""
        cases = [np.abs(self.r0 - 1) < 1e-12, self.r0 > 1, self.r0 > 0, self.r0 == 0]
        return np.select(cases, ["stable", "growing", "declining", "no reproduction"], "undefined")[()]

    @cached_property
    def generation_time(self) -> Array:
        """Ā [yr], the mean age of parents at the stable age distribution: Σ x·φ_x·exp(−r·x)."""
        return _sum_over_ages(self._age, self._births_by_parent_age)

    @property
    def cohort_generation_time(self) -> Array:
        """μ1 [yr], the mean age at which a cohort bears its pups: Σ x·φ_x/R0."""
        return _sum_over_ages(self._age, self.net_fecundity) / np.where(self.r0 > 0, self.r0, np.nan)

    @property
    def r0_generation_time(self) -> Array:
        """T [yr], the time to grow by a factor of R0: ln R0/r. At r = 0 it is its limit, Ā."""
        with np.errstate(all="ignore"):
            return np.where(np.abs(self.r_max) < 1e-9, self.generation_time, np.log(self.r0) / self.r_max)[()]

    @property
    def doubling_time(self) -> Array:
        """ln 2/r [yr]; NaN for a stock that does not grow."""
        return np.log(2) / np.where(self.r_max > 0, self.r_max, np.nan)

    def elasticities(self, first_breeding: ArrayLike) -> tuple[Array, Array, Array]:
        """Elasticities of λ to fertility, juvenile survival and adult survival, which sum to 1.

        They are those of the pre-breeding Leslie matrix: fertility includes first-year survival,
        and juvenile survival runs from age 1 to the age of first breeding [yr].
        """
        years_as_adult = np.maximum(self._age - floats(first_breeding), 0)
        fertility = 1 / self.generation_time
        adult = _sum_over_ages(years_as_adult, self._births_by_parent_age) * fertility
        return fertility, 1 - fertility - adult, adult

    def critical_f(self, first_age: int = 0, last_age: int | None = None) -> Array:
        """The fishing mortality F [1/yr] on these ages, inclusive, at which r = 0.

        It is infinite where the pups born before capture replace the stock, so that no F can stop
        growth. It is 0 where the stock does not grow even unfished.
        """
        if first_age < 0 or (last_age is not None and last_age < first_age):
            raise ValueError("The fished ages need 0 ≤ first_age ≤ last_age.")
        # Euler-Lotka again, with age replaced by the number of years fished before giving birth.
        phi = self.net_fecundity
        end = len(phi) if last_age is None else last_age + 1
        still_needed = 1 - phi[: first_age + 1].sum(axis=0)
        solvable = (still_needed > 0) & (self.r0 > 1)
        f = np.select([self.r0 <= 1, still_needed <= 0], [0, np.inf], np.nan)
        if solvable.any():
            after = phi[end:].sum(axis=0, keepdims=True)
            exposed = np.concatenate([np.zeros_like(after), phi[first_age + 1 : end], after])
            exposed /= np.where(solvable, still_needed, np.nan)
            f = np.where(solvable, _root(exposed), f)
        return f[()]

    @cached_property
    def _births_by_parent_age(self) -> Array:
        """φ_x·exp(−r·x), which sums to 1."""
        discount = np.exp(-self.r_max)
        factor = np.ones(self.net_fecundity.shape)
        with np.errstate(over="ignore"):
            for x in range(1, len(factor)):
                factor[x] = factor[x - 1] * discount
        # The factor overflows only at ages where nobody is left to give birth.
        return np.minimum(factor, np.finfo(float).max, out=factor) * self.net_fecundity


def _sum_over_ages(a: Array, b: Array) -> Array:
    return np.einsum("x...,x...->...", a, b)


def _root(phi: Array) -> Array:
    """The r at which Σ φ_x·exp(−r·x) = 1, or NaN where every φ_x is 0.

    The logarithm of the sum is convex in r, so Newton's method, started below the root, climbs to
    it without overshooting. The sum is a polynomial in exp(−r): one exponential serves all ages.
    """
    shape, phi = phi.shape[1:], phi.reshape(len(phi), -1)
    age = np.arange(len(phi), dtype=float)[:, None]
    first = int(np.argmax((phi > 0).any(axis=1)))  # earlier ages add nothing, in any draw

    def step(r: Array) -> Array:
        z = np.exp(-r)
        value, slope = phi[-1].copy(), np.zeros_like(z)
        for coefficient in phi[first:-1][::-1]:  # Horner's rule, with the derivative
            slope *= z
            slope += value
            value *= z
            value += coefficient
        return (first * r - np.log(value)) / (first + z * slope / value)

    with np.errstate(all="ignore"):
        r0 = phi.sum(axis=0)
        start = np.log(r0) * r0 / _sum_over_ages(age, phi)
        # In a steep decline that start could overflow; no term exceeds 1 at this one.
        falling = np.flatnonzero((r0 > 0) & (r0 < 1))
        start[falling] = np.maximum(start[falling], (np.log(phi[1:, falling]) / age[1:]).max(axis=0))
    return newton(step, start).reshape(shape)[()]
