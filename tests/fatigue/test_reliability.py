from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import gamma

import shiprel as sr
from shiprel import fatigue
from shiprel.cases.joints import platform_joint
from shiprel.fatigue import Loading, LognormalFormat, SNCurve, WeibullFormat

CURVE, LOADING = SNCurve(m=3, log_k=12.6, log_std=0.2), Loading.weibull(250, 1e8, 1)
DETAIL = LognormalFormat(CURVE, LOADING, 25, fatigue.stress_error((0.9, 0.25)))
DETECTION = sr.Lognormal(0.5, cov=0.5)


@pytest.mark.parametrize("name", "ABCDEF")
def test_the_lognormal_format_agrees_with_form(name):
    detail = platform_joint(name)
    computed, m = detail.damage, detail.curve.m
    by_hand = sr.Problem(lambda delta, b, k: delta - b**m * computed / k, detail.problem().variables)
    assert [sr.form(by_hand).beta, sr.form(detail.problem()).beta] == pytest.approx(
        [detail.reliability().beta] * 2, rel=1e-5
    )


def test_with_two_slopes_it_is_near_form_and_on_the_safe_side():
    detail = replace(DETAIL, curve=fatigue.standard_curve("DNV D"), loading=LOADING.scaled(0.7))
    assert 0 < sr.form(detail.problem()).beta - detail.reliability().beta < 0.25


def test_a_design_curve_is_not_mistaken_for_the_mean():
    assert replace(DETAIL, curve=CURVE.design).reliability().beta == pytest.approx(DETAIL.reliability().beta)


def test_the_index_falls_with_the_logarithm_of_time():
    found = DETAIL.reliability([5, 25, 50])
    assert found.beta == pytest.approx(
        DETAIL.reliability().beta - np.log([0.2, 1, 2]) / DETAIL.life.log_std
    )  # eq. 9.40
    assert (found.period, DETAIL.reliability(1).period) == ("5 to 50 years", "1 year")


def test_both_design_procedures_against_the_reports_factors():
    mean_range, load_factor = (10**12.6 / 1e8) ** (1 / 3), np.log(1e8) * gamma(1 + 3) ** (-1 / 3)  # eqs. 9.33, 9.34
    wirsching = np.exp(-3 * DETAIL.life.log_std / 3) / 0.9  # eq. 9.36
    assert 250 * DETAIL.allowable_factor(3) == pytest.approx(mean_range * load_factor * wirsching)
    assert DETAIL.target_damage(3) == pytest.approx(wirsching**3)
    munse, detail = (
        (1e-4 ** (0.8**1.08) / gamma(1 + 0.8**1.08)) ** (1 / 3),
        WeibullFormat(CURVE, LOADING, 25),
    )  # eq. 9.35
    assert 250 * detail.allowable_factor(sr.beta_from_pf(1e-4)) == pytest.approx(
        mean_range * load_factor * munse, rel=1e-4
    )
    early = (detail.damage / 1000 * gamma(1 + 0.8**1.08)) ** (0.8**-1.08)  # eq. 9.28
    assert (detail.reliability(0.025).pf, detail.life.mean) == pytest.approx((early, 25 / detail.damage), rel=1e-4)


@given(st.floats(0.5, 5))
def test_the_allowable_range_gives_the_target_with_two_slopes(beta):
    detail = replace(DETAIL, curve=fatigue.standard_curve("DNV F"))
    assert replace(detail, loading=LOADING.scaled(detail.allowable_factor(beta))).reliability().beta == pytest.approx(
        beta
    )


def lives(rng, shared):
    """Simulate joints directly from eq. 9.14, given their stress errors."""
    own = DETAIL.miner_limit.rvs(shared.shape, rng=rng) * 10 ** rng.normal(0, 0.2, shared.shape)
    return 25 * own / (shared**3 * DETAIL.damage)


def test_inspection_against_a_simulated_fleet():
    rng, n, times = np.random.default_rng(1), 400_000, [10, 15, 20]
    error = DETAIL.stress_error.rvs(n, rng=rng)
    start, life, clean = np.zeros(n), lives(rng, error), np.ones(n, dtype=bool)
    first = life.copy()
    for time in times:
        used = (time - start) / life
        found = (used < 1) & (used > DETECTION.rvs(n, rng=rng))
        clean &= (used < 1) & ~found
        start, life = np.where(found, time, start), np.where(found, lives(rng, error), life)
    planned = fatigue.inspected(DETAIL, [12, 30], at=times, detection=DETECTION).pf
    assert planned == pytest.approx([np.mean(start + life < age) for age in (12, 30)], rel=0.04)
    updated = fatigue.nothing_found(DETAIL, 40, at=times, detection=DETECTION).pf
    assert updated == pytest.approx(np.mean(first[clean] < 40), rel=0.03)


@pytest.mark.parametrize("method", [fatigue.inspected, fatigue.nothing_found])
def test_before_any_inspection_nothing_changes(method):
    for times in [], [30]:
        found = method(DETAIL, [0.5, 5, 30], at=times, detection=DETECTION)
        assert found.beta == pytest.approx(DETAIL.reliability([0.5, 5, 30]).beta, rel=1e-6)


@pytest.mark.parametrize("rho", [0, 0.3, 0.9])
def test_a_series_against_the_multinormal(rho):
    safe = stats.multivariate_normal(cov=rho + (1 - rho) * np.eye(5), seed=1).cdf(np.full(5, 1.5))
    assert fatigue.joints_in_series(1.5, 5, rho).pf == pytest.approx(1 - safe, rel=1e-3)


def test_progressive_failure_against_a_simulation_step_by_step():
    rng, n = np.random.default_rng(1), 200_000
    left = lives(rng, np.tile(DETAIL.stress_error.rvs((n, 1, 1), rng=rng), (1, 3, 2))).min(axis=2)
    time, expected = np.zeros(n), []
    for whole in 3, 2, 1:
        step = left.min(axis=1, keepdims=True)
        time, left = time + step[:, 0] / (3 / whole) ** 3, np.where(left == step, np.inf, left - step)
        expected.append(np.mean(time < 25))
    problems = [fatigue.parallel_members(DETAIL, 3, n_joints=2, n_failed=k) for k in (1, 2, 3)]
    assert [sr.monte_carlo(problem, n, rng=2).pf for problem in problems] == pytest.approx(expected, rel=0.04)
    series = fatigue.joints_in_series(DETAIL.reliability().beta, 6, DETAIL.correlation)
    assert series.pf == pytest.approx(expected[0], rel=0.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fatigue.stress_error(0.9, 0.3), "pair of its median"),
        (lambda: fatigue.stress_error((0.9, 25)), "write 25% as 0.25"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10], detection=sr.Lognormal(50, 25)), "share of the life"),
        (lambda: replace(DETAIL, stress_error=sr.Normal(1, 0.2)), "must be a Lognormal"),
        (lambda: replace(DETAIL, curve=SNCurve(m=3, log_k=12)), "needs the scatter"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10, 5], detection=DETECTION), "greater than the one before"),
        (lambda: fatigue.inspected(DETAIL, 25, at=[10], detection=0.9), "must be a Distribution"),
        (lambda: fatigue.parallel_members(DETAIL, 2, n_failed=3), "only 2 members"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
