"""From a study to its draws, and from the draws to life tables and rates, in blocks that fit the cache."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from .. import aggregated, reference_points
from .._numeric import Array
from ..demography import LifeTable, ages
from ..distributions import Sampler, stream
from .study import Study
from .traits import ESTIMATOR, Traits, distributions, estimators, first_flaws, weights

QUANTITIES = {  # name: (meaning, unit)
    "r_max": ("Intrinsic rate of increase, r_max", "1/yr"),
    "lambda": ("Finite rate of increase, λ", ""),
    "r0": ("Net reproductive rate, R_0", ""),
    "s0": ("First-year survival, S_0", ""),
    "adult_m": ("Mean M of adults", "1/yr"),
    "generation_time": ("Generation time Ā, mean age of parents", "yr"),
    "cohort_generation_time": ("Generation time μ_1, of a cohort", "yr"),
    "r0_generation_time": ("Generation time T = ln R_0 / r", "yr"),
    "doubling_time": ("Doubling time", "yr"),
    "steepness": ("Steepness h, with α̂ = R_0", ""),
    "steepness_iccat": ("Steepness h, with α̂ = R_0·S_0 (ICCAT)", ""),
    "spr_mer": ("SPR_MER, with α̂ = R_0", ""),
    "spr_mer_iccat": ("SPR_MER, with α̂ = R_0·S_0 (ICCAT)", ""),
    "inflection": ("Inflection point, B_MSY/K", ""),
    "shape": ("Pella-Tomlinson shape, m", ""),
    "elasticity_fertility": ("Elasticity to fertility", ""),
    "elasticity_juvenile": ("Elasticity to juvenile survival", ""),
    "elasticity_adult": ("Elasticity to adult survival", ""),
    "r_max_eberhardt": ("r_max by Eberhardt et al.", "1/yr"),
    "r_max_skalski": ("r_max by Skalski et al.", "1/yr"),
    "r_max_au": ("r_max by Au et al.", "1/yr"),
    "r_max_dim": ("r_max by demographic invariant", "1/yr"),
    "r_max_pardo": ("r_max by Pardo et al.", "1/yr"),
}

_CHUNK = 65_536  # draws sampled, and sorted by lifespan, at a time
_CELLS = 160_000  # ages × draws in one life table
_FEWEST = 2048  # draws in one life table, below which the steps over ages cost more than the arithmetic


def sample(study: Study, size: int, chunk: int = _CHUNK) -> Iterator[Traits]:
    """The first `size` draws of the study's inputs, a chunk at a time."""
    sampler = Sampler(distributions(study), study.seed, study.correlations)
    picker = stream(study.seed, ESTIMATOR) if picks(study) else None
    for start in range(0, size, chunk):
        count = min(chunk, size - start)
        values: dict[str, NDArray] = sampler.draw(count)
        if picker:
            values[ESTIMATOR] = np.searchsorted(np.cumsum(weights(study))[:-1], picker.random(count))
        yield Traits(study, values)


def picks(study: Study) -> bool:
    """Whether each draw picks one of several estimators."""
    return study.mortality_pooling == "pick" and len(estimators(study)) > 1


def life_table(traits: Traits) -> LifeTable:
    lifespan = traits.values["lifespan"]
    age = ages(lifespan)
    fecundity = traits.maternity(age)
    fecundity *= traits.pups(age)
    fecundity[0] = 0
    uneven = np.min(lifespan) < len(age) - 1
    return LifeTable(traits.mortality(age), fecundity, lifespan if uneven else None)


