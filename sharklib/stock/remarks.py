"""What a reader of a result must be told: its warnings, its defaults and how its inputs were understood."""

from collections.abc import Iterator

from ..demography import ages
from .harvest import draws_solved
from .result import Result, impossible_draws
from .simulation import life_table
from .study import Study, as_text, cautions, written
from .traits import Traits, distributions, estimators


def remarks(result: Result) -> Iterator[tuple[str, str]]:
    """Pairs of a kind (`warning` or `note`) and a sentence."""
    study = result.study
    for caution in filter(None, [impossible_draws(result), *cautions(study)]):
        yield "warning", caution
    if (table := life_table(Traits.at_point(study))).r0 < 1:
        yield (
            "warning",
            (
                f"At point values the stock declines unfished (r_max {table.r_max:.3g}), so no F is"
                " sustainable. A real stock cannot do that for long: M is probably too high, or fecundity"
                " too low."
            ),
        )
    if study.defaults:
        values = written(study)
        yield (
            "note",
            f"Defaults used: {'; '.join(f'{key} = {as_text(values[key])}' for key in study.defaults)}.",
        )
    if study.draws > (solved := draws_solved(study)):
        yield "note", f"The critical F is solved for the first {solved:,} draws."
    for note in _notes(study):
        yield "note", note


def _notes(study: Study) -> Iterator[str]:
    """How the inputs were understood, where that is not plain from their values."""
    yield from study.reading_notes
    traits, values = Traits.at_point(study), distributions(study)
    age = ages(traits.values["lifespan"])
    if traits.has("length_at_maturity") and (traits.has("age_at_maturity") or traits.has("maturity_slope")):
        yield "length_at_maturity is not used, because maturity is given by age."
    if traits.has("litter_slope") and (empty := age[1:][traits.pups(age)[1:] == 0]).size:
        where = f"ages {empty[0]:g} to {empty[-1]:g}" if empty.size > 1 else f"age {empty[0]:g}"
        yield f"The litter line is below zero at {where}, where litter size is taken as 0."
    if isinstance(study.mortality, tuple) and not estimators(study):
        yield f"M is given for ages 0 to {len(study.mortality) - 1}. Any later age takes the last value."
    if fixed := sorted(
        {name for pair in study.correlations for name in pair[:2] if not values[name].uncertain}
    ):
        yield f"Correlations with {', '.join(fixed)} have no effect, because the value is fixed."
    if traits.of_males():
        yield (
            "Male M is computed at point values. Inputs that are not given for males are those of females."
            if estimators(study)
            else "The male inputs do not change M, because M is given."
        )
