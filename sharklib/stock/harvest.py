"""The fishing mortality at which a stock stops growing, by the ages that are fished."""

import numpy as np
import pandas as pd

from .._numeric import Array
from ..summaries import percentiles
from .simulation import Chunk, life_table, sample
from .study import Study
from .traits import Traits


def draws_solved(study: Study) -> int:
    """How many of the first draws are solved. The work grows as draws × slots × ages."""
    lifespan = Traits.at_point(study).values["lifespan"]
    return min(study.draws, 50_000, max(int(round(4e8 / lifespan**2, -3)), 1000))


class Harvest:
    """The life tables of a study's draws, kept so that each slot can be solved for all of them."""

    def __init__(self, study: Study) -> None:
        self._study, self._point = study, Traits.at_point(study)
        self._point_table = life_table(self._point)
        chunks = map(Chunk, sample(study, draws_solved(study)))
        self._tables = [table for chunk in chunks for _, _, table in chunk.blocks()]
        self._oldest = max(len(table.fecundity) for table in [self._point_table, *self._tables]) - 1

    def table(self) -> pd.DataFrame:
        """Every age at first capture, every age at last capture, and the study's own slots."""
        slots = [(first, self._oldest) for first in range(self._oldest + 1)]
        slots += [(0, last) for last in range(self._oldest)]
        return pd.DataFrame(
            [self._row(*slot) for slot in dict.fromkeys([*slots, *self._study.harvest_slots])]
        )

    def decline(self) -> pd.DataFrame:
        """The share of draws that decline at each F: on all ages, juveniles, adults and the study's slots."""
        adult = min(int(self._point.first_breeding), self._oldest)
        slots = [(0, self._oldest), (0, adult - 1), (adult, self._oldest), *self._study.harvest_slots]
        critical = {slot: self._critical(*slot) for slot in slots}
        on_all_ages = critical[0, self._oldest]
        high = percentiles(on_all_ages, [0.99])[0] if len(on_all_ages) else 0
        f = np.linspace(0, float(f"{3 * max(high, 0.005):.1g}"), 101)
        return pd.concat(
            pd.DataFrame(
                {"first_age": first, "last_age": last, "f": f, "probability": _share_below(values, f)}
            )
            for (first, last), values in critical.items()
        ).reset_index(drop=True)

    def _critical(self, first: int, last: int) -> Array:
        """The critical F of the possible draws, sorted."""
        return np.sort(
            np.concatenate([[], *(table.critical_f(first, last)[table.r0 > 0] for table in self._tables)])
        )

    def _row(self, first: int, last: int) -> dict[str, object]:
        point, values = float(self._point_table.critical_f(first, last)), self._critical(first, last)
        if not len(values):
            values = np.array([np.nan])
        median, lower, upper = percentiles(values, [0.5, 0.025, 0.975])
        return {
            "first_age": first,
            "last_age": last,
            "point": point,
            "median": median,
            "lower": lower,
            "upper": upper,
            "share_declining_unfished": np.mean(values == 0),
            "share_with_no_limit": np.mean(values == np.inf),
            "note": (
                {0: "the stock declines unfished", np.inf: "no F on these ages can stop growth"}.get(
                    point, ""
                )
            ),
        }


def _share_below(ordered: Array, limits: Array) -> Array:
    return np.searchsorted(ordered, limits, side="right") / (len(ordered) or np.nan)
