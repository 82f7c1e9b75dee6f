import numpy as np
import pytest
from scipy import stats

import shiprel as sr
from shiprel import fatigue
from shiprel.fatigue import Loading, LognormalFormat, SNCurve

CURVE, LOADING = SNCurve(m=3, log_k=12.6, log_std=0.2), Loading.weibull(250, 1e8, 1)

DETAIL = LognormalFormat(CURVE, LOADING, 25, fatigue.stress_error((0.9, 0.25)))


def lives(rng, shared):
    """Simulate joints directly from eq. 9.14, given their stress errors."""
    own = DETAIL.miner_limit.rvs(shared.shape, rng=rng) * 10 ** rng.normal(0, 0.2, shared.shape)
    return 25 * own / (shared**3 * DETAIL.damage)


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
