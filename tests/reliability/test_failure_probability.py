"""Problems built to fool a simulation, each with an exact answer."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import quad

import shiprel as sr
from shiprel.reliability.simulation import adaptive_importance
from shiprel.reliability.simulation.mixture import Component, Mixture

tail, U = stats.norm.sf, sr.Normal(0, 1)


def stacked(g, size, variable=U):
    return sr.Problem(lambda **x: g(np.array(list(x.values()))), {f"x{i}": variable for i in range(size)})


PROBLEMS = {
    "a common failure": (stacked(lambda x: 1 - x[0], 2), tail(1)),
    "a far tail": (stacked(lambda x: 420 - x[0], 1, sr.Gumbel(100, 10)), tail(8.776695)),
    "six regions": (stacked(lambda x: 5 - np.abs(x).max(axis=0), 3), 6 * tail(5)),
    "a shell": (stacked(lambda x: 40 - np.sum(x**2, axis=0), 5), stats.chi2.sf(40, 5)),
    "a corner": (stacked(lambda x: np.max(2 - x, axis=0), 4), tail(2) ** 4),
    "a thin band": (stacked(lambda x: np.abs(x[0] - 4) - 0.01, 3), tail(3.99) - tail(4.01)),
    "a cliff off the slope": (stacked(lambda x: np.where(x[0] > 4.7, -1, 5 - x[1]), 2), tail(4.7) + tail(5)),
    "pass or fail only": (stacked(lambda x: np.where(x[0] + x[1] > 7, -1, 1), 2), tail(7 / 2**0.5)),
    "modes in unlike units": (stacked(lambda x: np.minimum(5.2 - x[0], 1e4 * (5 - x[1])), 10), tail(5) + tail(5.2)),
    "an island": (
        stacked(lambda x: np.minimum(np.hypot(x[0] - 3, x[1] - 3) - 0.3, 4.5 + x[0]), 2),
        stats.ncx2.cdf(0.09, 2, 18) + tail(4.5),
    ),
    "a sum of thirty": (stacked(lambda x: x.sum(axis=0) - 12, 30, sr.Exponential(1)), stats.gamma.cdf(12, 30)),
    "a hundred regions": (stacked(lambda x: 5 - x.max(axis=0), 100), 100 * tail(5)),
    "a hundred variables, failed at the medians": (
        stacked(lambda x: np.sum(x[1:] ** 2, axis=0) / 10 - x[0] - 3, 100),
        quad(lambda c: tail(c / 10 - 3) * stats.chi2.pdf(c, 99), 0, 200, epsabs=0)[0],
    ),
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_it_is_not_fooled(name):
    problem, exact = PROBLEMS[name]
    result = sr.failure_probability(problem, cov=0.02, rng=1)
    assert result.cov <= 0.02
    assert result.pf == pytest.approx(exact, rel=0.08, abs=0)
    assert (result.method == "Crude Monte Carlo") == (name == "a common failure")


@pytest.mark.filterwarnings("ignore::shiprel.ReliabilityWarning")
@settings(max_examples=25)
@given(name=st.sampled_from(list(PROBLEMS)), budget=st.integers(2_000, 30_000))
def test_the_budget_is_never_overspent(name, budget):
    assert sr.failure_probability(PROBLEMS[name][0], cov=0.005, budget=budget, rng=budget).evaluations <= budget


def test_it_warns_when_the_budget_runs_out():
    problem, exact = PROBLEMS["six regions"]
    with pytest.warns(sr.ReliabilityWarning, match="budget of 20,000 evaluations ran out: the COV is"):
        result = sr.failure_probability(problem, cov=0.001, budget=20_000, rng=1)
    assert abs(result.pf / exact - 1) < 4 * result.cov


def test_a_structure_that_cannot_fail_gets_a_bound_and_a_warning():
    with pytest.warns(sr.ReliabilityWarning, match="no failure was found"):
        result = sr.failure_probability(stacked(lambda x: 1 + x[0] ** 2, 2), budget=100_000, rng=1)
    assert result.pf == 0 < result.interval[1] < 1e-4


def test_a_density_that_misses_a_region_gives_way_to_subset_simulation(monkeypatch):
    one_sided = Mixture([Component.unit(np.array([4.5, 0]))], np.ones(1))
    monkeypatch.setattr(adaptive_importance, "_guarded", lambda fitted: one_sided)
    monkeypatch.setattr(adaptive_importance, "softmax", lambda parts, axis: np.ones((2, parts.shape[1])))
    monkeypatch.setattr(adaptive_importance, "groups", lambda chains: np.zeros(chains.shape[2], dtype=int))
    result = sr.failure_probability(stacked(lambda x: np.minimum(4.5 - x[0], 3.8 + x[0]), 2), rng=1)
    assert result.method == "Subset simulation"
    assert abs(result.pf / (tail(4.5) + tail(3.8)) - 1) < 4 * result.cov <= 0.2
