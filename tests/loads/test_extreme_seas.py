import numpy as np
import pytest

import shiprel as sr
from shiprel import cases, loads, sea
from shiprel.cases.zhang_zhao import ZHANG_ZHAO

RELATIVE = loads.closed_form_rao(cases.TANKER_HULL, "relative-motion", speed=4)


def test_zhang_and_zhaos_equations_give_a_far_smaller_probability_than_their_table():
    found = sr.failure_probability(
        ZHANG_ZHAO.equations.problem(ZHANG_ZHAO.strength, static_load=ZHANG_ZHAO.still_water), rng=1
    )
    assert (found.pf, found.period) == (pytest.approx(1.6e-4, rel=0.15), "1 year")


def test_the_worst_sea_against_a_simulation_of_years():
    rng, climate = np.random.default_rng(1), sea.SeaStateModel.standard("north-atlantic")
    moment = loads.closed_form_rao(cases.TANKER_HULL, "moment")
    hs = climate.hs.rvs((3000, 100), rng=rng).max(axis=1)
    peaks = (
        loads.short_term(moment, sea.bretschneider(hs, tz=climate.period(hs).rvs(rng=rng))).maximum(10_800).rvs(rng=rng)
    )
    found = loads.worst_sea(moment, climate, 100)
    assert (found.mean, found.std) == (pytest.approx(peaks.mean(), rel=0.01), pytest.approx(peaks.std(), rel=0.04))


def test_a_truncated_diagram_keeps_the_proportions():
    whole = sea.standard_scatter("rec34-rev1")
    assert whole.above(3.634).probability == pytest.approx(whole.probability[4:] / whole.probability[4:].sum())
    with pytest.raises(sr.InputError, match="no sea in the diagram"):
        whole.above(20)


def test_the_worst_sea_is_a_years_whatever_the_duration():
    climate = sea.SeaStateModel.fit(sea.standard_scatter("rec34-rev1"))
    found = loads.worst_sea(RELATIVE, climate, duration=6 * 3600).hs
    assert found.cdf(13) == pytest.approx(climate.hs.cdf(13) ** 1460)
