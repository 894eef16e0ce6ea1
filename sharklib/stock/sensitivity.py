"""Each input's share of the variance of a result: Sobol indices, by exchanging inputs between two samples."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np
import pandas as pd

from .._numeric import Array
from ..reference_points import steepness
from .simulation import Chunk, picks, sample
from .study import Study
from .traits import ESTIMATOR, Traits, distributions

SAMPLE = 20_000
COLUMNS = ["quantity", "input", "share", "total", "mc_error", "undefined"]
Values = Mapping[str, Array]


def sensitivity(study: Study) -> pd.DataFrame:
    """Shares of the variance of r_max and steepness, the largest first."""

    def model(values: Values) -> Values:
        results = {"r_max": np.empty(SAMPLE), "steepness": np.empty(SAMPLE)}
        Chunk(Traits(study, values)).evaluate(
            lambda _, t: {"r_max": t.r_max, "steepness": steepness(t.r0)}, results
        )
        return results

    a, b = sample(study, 2 * SAMPLE, chunk=SAMPLE)
    table = pd.DataFrame(sobol(model, a.values, b.values, _groups(study)), columns=COLUMNS)
    return table.sort_values(["quantity", "share"], ascending=[True, False], ignore_index=True)


def sobol(
    model: Callable[[Values], Values], a: Values, b: Values, groups: list[list[str]]
) -> Iterator[tuple[str, str, float, float, float, int]]:
    """Rows of `COLUMNS`, from two independent samples of inputs whose groups are independent.

    `share` is the variance that knowing the group exactly would remove, on average. `total` adds its
    interactions with other groups. Draws that are undefined in either sample are counted and left out.
    """
    from_a, from_b = model(a), model(b)
    for group in groups:
        mixed = model({**a, **{key: b[key] for key in group}})
        for quantity in mixed:
            runs = np.array([from_a[quantity], from_b[quantity], mixed[quantity]])
            defined = ~np.isnan(runs).any(axis=0)
            y_a, y_b, y_mixed = runs = runs[:, defined]
            share = total = error = np.nan
            if defined.sum() > 1 and np.ptp(runs) > 1e-12:
                variance = runs[:2].var()
                terms = (y_b - runs[:2].mean()) * (y_mixed - y_a) / variance
                share, error = terms.mean(), terms.std(ddof=1) / np.sqrt(len(terms))
                total = np.mean((y_mixed - y_a) ** 2) / (2 * variance)
            yield quantity, " + ".join(group), share, total, error, int((~defined).sum())


def _groups(study: Study) -> list[list[str]]:
    """The uncertain inputs, with those that are correlated in one group."""
    inputs = distributions(study)
    uncertain = [key for key, value in inputs.items() if value.uncertain]
    group_of = {key: {key} for key in uncertain}
    for first, second, rho in study.correlations:
        if rho and first in uncertain and second in uncertain:
            joined = group_of[first] | group_of[second]
            group_of.update(dict.fromkeys(joined, joined))
    groups = dict.fromkeys(tuple(key for key in uncertain if key in group) for group in group_of.values())
    return [list(group) for group in groups] + ([[ESTIMATOR]] if picks(study) else [])
