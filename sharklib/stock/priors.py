"""Text to paste into JABBA and Stock Synthesis, with warnings where they would misread it.

The formats follow the source of JABBA 2.3.5 and Stock Synthesis 3.30.
"""

import textwrap
from typing import NamedTuple

import numpy as np

from ..errors import one_line
from ..reference_points import shape
from ..summaries import beta_shapes, describe, fit_beta, fit_lognormal, fit_normal
from .result import Result
from .traits import Traits

_JABBA_SHAPES = (0.1, 10)  # the grid on which JABBA looks for the m that matches BmsyK


class Priors(NamedTuple):
    """What to paste into one model, and what to know first."""

    heading: str
    code: str
    warnings: list[str]

    @property
    def text(self) -> str:
        """The whole file, with the warnings as comments."""
        lines = [
            self.heading,
            *_comments([f"WARNING: {warning}" for warning in self.warnings]),
            "",
            self.code,
        ]
        return "\n".join(lines).rstrip() + "\n"


def jabba(result: Result) -> Priors:
    """R code with the arguments of `build_jabba` for a Schaefer and a Pella-Tomlinson model."""
    r, m = fit_lognormal(result.draws["r_max"]), fit_lognormal(result.draws["shape"])
    if np.isnan(r.centre):
        return _priors(result, [], ["No draw has r_max above 0, so there is no lognormal prior for JABBA."])
    warnings, by_moments = [], []
    if r.excluded:
        warnings.append(
            f"{_percent(r.excluded)} of the defined draws have r_max <= 0, which JABBA's lognormal prior"
            " cannot represent. It is fitted to the others, and so is too optimistic."
        )
    if r.sd == 0:
        warnings.append(
            "r_max has no spread, but JABBA needs an SD above 0. Replace NA, or give uncertain inputs."
        )
    elif misfit := _misfit(result, r.centre, r.sd):
        positive = fit_normal(result.draws["r_max"].where(result.draws["r_max"] > 0))
        variance = np.log1p((positive.sd / positive.centre) ** 2)
        by_moments = [
            "# A lognormal with the mean and SD of the positive draws, which those near zero sway less:",
            (
                f"# schaefer$r.prior <- c({_r(positive.centre * np.exp(-variance / 2))},"
                f" {_r(np.sqrt(variance))})"
            ),
        ]
        warnings.append(misfit)
    r_prior = f'r.dist = "lnorm", r.prior = c({_r(r.centre)}, {_r(r.sd)})'
    lines = [
        "# r.prior is the median and the log-scale SD. Use one of the lists as",
        "#   do.call(build_jabba, c(list(catch = catch, cpue = cpue), schaefer))",
        f'schaefer <- list(model.type = "Schaefer", {r_prior})',
        *by_moments,
    ]
    inflection = describe(result.draws["inflection"])["median"]
    if np.isnan(inflection):
        warnings.append(
            "Fowler's regression gives no inflection point for this stock, so there is no shape prior."
        )
        return _priors(result, lines, warnings)
    lines += [
        "",
        '# BmsyK is read by "Pella" and "Pella_m" only.',
        '# shape.CV is the log-scale SD of m, and is read by "Pella_m" only.',
        f'pella <- list(model.type = "Pella_m", {r_prior},',
        f"              BmsyK = {_r(inflection)}, shape.CV = {_r(m.sd)})",
    ]
    if lost := np.mean(result.draws["shape"].isna() & result.draws["r_max"].notna()):
        warnings.append(
            f"{_percent(lost)} of the draws have no inflection point, and are not in BmsyK or shape.CV."
        )
    wanted = float(shape(inflection))
    if (centre := float(np.clip(wanted, *_JABBA_SHAPES))) != wanted:
        warnings.append(
            f"BmsyK = {_r(inflection)} needs a shape of {wanted:.3g}, but JABBA searches only from"
            f" {_JABBA_SHAPES[0]} to {_JABBA_SHAPES[1]}. It will take m = {centre:g} without saying so."
        )
    if centre > 1:
        growth = f"r/(m - 1), which at m = {centre:.2f} is {1 / (centre - 1):.2f} times r_max"
        lines += [
            "# To make growth at low density equal r_max at this shape, take r = r_max * (m - 1):",
            f"# pella$r.prior <- c({_r(r.centre * (centre - 1))}, {_r(r.sd)})",
        ]
    else:
        growth = f"unbounded at m = {centre:.2f}, so no r matches r_max"
    warnings.append(
        "JABBA's r is r_max only in the Schaefer model. In the Pella model, growth at low density is"
        f" {growth}."
    )
    return _priors(result, lines, warnings)


