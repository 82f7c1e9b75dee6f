"""A g that is rounded or noisy, in every method that differentiates it."""

import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm

import shiprel as sr

RQ = {"R": sr.Normal(300, 20), "Q": sr.Normal(170, 25)}
AB = {"a": sr.Normal(0, 1), "b": sr.Normal(0, 1)}
STD = np.hypot(20, 25)
BETA = 130 / STD

ROUGH = {
    "a printed load": lambda R, Q: R - float(f"{Q:.4g}"),
    "a whole number": lambda R, Q: R - np.round(Q),
    "the margin rounded": lambda R, Q: np.round(R - Q, 1),
    "part of the load rounded": lambda R, Q: R - 0.3 * Q - np.round(0.7 * Q, 1),
    "a mesh's ripple": lambda R, Q: R - Q + 0.02 * np.sin(4321 * Q + 987 * R),
}
METHODS = {
    "form": sr.form,
    "hasofer_lind": sr.hasofer_lind,
    "mvfosm": sr.mvfosm,
    "design_points": lambda problem: sr.design_points(problem)[0],
}


def rough_warning():
    return pytest.warns(sr.ReliabilityWarning, match="rounded, noisy or stepped")


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
@pytest.mark.parametrize("g", ROUGH.values(), ids=ROUGH)
def test_the_index_is_that_of_the_smooth_g_and_the_user_is_told(g, method):
    with rough_warning():
        assert method(sr.Problem(g, RQ)).beta == pytest.approx(BETA, rel=0.02)


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_single_precision(method):
    problem = sr.Problem(lambda R, Q: np.float32(R + 1e4) - np.float32(Q + 1e4), RQ)
    with warnings.catch_warnings(action="ignore", category=sr.ReliabilityWarning):  # a walk may settle by luck
        assert method(problem).beta == pytest.approx(BETA, rel=0.005)


@pytest.mark.parametrize("g", ROUGH.values(), ids=ROUGH)
def test_propagate(g):
    with rough_warning():
        assert sr.propagate(g, RQ).std == pytest.approx(STD, rel=0.02)


@pytest.mark.parametrize("fit", ["curvature", "point"])
def test_sorm_and_sensitivities_build_on_the_longer_step(fit):
    with rough_warning():
        first = sr.form(sr.Problem(ROUGH["a printed load"], RQ))
    assert sr.sorm(first, fit=fit).beta == pytest.approx(BETA, abs=0.02)
    assert sr.sensitivities(first).beta["Q"]["mean"] == pytest.approx(-1 / STD, rel=0.03)


def test_the_sensitivity_to_a_constant_that_g_rounds():
    first = sr.form(sr.Problem(lambda R, Q, load: R - Q - np.round(load, 2), RQ | {"load": 30.0}))
    with pytest.warns(sr.ReliabilityWarning, match="g rounds load"):
        assert sr.sensitivities(first).beta["load"]["value"] == pytest.approx(-1 / STD, rel=0.02)


def test_only_the_rough_problems_of_many_are_named():
    problem = sr.Problem(lambda R, Q, k: R - np.where(k, np.round(Q, 1), Q), RQ | {"k": [0, 1]})
    with pytest.warns(sr.ReliabilityWarning, match=r"for 1 of 2 problems, at \[1\]"):
        assert sr.form(problem).beta == pytest.approx([BETA, BETA], abs=0.01)


def test_importance_sampling_finds_a_region_that_has_no_slope():
    problem = sr.Problem(lambda a, b: np.minimum(4.5 - a, 4 - np.round(b, 2)), AB)
    result = sr.importance_sampling(problem, rng=1)
    assert result.pf == pytest.approx(norm.sf(4.5) + norm.sf(3.995), rel=3 * result.cov)


@pytest.mark.parametrize("method", [sr.design_points, lambda problem: sr.importance_sampling(problem, rng=1)])
def test_a_region_behind_a_jump_is_not_dropped_in_silence(method):
    problem = sr.Problem(lambda a, b: np.where(b > 4, -1, 4.5 - a), AB)
    with pytest.warns(sr.ReliabilityWarning, match="a region of failure is left out"):
        method(problem)


@given(digits=st.integers(0, 3), mean=st.floats(150, 200))
def test_wherever_the_means_fall_among_the_steps(digits, mean):
    variables = RQ | {"Q": sr.Normal(mean, 25)}
    with warnings.catch_warnings(action="ignore", category=sr.ReliabilityWarning):
        problem = sr.Problem(lambda R, Q: R - np.round(Q, digits), variables)
        assert sr.mvfosm(problem).beta == pytest.approx((300 - mean) / STD, rel=0.03)
        assert sr.form(problem).beta == pytest.approx((300 - mean) / STD, abs=0.05)


@pytest.mark.parametrize(
    ("g", "slope"),
    [
        (lambda a, b: 3 - a + np.maximum(b - 0.01, 0), 0),
        (lambda a, b: 3 - a + np.abs(b - 0.02), -1),
        (lambda a, b: 3 - a + b**3, 0),
        (lambda a, b: 3 - a + b**5, 0),
        (lambda a, b: 3 - a + b**2, 0),
        (lambda a, b: 2 - a + np.exp(2 * b), 2),
        (lambda a, b: 3 - a + np.tanh(3 * b), 3),
        (lambda a, b: 3 - a + np.sin(2 * b), 2),
        (lambda a, b: 3 - a + np.sqrt(b + 0.25) - 0.5, 1),
        (lambda a: 3 - a, 0),
    ],
)
def test_a_curve_or_a_corner_is_not_taken_for_roughness(g, slope):
    assert sr.propagate(g, AB).std == pytest.approx(np.hypot(1, slope), rel=1e-6)
