import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import shiprel as sr
from shiprel import loads
from shiprel.assessment import long_term_procedure, short_term_procedure
from shiprel.reliability.distributions.envelope import Envelope

STRENGTH = sr.Normal(20, 3)
seas = st.lists(st.tuples(st.floats(0.5, 5), st.floats(1, 1e7)), min_size=1, max_size=6).map(np.transpose)


@given(seas)
def test_all_the_seas_together_match_a_plain_integral(sea):
    rms, n = sea
    x = np.linspace(1e-9, 45, 20_001)
    exceeded = -np.expm1(np.sum(n * stats.rayleigh.logcdf(x[:, None], scale=rms), axis=1))
    expected = stats.norm.cdf(-5) + np.trapezoid(exceeded * stats.norm.pdf(x, 15, 3), x)
    found = short_term_procedure(STRENGTH, rms, n, static_load=5)
    assert found.together.pf == pytest.approx(expected, rel=1e-4)
    assert found.average <= found.each.pf.max() * (1 + 1e-6) <= found.together.pf * (1 + 1e-5)
    assert found.together.pf <= found.each.pf.sum() * (1 + 1e-5)


def test_cutting_a_storm_into_pieces_changes_only_the_average():
    whole, cut = short_term_procedure(STRENGTH, 3, 1200), short_term_procedure(STRENGTH, [3] * 12, 100)
    assert cut.together.pf == pytest.approx(whole.together.pf, rel=1e-6)
    assert cut.average < whole.average / 2
    assert cut.together.period == "1,200 peaks"


def test_the_envelope_of_like_parts_is_their_largest():
    envelope, known, u = Envelope(sr.Gumbel([5, 5, 5], 1)), sr.largest(sr.Gumbel(5, 1), 3), np.linspace(-7, 9, 9)
    x = known.from_standard(u)
    assert envelope.from_standard(u) == pytest.approx(x)
    assert envelope.pdf(x) == pytest.approx(known.pdf(x))
    assert envelope.mean == pytest.approx(5 + np.log(3) * np.sqrt(6) / np.pi)


def test_the_long_term_procedure_is_the_closed_form_for_one_peak():
    strengths, still = {"deck": STRENGTH, "keel": sr.Normal(25, 3)}, {"deck": 5, "keel": -2}
    found = long_term_procedure(strengths, [0.4, 1], [3e4, 1e4], [0.6, 0.2], static_load=still)
    mean = 0.75 * stats.rayleigh.mean(scale=0.4) + 0.25 * stats.rayleigh.mean(scale=1)
    assert found.mean_moment == pytest.approx(mean)
    rng = np.random.default_rng(1)
    for mode, strength in strengths.items():
        closed = sr.closed_form(strength, sr.Exponential(mean), static_load=still[mode])
        assert found.one_peak[mode] == pytest.approx(closed.pf, rel=1e-6)
    largest = rng.gumbel(mean * np.log(4e4), mean, 10**6)
    assert found.life["deck"] == pytest.approx(stats.norm.cdf(largest + 5, 20, 3).mean(), rel=0.01)
    assert found.bounds == pytest.approx((found.life["deck"], sum(found.life.values())))


def test_a_random_still_water_moment_is_held_through_the_seas():
    found = short_term_procedure(STRENGTH, [2, 2], 500, static_load=sr.Normal(5, 4))
    assert found.together.pf == pytest.approx(sr.direct_integration(sr.Normal(15, 5), loads.extreme_peak(2, 1000)).pf)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: short_term_procedure(STRENGTH, [1, 2], 10, [40, 60]), r"share\[0\] is 40"),
        (lambda: short_term_procedure(STRENGTH, [1, 2], 10, [0.7, 0.7]), "sum of the shares"),
        (lambda: short_term_procedure(STRENGTH, [1, 2], [10, 10, 10]), "do not broadcast"),
        (lambda: short_term_procedure(STRENGTH, [], 10), "one or more"),
        (lambda: short_term_procedure(sr.Normal([20, 30], 3), [1, 2], 10), "one hull"),
        (lambda: long_term_procedure(STRENGTH, [1, 2], 10), "strengths is a Normal"),
        (lambda: long_term_procedure({"a": STRENGTH}, 1, 10, static_load={"b": 1}), "same modes"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
