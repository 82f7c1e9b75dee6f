"""A function that was written for one point gives the same result, however it treats an array."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.stats import norm

import shiprel as sr

AB = {"a": sr.Normal(0, 1), "b": sr.Normal(0, 1)}
RQ = {"R": sr.Normal(10, 1), "Q": sr.Normal(5, 1)}

RARE_BRANCHES = {
    "any": lambda R, Q: R - Q * (1.5 if np.any(Q > 8) else 1),
    "max": lambda R, Q: R - Q * (1.5 if np.max(Q) > 8 else 1),
    "all": lambda R, Q: R - Q * (1.5 if np.all(Q > 8) else 1),
    "mean": lambda R, Q: R - Q * (1.5 if np.mean(Q) > 8 else 1),
    "list": lambda R, Q: R - Q * (1.5 if np.max([Q, R - 100]) > 8 else 1),
}


def sound(R, Q):
    return R - Q * np.where(Q > 8, 1.5, 1)


def test_a_rare_branch_gives_the_probability_by_quadrature():
    below = quad(lambda q: norm.pdf(q, 5) * norm.cdf(q, 10), 0, 8)[0]
    above = quad(lambda q: norm.pdf(q, 5) * norm.cdf(1.5 * q, 10), 8, 14)[0]
    result = sr.failure_probability(sr.Problem(RARE_BRANCHES["any"], RQ), budget=60_000, cov=0.1, rng=1)
    assert result.pf == pytest.approx(below + above, rel=3 * result.cov)


@pytest.mark.parametrize("g", RARE_BRANCHES.values(), ids=RARE_BRANCHES)
def test_a_rare_branch_changes_no_sample(g):
    problem = sr.Problem(g, RQ)
    assert sr.monte_carlo(problem, 5, rng=1).pf == 0  # so the first arrays give no sign of it
    assert sr.monte_carlo(problem, 10_000, rng=1).pf == sr.monte_carlo(sr.Problem(sound, RQ), 10_000, rng=1).pf > 0


def test_it_is_caught_on_an_executor_too():
    with ThreadPoolExecutor(2) as pool:
        found = sr.monte_carlo(sr.Problem(RARE_BRANCHES["any"], RQ), 10_000, rng=1, executor=pool)
    assert found.pf == sr.monte_carlo(sr.Problem(sound, RQ), 10_000, rng=1).pf


@pytest.mark.parametrize("start", [None, {"Q": 5.5}])
@pytest.mark.parametrize("g", RARE_BRANCHES.values(), ids=RARE_BRANCHES)
def test_one_problem_of_many_does_not_take_anothers_branch(g, start):
    two = {"R": sr.Normal([7, 30], 1), "Q": sr.Normal(5, 1)}
    exact = [2 / np.sqrt(2), (30 - 7.5) / np.hypot(1, 1.5)]
    assert_allclose(sr.form(sr.Problem(g, two), start=start).beta, exact, rtol=1e-6)


def test_a_mode_of_a_system_is_checked():
    systems = [sr.System({"one": g, "other": lambda R: R}, RQ) for g in (RARE_BRANCHES["any"], sound)]
    assert sr.monte_carlo(systems[0], 5_000, rng=1).pf == sr.monte_carlo(systems[1], 5_000, rng=1).pf


@pytest.mark.parametrize("method", [sr.form, sr.sorm, lambda problem: sr.design_points(problem)[0]])
def test_a_conditional_variable_that_takes_a_mean(method):
    problem = sr.Problem(lambda y: 6 - y, AB | {"y": lambda a, b: sr.Normal(np.mean([a, b]), 2)})
    assert method(problem).beta == pytest.approx(6 / np.sqrt(4.5), rel=1e-5)


def test_a_conditional_variable_that_takes_a_maximum():
    exact = quad(lambda m: 2 * norm.pdf(m) * norm.cdf(m) * norm.sf(6, m, 2), -8, 8)[0]
    problem = sr.Problem(lambda y: 6 - y, AB | {"y": lambda a, b: sr.Normal(np.max([a, b]), 2)})
    result = sr.monte_carlo(problem, 10_000, rng=1)
    assert result.pf == pytest.approx(exact, rel=3 * result.cov)


@pytest.mark.parametrize(
    "spread",
    [
        lambda a: 3 if np.any(a > 2.5) else 1,
        lambda a: 3 if np.all(a > 2.5) else 1,
        lambda a: 3 if a > 2.5 else 1,
        lambda a: 2 + math.copysign(1, a - 2.5),
    ],
)
def test_a_conditional_variable_with_a_rare_branch(spread):
    problem = sr.Problem(lambda y: y, {"a": AB["a"], "y": lambda a: sr.Normal(0, spread(a))})
    a = np.linspace(-3, 3, 41)
    y = np.where(a > 2.5, 3, 1) * 0.5
    assert_allclose(problem.from_standard({"a": a, "y": 0.5})["y"], y)
    assert_allclose(problem.to_standard({"a": a, "y": y})["y"], 0.5)


def test_a_conditional_variable_that_mixes_many_problems():
    variables = {"a": sr.Normal([0, 1], 1), "b": AB["b"], "y": lambda a, b: sr.Normal(np.sum([a, b]), 1)}
    assert_allclose(sr.form(sr.Problem(lambda y: 6 - y, variables)).beta, np.array([6, 5]) / np.sqrt(3))


def test_a_formula_for_a_tail_that_mixes_its_points_is_refused():
    with pytest.raises(sr.InputError, match="mixes the points"):
        sr.Custom(sf=lambda x: np.exp(-x) if np.all(x < 6) else np.exp(6 - 2 * x), lower=0)


def test_a_quantity_that_mixes_the_refitted_distributions():
    fitted = sr.fit(sr.Gumbel, sr.Gumbel(10, 2).rvs(30, rng=1))
    mixing = fitted.limits(lambda d: d.isf(0.01) - np.max([d.mean, 0 * d.mean]), n=100, rng=2)
    assert mixing == pytest.approx(fitted.limits(lambda d: d.isf(0.01) - d.mean, n=100, rng=2))


METHODS = {
    "form": lambda problem: sr.form(problem).beta,
    "sorm": lambda problem: sr.sorm(problem).beta,
    "mvfosm": lambda problem: sr.mvfosm(problem).beta,
    "crude": lambda problem: sr.monte_carlo(problem, 500, rng=1).pf,
    "importance": lambda problem: sr.importance_sampling(problem, 300, around=sr.form(problem), rng=1).pf,
}


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
@settings(max_examples=8)
@given(strength=st.floats(7, 10), bend=st.floats(0, 0.02))
def test_one_point_at_a_time_changes_no_result(method, strength, bend):
    variables = {"R": sr.Lognormal(strength, cov=0.1), "Q": sr.Gumbel(5, 1)}
    together = sr.Problem(lambda R, Q: R - Q - bend * Q**2, variables)
    in_turn = sr.Problem(lambda R, Q: math.fsum([R, -Q, -bend * Q**2]), variables)
    assert method(in_turn) == pytest.approx(method(together), rel=1e-5)
