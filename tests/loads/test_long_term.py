import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import shiprel as sr
from shiprel import InputError, ReliabilityWarning, loads, sea
from shiprel.cases import TANKER_HULL
from shiprel.loads.rayleigh_mixture import RayleighMixture

ATLANTIC = sea.standard_scatter("rec34-rev1")
TWO_SEAS = sea.Scatter([2, 8], [5, 10], [[3, 0], [0, 1]], period_kind="tz")
X = np.array([0.01, 1, 5, 12, 40])


def gain(value, speed=0):
    return loads.RAO([0, 1000], [0, 90, 180], np.full((3, 2), value), speed=speed)


def rayleigh(rms):
    return np.exp(-(X**2) / (2 * rms**2))


def test_the_hydrostar_moments(real_files):
    rao = loads.read_rao(real_files / "rao/hydrostar_B22_my_10.rao")
    assert loads.long_term(rao, ATLANTIC).isf([1e-2, 1e-8]) == pytest.approx([7.645e8, 3.226e9], rel=0.01)


@pytest.mark.parametrize(("weighting", "calm"), [("time", 3 / 4), ("cycles", 6 / 7)])
def test_the_two_sums_of_huss(weighting, calm):
    found = loads.long_term(gain(1), TWO_SEAS, weighting=weighting)
    assert found.sf(X) == pytest.approx(calm * rayleigh(0.5) + (1 - calm) * rayleigh(2), rel=1e-4)
    assert found.cycles_per_year == pytest.approx(365.25 * 86_400 * (0.75 / 5 + 0.25 / 10), rel=1e-5)
    shares = found.contributions(1, by="hs")
    assert shares[8] == pytest.approx((1 - calm) * np.exp(-1 / 8) / found.sf(1), rel=1e-4)


def test_conditions_port_time_and_slowing_down():
    conditions = {
        "loaded": loads.Condition(gain(1), 0.5, above_hs={10: gain(9), 5: gain(0.5), 2: gain(7)}),
        "ballast": loads.Condition(gain(2), 0.3),
    }
    found = loads.long_term(conditions, TWO_SEAS, weighting="time")
    loaded, ballast = 0.75 * rayleigh(0.5) + 0.25 * rayleigh(1), 0.75 * rayleigh(1) + 0.25 * rayleigh(4)
    assert found.sf(X) == pytest.approx((0.5 * loaded + 0.3 * ballast) / 0.8, rel=1e-4)
    assert found.cycles_per_year == pytest.approx(0.8 * loads.long_term(gain(1), TWO_SEAS).cycles_per_year)
    assert found.contributions(30, by="condition").to_dict() == pytest.approx({"ballast": 1, "loaded": 0})


def test_headings_speed_and_spectrum_are_those_of_the_short_term():
    rao, newer = loads.closed_form_rao(TANKER_HULL, "moment", speed=6), sea.standard_scatter("rec34-rev2")
    found = loads.long_term(rao, newer, heading_deg=[180, 30], heading_share=[3, 1], spreading=3, gamma=1.5)
    waves = sea.jonswap(newer.hs[:, None, None], t0m1=newer.period[:, None], gamma=1.5)
    each = loads.short_term(rao, waves, [180, 30], spreading=3)
    rate = newer.probability[..., None] * [0.75, 0.25] / each.tz
    assert found.sf(2e9) == pytest.approx(np.sum(rate * np.exp(-2e18 / each.rms**2)) / rate.sum(), rel=1e-5)


@given(st.lists(st.tuples(st.floats(-7, 0), st.floats(-12, 0)), min_size=1, max_size=6), st.integers(-9, 9))
def test_the_spline_is_the_sum(terms, power):
    rms, weights = 10.0 ** (np.array(terms).T + np.array([[power], [0]]))
    mixture, x = RayleighMixture(rms, weights), rms.max() * np.geomspace(1e-4, 30, 60)
    exponents = -0.5 * (x[:, None] / np.maximum(rms, 1e-6 * rms.max())) ** 2
    assert mixture.sf(x) == pytest.approx(np.exp(exponents) @ weights / weights.sum(), rel=2e-3, abs=0)
    assert mixture.cdf(x) == pytest.approx(-np.expm1(exponents) @ weights / weights.sum(), rel=1e-4, abs=0)
    p = np.geomspace(1e-200, 0.999, 200)
    assert mixture.sf(mixture.isf(p)) == pytest.approx(p, rel=1e-3, abs=0)


def test_it_is_a_whole_distribution():
    found = loads.long_term(loads.closed_form_rao(TANKER_HULL, "heave"), ATLANTIC)
    m0, m1, m2 = (
        quad(lambda x, k=k: x**k * found.pdf(x), 0, 30, points=[0.01, 0.1, 1], limit=200)[0] for k in range(3)
    )
    assert (m0, m1, m2) == pytest.approx((1, found.mean, found.mean**2 + found.std**2), rel=1e-5)
    assert (found.sf([-1, 0, np.inf]).tolist(), found.ppf([0, 1]).tolist()) == ([1, 1, 0], [0, np.inf])
    assert found.pdf([-1, 0, 1e300]).tolist() == [0, 0, 0]


def test_the_maximum_serves_as_a_load_and_names_its_period():
    found = loads.long_term(loads.closed_form_rao(TANKER_HULL, "moment"), ATLANTIC)
    life = found.maximum(25)
    assert life.cdf(found.isf(1 / (25 * found.cycles_per_year))) == pytest.approx(np.exp(-1))
    assert life.cdf(3e9) == pytest.approx(found.maximum().cdf(3e9) ** 25)
    result = sr.direct_integration(sr.Normal(5e9, 5e8), life)
    simulated = sr.monte_carlo(sr.Problem(lambda r, q: r - q, {"r": sr.Normal(5e9, 5e8), "q": life}), n=10**6, rng=1)
    assert (result.period, result.pf) == ("25 years", pytest.approx(simulated.pf, rel=0.05))


def test_one_sea_state_is_a_weibull_of_shape_two():
    line = loads.long_term(gain(1), sea.Scatter([4], [8], [[1]], period_kind="tz")).weibull()
    assert (line.shape, line.scale) == pytest.approx((2, 2**0.5), rel=1e-5)


def test_a_short_rao_warns():
    with pytest.warns(ReliabilityWarning, match="outside the RAO's range"):
        loads.long_term(loads.closed_form_rao(TANKER_HULL, "moment", omega=np.linspace(0.1, 0.5, 9)), ATLANTIC)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: loads.long_term(gain(1), "rec34-rev1"), "must be a Scatter"),
        (lambda: loads.long_term({"a": gain(1)}, ATLANTIC), "must be a Condition"),
        (lambda: loads.long_term(dict.fromkeys("ab", loads.Condition(gain(1))), ATLANTIC), "shares is 2"),
        (lambda: loads.Condition(gain(1), 40), "write 5% as 0.05"),
        (lambda: loads.long_term(gain(1), ATLANTIC, heading_share=[1, 2]), "each of the 24 headings"),
        (lambda: loads.long_term(gain(0), ATLANTIC), "zero in every sea state"),
        (lambda: loads.long_term(gain(1), TWO_SEAS).contributions(1, by="tz"), "by is 'tz'"),
        (lambda: loads.long_term(gain(1), TWO_SEAS).weibull((1e-2, 1e8)), "two different probabilities"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
