import numpy as np
import pytest

import shiprel as sr
from shiprel import fatigue
from shiprel.fatigue import Loading, LognormalFormat, SNCurve

CURVE, LOADING = SNCurve(m=3, log_k=12.6, log_std=0.2), Loading.weibull(250, 1e8, 1)

DETAIL = LognormalFormat(CURVE, LOADING, 25, fatigue.stress_error((0.9, 0.25)))

DETECTION = sr.Lognormal(0.5, cov=0.5)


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
