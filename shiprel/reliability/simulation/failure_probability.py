"""A failure probability to a stated accuracy, by whichever method suits the problem."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from shiprel.arrays import Seed, count
from shiprel.errors import InputError, warn
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation import adaptive_importance, monte_carlo, subset
from shiprel.reliability.simulation.estimate import Estimate, Tally
from shiprel.reliability.simulation.importance import weigh_failures
from shiprel.reliability.simulation.run import Run

LEAST_RUNS = 10  # of subset simulation, before their scatter is believed


def failure_probability(
    problem: Problem, cov: float = 0.05, *, budget: int = 5_000_000, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Choose a method of simulation, and run it until the estimate has the requested COV.

    It counts failures if that is cheap enough. Otherwise it searches for the regions of failure as
    :func:`adaptive_importance_sampling` does, and samples them; if the fitted density proves poor, it turns to subset
    simulation. No method can be sure of a small region that gives no sign of itself and that no sample has hit.

    See chapter 13.

    Args:
        problem: One problem.
        cov: The coefficient of variation to reach. The 95% interval is about twice this to each side.
        budget: The most evaluations of g to make. The search takes up to half, but no more than 300,000, or a million
            with over ten variables. For a costly g, lower it; the search is then less thorough.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Warns:
        ReliabilityWarning: The budget ran out first. The result is the best so far, with its own COV.

    Examples:
        >>> from shiprel import Normal
        >>> two_regions = Problem(lambda a, b: 12.5 - a * b, {"a": Normal(0, 1), "b": Normal(0, 1)})
        >>> result = failure_probability(two_regions, cov=0.02, rng=1)
        >>> print(f"{result.pf:.0e}", result.method)
        4e-07 Adaptive importance sampling
    """
    if not (isinstance(cov, float | np.floating) and 0 < cov < 1):
        raise InputError(f"cov is {cov!r}, but it must be one number between 0 and 1 (write 5% as 0.05).")
    budget = count("budget", budget, 2 * adaptive_importance.LEAST_SEARCH)
    with Run(problem, rng, executor) as run:
        result = _choose_and_run(run, cov, budget)
    if result.cov > cov:
        outcome = f"the COV is {result.cov:.2g} and not {cov:g}" if result.pf else "no failure was found"
        warn(f"The budget of {budget:,} evaluations ran out: {outcome}. Go by the interval, or raise budget.")
    return result


def _choose_and_run(run: Run, cov: float, budget: int) -> Estimate:
    effort = min(budget // 2, 300_000 if run.size <= 10 else 1_000_000)
    counted = monte_carlo.count_failures(Tally(run, "count"), effort // 20)
    if _needed(counted, cov) > effort:
        lesson = adaptive_importance.learn(run, effort)
        trial, left = lesson.trial, budget - run.evaluations
        if trial is not None and trial.pf > 0 and (1 - trial.pf) / (trial.pf * cov**2) > _needed(trial, cov):
            # A subset run's variance is about 40 for each level, over its samples. A level is a power of ten.
            depth = 1 - np.log10(max(lesson.subset_pf, 1e-300))
            by_subsets = max(40 * depth**2 / cov**2, LEAST_RUNS * depth * lesson.subset_n)
            misses_mass = lesson.subset_pf > trial.pf * np.exp(4 * np.sqrt(40 * depth / lesson.subset_n) + 0.2)
            too_slow = _needed(trial, cov) > max(left, by_subsets) and lesson.subset_pf > trial.pf / 2
            if (misses_mass or too_slow) and left > LEAST_RUNS * depth * lesson.subset_n:
                return _by_subsets(run, lesson.subset_n, cov, budget)
            weighed = weigh_failures(Tally(run, "weight"), lesson.density, min(left, effort // 30))
            _until(weighed, lambda n: weigh_failures(weighed, lesson.density, n), cov, budget)
            return weighed.result(adaptive_importance.TITLE)
        counted = monte_carlo.count_failures(Tally(run, "count"), effort // 20)
    _until(counted, lambda n: monte_carlo.count_failures(counted, n), cov, budget)
    return counted.result(monte_carlo.TITLE)


def _needed(tally: Tally, cov: float) -> float:
    """Return how many samples like these would give the COV."""
    return tally.n * (tally.cov / cov) ** 2


def _until(tally: Tally, sample: Callable[[int], object], cov: float, budget: int) -> None:
    """Sample in stages that aim a little past the target, and at most quadruple the total."""
    while tally.cov > cov and (left := budget - tally.run.evaluations) > 0:
        sample(int(min(1.1 * _needed(tally, cov) - tally.n + 1, 3 * tally.n, left)))


def _by_subsets(run: Run, n: int, cov: float, budget: int) -> Estimate:
    tally, dearest = Tally(run, "weight"), 0
    while (tally.n < LEAST_RUNS or tally.cov > cov) and budget - run.evaluations > dearest + 2 * n:
        before = run.evaluations
        tally.add(np.array([subset.last_level(run, n, budget - before).pf]))
        dearest = max(dearest, run.evaluations - before)
    return tally.result(subset.TITLE)
