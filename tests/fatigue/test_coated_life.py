import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiprel import fatigue
from shiprel.fatigue import Loading, standard_curve
from shiprel.fatigue.coated_life import Exposure, design_life, life_distribution
from shiprel.fatigue.standard_curves import DNV

ONE_YEAR = Loading.weibull(200, 7e7, 0.9).repeated(1 / 25)


def coated(years, name="DNV F"):
    return Exposure(standard_curve(name), standard_curve(name, "free-corrosion"), years)


@pytest.mark.parametrize(("coating", "expected"), [(0, 10**11.378 / 1e10), (10, 30.544), (100, 10**11.855 / 1e10)])
def test_the_design_life_by_hand(coating, expected):
    """Ten years in air use 10/71.61 of the life. The rest, 0.8604 of 23.88 years, is 20.54 more."""
    assert design_life(coated(coating), Loading.histogram(100, 1e4)) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("cov", [0.01, 0.25, 1])
def test_one_slope_in_one_environment_is_wirschings_lognormal(cov):
    curve = standard_curve("DNV F", "free-corrosion")
    error = fatigue.stress_error((0.9, cov))
    exact = fatigue.LognormalFormat(curve, ONE_YEAR, 1, error).life
    life = life_distribution(Exposure(curve, curve, 5), ONE_YEAR, error)

    ages = exact.from_standard(np.linspace(-6, 6, 13))
    assert life.to_standard(ages) == pytest.approx(exact.to_standard(ages), abs=1e-3)
    assert life.pdf(ages) == pytest.approx(exact.pdf(ages), rel=1e-2)
    for name in "log_mean", "log_std", "mean", "std":
        assert getattr(life, name) == pytest.approx(getattr(exact, name), rel=1e-3)


@pytest.mark.parametrize("coating", [5, 20])
def test_two_phases_against_simulated_welds(coating):
    """Each weld has its own three factors, and its damage comes from the published formulas for three ranges."""
    rng, n = np.random.default_rng(1), 1_000_000
    ranges = np.array([20, 50, 120])
    counts = np.array([4e5, 4e4, 500])
    stress = rng.lognormal(0, np.sqrt(np.log(1 + 0.25**2)), (n, 1)) * ranges
    limit = rng.lognormal(0, np.sqrt(np.log(1.09)), n) * 10 ** rng.normal(0.4, 0.2, n)

    dry = np.sum(counts / np.maximum(10**11.855 / stress**3, 10**15.091 / stress**5), axis=1)
    wet = np.sum(counts * stress**3 / 10**11.378, axis=1)
    lives = np.where(limit < dry * coating, limit / dry, coating + (limit - dry * coating) / wet)

    life = life_distribution(coated(coating), Loading.histogram(ranges, counts), fatigue.stress_error((1, 0.25)))
    for age in 4, 6, 10, 21, 25, 100:
        p = np.mean(lives <= age)
        assert life.cdf(age) == pytest.approx(p, abs=4 * np.sqrt(p * (1 - p) / n))
    found = life.ppf(0.5), life.mean, life.log_mean, life.log_std
    assert found == pytest.approx((np.median(lives), lives.mean(), np.log(lives).mean(), np.log(lives).std()), rel=5e-3)


@given(st.sampled_from([*DNV, "DEn B"]), st.floats(0, 100), st.floats(0.01, 1), st.floats(0.02, 10))
def test_any_life_is_a_distribution(name, coating, cov, scale):
    life = life_distribution(coated(coating, name), ONE_YEAR.scaled(scale), fatigue.stress_error((1, cov)))
    u = np.linspace(-8, 8, 33)
    assert life.to_standard(life.from_standard(u)) == pytest.approx(u, abs=1e-6)
    assert life.cdf([-1, 0, np.inf]).tolist() == [0, 0, 1]
    assert life.ppf([0, 1]).tolist() == [0, np.inf]


@given(st.floats(0, 24), st.floats(0.05, 0.6))
def test_a_longer_coating_is_safer(coating, cov):
    error = fatigue.stress_error((1, cov))
    short, long = (life_distribution(coated(years), ONE_YEAR, error) for years in (coating, coating + 1))
    assert long.cdf(25) < short.cdf(25)


def test_the_density_adds_up_and_the_life_can_be_pickled():
    life = life_distribution(coated(5), ONE_YEAR, fatigue.stress_error((1, 0.25)))
    ages = np.linspace(0, 25, 20_001)
    assert np.trapezoid(life.pdf(ages), ages) == pytest.approx(life.cdf(25), rel=1e-3)
    assert pickle.loads(pickle.dumps(life)).cdf(25) == life.cdf(25)
