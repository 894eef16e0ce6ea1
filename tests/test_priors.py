import re

import numpy as np
import pytest
from pytest import approx

from sharklib import Study, mortality, read_study, simulate
from sharklib.stock import priors
from sharklib.summaries import beta_shapes


def rows(prior):
    """What Stock Synthesis reads: the numbers before any #."""
    return [
        list(map(float, numbers))
        for line in prior.text.splitlines()
        if (numbers := line.split("#")[0].split())
    ]


def test_jabba_gets_a_median_and_log_scale_sds():
    result = simulate(read_study("indian-ocean"))
    text, log_r = priors.jabba(result).text, np.log(result.draws["r_max"])
    pairs = re.findall(r"r\.prior = c\((.*), (.*?)\)", text)
    assert np.array(pairs, dtype=float) == approx(
        np.array([[np.exp(log_r.mean()), log_r.std()]] * 2), rel=1e-3
    )
    assert float(re.search(r"BmsyK = ([\d.]+)", text)[1]) == approx(
        result.draws["inflection"].median(), rel=1e-3
    )
    assert float(re.search(r"shape.CV = ([\d.]+)", text)[1]) == approx(
        np.log(result.draws["shape"]).std(), rel=1e-3
    )
    assert "only in the Schaefer model" in text


def test_a_shape_beyond_the_grid_of_jabba_is_warned_of_and_rescaled_as_jabba_reads_it():
    text = priors.jabba(simulate(read_study("porbeagle"))).text
    assert float(re.search(r"BmsyK = ([\d.]+),", text)[1]) > 10 ** (-1 / 9) and "JABBA searches" in text
    plain, rescaled = (
        float(re.search(rf"r\.prior {sign} c\(([\d.]+)", part)[1])
        for sign, part in zip(("=", "<-"), text.split("pella$"), strict=True)
    )
    assert rescaled == approx(9 * plain, rel=1e-3)


def test_stock_synthesis_lines():
    result = simulate(read_study("indian-ocean").replace(mortality="jensen_k", male_k=0.15, nages=30))
    kind, female, male, steepness = rows(priors.stock_synthesis(result))
    assert (kind, female, male) == ([3], approx([mortality.jensen_k(0.13)] * 31), approx([0.225] * 31))
    h = result.draws["steepness"]
    assert steepness == approx([0.2, 1, h.mean(), h.mean(), h.std(), 2, 4, *[0] * 7], abs=1e-5)


def test_the_last_m_repeats_beyond_the_lifespan():
    female = rows(priors.stock_synthesis(simulate(read_study("mako").replace(nages=20), 100)))[1]
    assert len(female) == 21 and female[11] > female[12] == female[20]


def test_beta_shapes_follow_the_source_of_stock_synthesis():
    assert beta_shapes(0.86, 0.10) == approx((6.798, 1.442), abs=5e-4)
    assert beta_shapes(0.86, 0.12)[1] == approx(0.948, abs=5e-4)


def test_a_beta_that_the_model_objects_to_is_warned_of(basic):
    result = simulate(Study(**basic, mortality="choice(0.02, 0.02, 0.02, 0.3)"), 500)
    assert "bad beta prior" in priors.stock_synthesis(result).warnings[0]


@pytest.mark.parametrize("model", [priors.jabba, priors.stock_synthesis])
def test_draws_that_a_prior_cannot_hold_are_given_as_a_share(model, basic):
    result = simulate(read_study("porbeagle"))
    assert model(result).warnings[0].startswith(f"{(result.draws['r_max'] <= 0).mean():.1%}")
    assert model(simulate(Study(**basic, mortality=0.9), 5)).warnings[0].startswith("No draw")
    assert "no spread" in model(simulate(Study(**basic, mortality=0.1), 5)).warnings[0]
