import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import shiprel as sr


@pytest.mark.parametrize(
    ("shape", "mode", "mean", "cov"),
    [
        ("triangle", 0.5, 5, (8 - 2) / (8 + 2) / 6**0.5),
        ("upper-triangle", 1, (2 + 2 * 8) / 3, (8 - 2) / (2 * 8 + 2) / 2**0.5),
        ("lower-triangle", 0, (2 * 2 + 8) / 3, (8 - 2) / (8 + 2 * 2) / 2**0.5),
    ],
)
def test_triangles_against_the_report_and_scipy(shape, mode, mean, cov):
    found, peer, x = sr.from_range(2, 8, shape), stats.triang(mode, 2, 6), np.array([1, 2.5, 4.9, 7, 9])
    assert (found.mean, found.cov) == pytest.approx((mean, cov))
    assert np.r_[found.pdf(x), found.sf(x)] == pytest.approx(np.r_[peer.pdf(x), peer.sf(x)])
    assert found.ppf([0, 0.1, 0.7, 1]) == pytest.approx(peer.ppf([0, 0.1, 0.7, 1]))


def test_the_other_ranges():
    assert sr.from_range(2, 8).cov == pytest.approx(0.6 / 3**0.5)
    for shape in "normal", "lognormal":
        assert sr.from_range(2, 8, shape, k=3).to_standard([2, 8]) == pytest.approx([-3, 3])


def test_a_sample_predicts_the_spread_of_the_next_value():
    data = np.random.default_rng(1).normal(10, 2, (20_000, 4))
    found = [sr.from_sample(row[:3]) for row in data]
    errors = data[:, 3] - [f.mean for f in found]
    assert np.mean([f.std**2 for f in found]) == pytest.approx(errors.var(), rel=0.03)


@given(st.floats(-0.95, 0.95), st.floats(-3, 3), st.floats(0.1, 3))
def test_propagation_is_exact_for_a_sum(rho, a, b):
    variables = {"c": 7, "x": sr.Gumbel(10, 2), "y": sr.Uniform(5, 1)}
    found = sr.propagate(lambda x, y, c: a * x + b * y + c, variables, {("x", "y"): 0.8 * rho})
    variance = 4 * a**2 + b**2 + 2 * 0.8 * rho * 2 * a * b
    assert (found.mean, found.std**2, sum(found.shares.values())) == pytest.approx((10 * a + 5 * b + 7, variance, 1))


def test_powers_scale_the_covs_even_with_scalar_code_and_arrays():
    variables = {"e": sr.Normal([200, 210], cov=0.03), "t": sr.Lognormal(20, cov=0.02)}
    found = sr.propagate(lambda e, t: math.sqrt(e) * t**2, variables)
    assert found.cov == pytest.approx([sr.combined_cov(0.015, 0.04)] * 2)
    assert sr.combined_cov(0.015, 0.04) == pytest.approx(math.hypot(0.015, 0.04))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.from_sample([1]), "two or more"),
        (lambda: sr.from_range(3, 2), "greater than lower"),
        (lambda: sr.from_range(1, 2, "normal"), "Give k="),
        (lambda: sr.from_range(0, 2, "lognormal", k=2), "lower is 0"),
        (lambda: sr.combined_cov([0.1, 0.2]), "two or more"),
        (lambda: sr.propagate(lambda x: np.log(x), {"x": sr.Normal(-1, 1)}), "finite at and near"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
