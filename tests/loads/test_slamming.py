import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import find_peaks

import shiprel as sr
from shiprel import cases, loads, sea
from shiprel.cases.zhang_zhao import ZHANG_ZHAO

RELATIVE = loads.closed_form_rao(cases.TANKER_HULL, "relative-motion", speed=4)


def motion(hs):
    return loads.short_term(RELATIVE, sea.bretschneider(hs, tz=9))


def test_rates_against_counts_in_a_record():
    record = sea.simulate(loads.response_spectrum(RELATIVE, sea.bretschneider(9, tz=9)), 200 * 3600, step=0.2, rng=1)
    assert len(loads.slam_times(record, 6, 3)) / 200 == pytest.approx(
        loads.slamming(motion(9), 6, 3).per_hour, rel=0.06
    )
    wet = np.sum((record.values[:-1] < 7) & (record.values[1:] >= 7)) / 200
    assert wet == pytest.approx(loads.green_water(motion(9), 7).per_hour, rel=0.05)


@given(st.floats(1e-6, 0.5), st.floats(1, 15))
def test_the_limiting_height_gives_the_limit(limit, hs):
    factor = loads.slamming(motion(hs), 6, 4).height_factor(limit)
    assert loads.slamming(motion(hs * factor), 6, 4).probability == pytest.approx(limit)


def test_a_slam_rings_from_just_after_the_hogging_peak_and_decays_as_measured():
    t = np.arange(0, 300, 0.005)
    ringing = loads.whipping(sea.Record(np.cos(2 * np.pi * (t - 5) / 10), 0.005), [17], 3, phase_deg=36).values
    peaks = find_peaks(ringing)[0][[0, 10, 100]]
    elapsed = np.array([0, 10, 100]) * 2 * np.pi / 10.389
    assert (t[peaks], ringing[t < 15.99].any()) == (pytest.approx(16 + elapsed, abs=0.02), False)
    assert ringing[peaks] == pytest.approx(2.4 * np.exp(-0.0533 * elapsed) + 0.6 * np.exp(-1.6 * elapsed), rel=5e-3)


def test_random_slams_have_the_wolverine_states_phases():
    t = np.arange(0, 20_000, 0.02)
    moment = sea.Record(np.cos(2 * np.pi * t / 10), 0.02)
    ringing = loads.whipping(moment, np.arange(200, 19_900, 200), sr.Exponential(2, 1), rng=1).values
    starts = np.flatnonzero((ringing[:-1] == 0) & (ringing[1:] != 0)) + 1
    phases = 36 * ((t[starts] + 5) % 10 - 5)
    assert (phases.mean(), phases.std()) == pytest.approx((8, 21), abs=5)
    assert ringing[starts].mean() == pytest.approx(2, abs=0.3)
    with pytest.raises(sr.InputError, match="step"):
        loads.whipping(sea.Record(moment.values[::20], 0.4), [200], 1)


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


def test_a_coarse_record_warns_that_it_misses_slams():
    fine = sea.simulate(loads.response_spectrum(RELATIVE, sea.bretschneider(9, tz=9)), 20 * 3600, step=0.1, rng=1)
    with pytest.warns(sr.ReliabilityWarning, match="misses slams"):
        coarse = loads.slam_times(sea.Record(fine.values[::10], 1), 6, 4)
    assert len(coarse) < 0.95 * len(loads.slam_times(fine, 6, 4))


def test_the_worst_sea_is_a_years_whatever_the_duration():
    climate = sea.SeaStateModel.fit(sea.standard_scatter("rec34-rev1"))
    found = loads.worst_sea(RELATIVE, climate, duration=6 * 3600).hs
    assert found.cdf(13) == pytest.approx(climate.hs.cdf(13) ** 1460)
