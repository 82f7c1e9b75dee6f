import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shiprel as sr
from shiprel import cases, loads, sea

RAOS, WAVES = cases.tanker_raos(), sea.bretschneider(7, tz=9)
VERTICAL, HORIZONTAL = RAOS["midship vertical"], RAOS["midship horizontal"]


def flat(value, **more):
    return loads.RAO([0, 50], [0, 90, 180], np.full((3, 2), value), **more)


@pytest.mark.parametrize("heading", [60, 135, 225])
def test_combined_variances_match_a_simulation_in_time(heading):
    waves = sea.simulate(WAVES, 200_000, step=0.5, rng=1)
    v, h, both = (
        loads.response_record(r, waves, heading).values for r in (VERTICAL, HORIZONTAL, VERTICAL + 0.75 * HORIZONTAL)
    )
    assert np.std(both - (v + 0.75 * h)) < 0.02 * both.std()
    assert (v + 0.75 * h).std() == pytest.approx(
        loads.short_term(VERTICAL + 0.75 * HORIZONTAL, WAVES, heading).rms, rel=0.02
    )
    assert np.corrcoef(v, h)[0, 1] == pytest.approx(loads.correlation(VERTICAL, HORIZONTAL, WAVES, heading), abs=0.02)


@given(st.floats(-180, 180), st.floats(0.1, 5), st.sampled_from([None, 2]))
def test_a_constant_phase_gives_its_cosine(degrees, size, spreading):
    other = flat(size * np.exp(1j * np.radians(degrees)))
    assert loads.correlation(flat(1), other, WAVES, 40, spreading=spreading) == pytest.approx(
        np.cos(np.radians(degrees)), abs=1e-9
    )
    assert loads.short_term(flat(1) + other, WAVES).rms == pytest.approx(1.75 * abs(1 + other.values[0, 0]), abs=1e-5)


def test_the_two_sides_have_opposite_correlations_and_none_in_a_head_sea():
    starboard, head, port = loads.correlation(VERTICAL, HORIZONTAL, WAVES, [120, 180, 240], spreading=2)
    assert (starboard + port, head, abs(port) > 0.1) == (pytest.approx(0, abs=1e-9), pytest.approx(0, abs=1e-9), True)


def test_long_term_correlation_of_responses_in_step_and_a_quarter_cycle_apart():
    atlantic = sea.standard_scatter("rec34-rev1")
    found = [loads.long_term_correlation(flat(1), flat(other), atlantic) for other in (2, -0.5, 1j)]
    assert found == pytest.approx([1, -1, 0], abs=1e-5)


def test_a_derivative_has_the_second_moment():
    rao = loads.closed_form_rao(cases.TANKER_HULL, "pitch", speed=7)
    motion, rate = (loads.short_term(r, WAVES, 150) for r in (rao, rao.derivative()))
    assert rate.rms == pytest.approx(2 * np.pi * motion.rms / motion.tz, rel=2e-3)


def test_a_record_splits_into_its_parts():
    t = np.arange(0, 4000, 0.1)
    parts = np.array([30 + t / 200, 10 * np.sin(0.5 * t), 2 * np.sin(5 * t + 1)])
    found = np.array([part.values for part in sea.Record(parts.sum(axis=0), 0.1).split(0.05, 2)])
    assert found.sum(axis=0) == pytest.approx(parts.sum(axis=0))
    assert found[:, 4000:-4000] == pytest.approx(parts[:, 4000:-4000], abs=0.03)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: flat(1) + flat(1, speed=5), "the first is 0 m/s"),
        (lambda: flat(1) + flat(1, phase_known=False), "needs their phases"),
        (lambda: VERTICAL + RAOS["heave"], "one unit"),
        (lambda: VERTICAL + 3, "must be a RAO"),
        (lambda: loads.springing_rao(VERTICAL, 5, 0.01), "encounter frequency of only 2"),
        (lambda: loads.total_exceedance(1, "hogging", [sr.Normal(0, 1)]), "list of .share"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()


def test_likely_slips_are_refused():
    with pytest.raises(sr.InputError, match="put still water second"):
        loads.total_exceedance(-3000, "sagging", [(1, sr.Exponential(200), sr.Normal(-1000, 200))])
    with pytest.raises(sr.InputError, match=r"1% is 0\.01"):
        loads.springing_rao(VERTICAL, omega=1.6, damping=1)
    with pytest.raises(sr.InputError, match="in the cargo"):
        loads.cargo_pressure(cases.tanker_raos(), (0, -14, 3.5), (0, -13, -12.6), 850)
    with pytest.raises(sr.InputError, match="kg/m³"):
        loads.cargo_pressure(cases.tanker_raos(), (0, -13, -12.6), (0, -14, 3.5), 0.85)
