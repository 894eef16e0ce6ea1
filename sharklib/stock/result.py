"""`simulate`, and the tables that its result offers."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..demography import ages
from ..errors import one_line
from ..summaries import describe
from .harvest import Harvest
from .sensitivity import sensitivity
from .simulation import QUANTITIES, Chunk, life_table, picks, quantities, sample
from .study import Study
from .traits import ESTIMATOR, Traits, allowed_estimators, distributions, estimators

LOUD_SHARE = 0.01
_SUMMARY = [
    "quantity",
    "point",
    "mean",
    "median",
    "sd",
    "lower",
    "upper",
    "undefined",
    "mc_error",
    "mc_error_median",
]


@dataclass(frozen=True, eq=False)
class Result:
    """What `simulate` returns. Each method gives a DataFrame, like one of the files of `sharklib run`.

    Attributes
    ----------
    study : the study as it was run, with its draws and seed
    draws : one row per draw, with the uncertain inputs, the `estimator` picked and every quantity.
        An impossible draw keeps its row: its quantities are NaN, and `undefined` gives the cause.
    """

    study: Study
    draws: pd.DataFrame

    def __repr__(self) -> str:
        return f"<Result of {len(self.draws):,} draws for {self.study.name!r}>"

    def summary(self) -> pd.DataFrame:
        """A row for each quantity: its point value, and the statistics of its defined draws."""
        point = quantities(self._point, life_table(self._point))
        rows = [
            {"quantity": name, "point": float(point[name]), **describe(self.draws[name])}
            for name in QUANTITIES
        ]
        return self._of_stock(pd.DataFrame(rows, columns=_SUMMARY))

    def undefined(self) -> pd.DataFrame:
        """How many draws are undefined, for which quantities, and why."""
        possible = self.draws["undefined"].isna().to_numpy()
        counts = [
            ("all", cause, count) for cause, count in self.draws["undefined"].value_counts(sort=False).items()
        ]
        for names, cause in [
            ("doubling_time", "the stock does not grow"),
            ("inflection, shape", "Fowler's regression gives no inflection between 0 and 1"),
            (
                "adult_m, r_max_eberhardt, r_max_skalski, r_max_au, r_max_dim",
                "the median age at first breeding is past the lifespan",
            ),
        ]:
            counts.append(
                (names, cause, np.sum(np.isnan(self.draws[names.split(",")[0]].to_numpy()) & possible))
            )
        rows = [(names, cause, count, count / len(self.draws)) for names, cause, count in counts if count]
        return self._of_stock(pd.DataFrame(rows, columns=["quantities", "cause", "draws", "share"]))

    def mortality(self) -> pd.DataFrame:
        """M at age by every estimator that the inputs allow, at point values; NaN if not positive."""
        age = ages(self._point.values["lifespan"])
        names = allowed_estimators(self.study)
        with np.errstate(over="ignore"):
            columns = {name: np.broadcast_to(self._point.estimate(name, age), age.shape) for name in names}
        return self._of_stock(pd.DataFrame({"age": age.astype(int), **columns}))

    def life_table(self) -> pd.DataFrame:
        """Size, M, survivorship and female pups at age, at point values; NaN where inputs are lacking."""
        traits, table, males = self._point, life_table(self._point), self._point.of_males()
        age = ages(traits.values["lifespan"])
        columns = {
            "age": age.astype(int),
            "length": traits.length(age) if traits.has_curve else np.nan,
            "weight": traits.weight(age) if traits.has_curve and traits.has("weight_a") else np.nan,
            "mortality": table.mortality,
            "survivorship": table.survivorship,
            "fecundity": table.fecundity,
            "male_mortality": males.mortality(age) if males else np.nan,
        }
        return self._of_stock(pd.DataFrame(columns))

    def harvest(self) -> pd.DataFrame:
        """The F at which r = 0, for every age at first and at last capture, and for `harvest_slots`."""
        return self._of_stock(self._harvest.table())

    def decline(self) -> pd.DataFrame:
        """The probability of decline against F, on all ages, juveniles, adults and the study's slots."""
        return self._of_stock(self._harvest.decline())

    def sensitivity(self) -> pd.DataFrame:
        """Each input's share of the variance of r_max and of steepness; correlated inputs are one group."""
        return self._of_stock(sensitivity(self.study))

    @cached_property
    def _point(self) -> Traits:
        return Traits.at_point(self.study)

    @cached_property
    def _harvest(self) -> Harvest:
        return Harvest(self.study)

    def _of_stock(self, table: pd.DataFrame) -> pd.DataFrame:
        table.insert(0, "stock", self.study.name)
        return table


def simulate(study: Study, draws: int | None = None, seed: int | None = None) -> Result:
    """Draw the study's inputs and compute every quantity for each draw.

    `draws` and `seed` replace the study's own, which default to 10,000 and 1. Warns if more than 1%
    of the draws are biologically impossible.
    """
    if not isinstance(study, Study):
        raise TypeError("simulate takes a Study. For a file or an example, use simulate(read_study(name)).")
    changes = {key: value for key, value in [("draws", draws), ("seed", seed)] if value is not None}
    result = run_draws(study.replace(**changes) if changes else study)
    if warning := impossible_draws(result):
        warnings.warn(f"{one_line(study.name)}: {warning}", stacklevel=2)
    return result


def run_draws(study: Study, progress: Callable[[int], object] | None = None) -> Result:
    """`simulate` without its warning, for callers that show `impossible_draws` themselves."""
    inputs = [key for key, value in distributions(study).items() if value.uncertain]
    names = [*inputs, *QUANTITIES]
    columns = np.empty((len(names), study.draws))
    picked, codes = np.empty((2, study.draws), dtype=np.int8)
    start = 0
    for chunk in map(Chunk, sample(study, study.draws)):
        part = slice(start, start + chunk.size)
        for row, key in enumerate(inputs):
            columns[row, part] = chunk.traits.values[key]
        chunk.evaluate(quantities, dict(zip(QUANTITIES, columns[len(inputs) :, part], strict=True)))
        picked[part], codes[part] = chunk.traits.values.get(ESTIMATOR, 0), chunk.codes
        start += chunk.size
        if progress:
            progress(chunk.size)
    frame = pd.DataFrame(columns.T, columns=names, copy=False)
    if picks(study):
        frame.insert(len(inputs), ESTIMATOR, pd.Categorical.from_codes(picked, list(estimators(study))))
    frame["undefined"] = pd.Categorical.from_codes(codes, chunk.causes)
    return Result(study, frame)


def impossible_draws(result: Result) -> str:
    """A warning if more than `LOUD_SHARE` of the draws are impossible, or else nothing."""
    counts = result.draws["undefined"].value_counts()
    if (share := counts.sum() / len(result.draws)) <= LOUD_SHARE:
        return ""
    causes = "; ".join(f"{cause}: {count:,}" for cause, count in counts.items() if count)
    return (
        f"{share:.1%} of the draws are biologically impossible ({causes}). The results describe only the"
        " other draws, and may be biased. Narrow or truncate the inputs at fault."
    )