class Chunk:
    """Draws that are sorted into possible ones, which get life tables, and impossible ones."""

    def __init__(self, traits: Traits) -> None:
        self.traits, self.size = traits, len(traits.values["lifespan"])
        self.codes, self.causes = first_flaws(traits, self.size)  # a code of -1 is a possible draw
        self.causes += ["an estimator gives no positive M", "no reproduction within the lifespan"]

    def blocks(self) -> Iterator[tuple[NDArray[np.intp], Traits, LifeTable]]:
        """Life tables for draws of similar lifespan, so that a long-lived draw costs the others nothing."""
        possible = np.flatnonzero(self.codes < 0)
        last_age = self.traits.values["lifespan"][possible].astype(np.int16)
        order = np.argsort(last_age, kind="stable")
        possible, last_age = possible[order], last_age[order]
        start = 0
        while start < len(possible):
            shortest = int(last_age[start])
            similar = int(np.searchsorted(last_age, shortest * 3 // 2 + 8))
            end = min(start + max(_CELLS // shortest, _FEWEST), similar)
            draws = possible[start:end]
            traits = self.traits.take(draws)
            with np.errstate(all="ignore"):
                table = life_table(traits)
                self.codes[draws[np.isnan(table.r0)]] = len(self.causes) - 2
                self.codes[draws[table.r0 == 0]] = len(self.causes) - 1
            yield draws, traits, table
            start = end

    def evaluate(
        self, measure: Callable[[Traits, LifeTable], dict[str, Array]], into: dict[str, Array]
    ) -> None:
        """Fill each array with what `measure` gives under its name, or NaN for an impossible draw."""
        for draws, traits, table in self.blocks():
            for name, values in measure(traits, table).items():
                into[name][draws] = values
        impossible = np.flatnonzero(self.codes >= 0)
        for values in into.values():
            values[impossible] = np.nan


def quantities(traits: Traits, table: LifeTable) -> dict[str, Array]:
    """Every one of `QUANTITIES`."""
    with np.errstate(all="ignore"):
        alpha, alpha_iccat = table.r0, reference_points.alpha_hat(table.r0, table.s0)
        inflection = reference_points.inflection(table.r_max, table.generation_time)
        fertility, juvenile, adult = table.elasticities(traits.first_breeding)
        return {
            "r_max": table.r_max,
            "lambda": np.exp(table.r_max),
            "r0": table.r0,
            "s0": table.s0,
            "generation_time": table.generation_time,
            "cohort_generation_time": table.cohort_generation_time,
            "r0_generation_time": table.r0_generation_time,
            "doubling_time": table.doubling_time,
            "steepness": reference_points.steepness(alpha),
            "steepness_iccat": reference_points.steepness(alpha_iccat),
            "spr_mer": reference_points.spr_mer(alpha),
            "spr_mer_iccat": reference_points.spr_mer(alpha_iccat),
            "inflection": inflection,
            "shape": reference_points.shape(inflection),
            "elasticity_fertility": fertility,
            "elasticity_juvenile": juvenile,
            "elasticity_adult": adult,
            **_aggregated(traits, table),
        }


def _aggregated(traits: Traits, table: LifeTable) -> dict[str, Array]:
    """The age-aggregated methods, given the life table's own adult M and survival to first breeding."""
    lifespan, a = traits.values["lifespan"], traits.first_breeding
    age, w = ages(lifespan), np.floor(lifespan)
    adult = (age >= np.minimum(a, w)) & (age <= w)
    m = table.mortality.sum(axis=0, where=adult) / (w - np.minimum(a, w) + 1)
    b = traits.pups(age)
    if np.ndim(b) > np.ndim(a):  # litter size by length: the mean of the adults alive
        b = (table.survivorship * b).sum(axis=0, where=adult) / table.survivorship.sum(axis=0, where=adult)
    survivorship = np.take_along_axis(table.survivorship, np.minimum(a, w).astype(int)[None], axis=0)[0]
    m = np.where(a <= w, m, np.nan)  # with an ogive, some may breed although the median female never does
    return {
        "adult_m": m,
        "r_max_eberhardt": aggregated.eberhardt(a, w, m, b, survivorship),
        "r_max_skalski": aggregated.skalski(a, m, b, survivorship),
        "r_max_au": aggregated.au(a, w, m),
        "r_max_dim": aggregated.demographic_invariant(a, m),
        "r_max_pardo": aggregated.pardo(traits.maturity_age, lifespan, b),
    }