def stock_synthesis(result: Result) -> Priors:
    """Control-file lines for M at age by sex, and for steepness with a full beta prior."""
    females = Traits.at_point(result.study)
    males = females.of_males()
    sexes = {
        "female": females,
        "male" if males else "male (no male inputs: same as female)": males or females,
    }
    nages = result.study.nages or max(int(traits.values["lifespan"]) for traits in sexes.values())
    lines = [
        f"# M at point values for ages 0 to {nages}. Nages must be {nages}; the study key nages changes it.",
        "# The last M is repeated beyond the lifespan. A one-sex model takes the first row only.",
        "# Remove the NatM lines from the parameter block.",
        "3 #_natM_type",
    ]
    for sex, traits in sexes.items():
        m = traits.mortality(np.minimum(np.arange(nages + 1), np.floor(traits.values["lifespan"])))
        lines.append(" ".join(f"{x:.5f}" for x in m) + f" # {sex}")
    line, warnings = _steepness_line(result, "steepness")
    if line:
        lines += [
            "",
            "# Beverton-Holt steepness. PR_type 2 is the full beta. A negative PHASE fixes the value.",
            "#_LO HI INIT PRIOR PR_SD PR_type PHASE env-var use_dev dev_mnyr dev_mxyr dev_PH Block Blk_Fxn",
            line,
        ]
    iccat, iccat_warnings = _steepness_line(result, "steepness_iccat")
    if iccat:
        lines += ["# As in the ICCAT papers, which multiply R0 by first-year survival again:", f"# {iccat}"]
        lines += _comments(
            [f"For that line: {warning}" for warning in iccat_warnings if warning not in warnings]
        )
    return _priors(result, lines, warnings)


def _steepness_line(result: Result, quantity: str) -> tuple[str, list[str]]:
    fit = fit_beta(result.draws[quantity])
    if np.isnan(fit.centre):
        return "", ["No draw has steepness above 0.2, so there is no steepness prior for Stock Synthesis."]
    warnings = []
    if fit.excluded:
        warnings.append(
            f"{_percent(fit.excluded)} of the defined draws have steepness <= 0.2, which a beta on 0.2 to 1"
            " cannot represent. It is fitted to the others, and so is too optimistic."
        )
    mean, sd = round(fit.centre, 5), round(fit.sd, 5)  # the model judges the numbers that it is given
    if sd == 0:
        warnings.append("Steepness has no spread, so its line fixes the value and has no prior.")
    elif min(shapes := beta_shapes(mean, sd)) <= 1:
        warnings.append(
            f"Stock Synthesis will warn of a bad beta prior for steepness: its shapes are {shapes[0]:.3f} and"
            f" {shapes[1]:.3f}, and both must exceed 1. Fix steepness, or use a normal prior (PR_type 6)."
        )
    prior = f"{sd:.5f} 2 4" if sd else "0 0 -4"
    return f"0.2 1 {mean:.5f} {mean:.5f} {prior} 0 0 0 0 0 0 0 # SR_BH_steep", warnings


def _misfit(result: Result, median: float, sd: float) -> str:
    """A warning if a 95% limit of the lognormal is off by over a quarter of the draws' 95% interval."""
    draws = describe(result.draws["r_max"])
    drawn, fitted = np.array([draws["lower"], draws["upper"]]), median * np.exp(np.array([-1.96, 1.96]) * sd)
    if not np.abs(fitted - drawn).max() > np.ptp(drawn) / 4 > 0:
        return ""
    return (
        f"The lognormal fits r_max poorly: its 95% interval is {fitted[0]:.3f} to {fitted[1]:.3f}, and that"
        f" of the draws is {drawn[0]:.3f} to {drawn[1]:.3f}."
    )


def _priors(result: Result, lines: list[str], warnings: list[str]) -> Priors:
    heading = f"# Stock: {one_line(result.study.name)} ({result.study.draws} draws, seed {result.study.seed})"
    return Priors(heading, "\n".join(lines) or "# No prior can be fitted.", warnings)


def _comments(sentences: list[str]) -> list[str]:
    return [textwrap.fill(text, 84, initial_indent="# ", subsequent_indent="#   ") for text in sentences]


def _r(number: float) -> str:
    return f"{number:.4g}" if number > 0 else "NA"


def _percent(share: float) -> str:
    return f"{share:.1%}" if share >= 0.01 else f"{100 * share:.1g}%"
