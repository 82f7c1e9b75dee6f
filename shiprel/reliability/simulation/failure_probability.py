"""A failure probability to a stated accuracy, by whichever method of chapter 13 suits the problem."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from shiprel.arrays import Seed, count
from shiprel.errors import InputError, warn
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation import adaptive_importance, monte_carlo, subset
from shiprel.reliability.simulation.adaptive_importance import LEAST_SEARCH, MANY_VARIABLES, Search, search_for_density
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.importance import weigh_failures
from shiprel.reliability.simulation.mixture import Mixture
from shiprel.reliability.simulation.monte_carlo import count_failures, samples_to_count
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally

LEAST_RUNS = 10  # of subset simulation, before their scatter is believed
LEVEL_VARIANCE = 40  # a subset run's squared COV is about this for each level, over the samples in a level


def failure_probability(
    problem: Problem, cov: float = 0.05, *, budget: int = 5_000_000, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Choose a method of simulation from chapter 13, and run it until the estimate has the requested COV.

    It counts failures if eq. 13.3 says that this is cheap enough. Otherwise it searches for the regions of failure as
    :func:`adaptive_importance_sampling` does, and samples them (eq. 13.5). If the fitted density proves poor, it turns
    to subset simulation. No method can be sure of a small region that gives no sign of itself and that no sample
    has hit.

    Args:
        problem: The limit state and its variables, with no array parameters.
        cov: The coefficient of variation to reach, as a fraction. The 95% interval is about twice this to each side.
        budget: The most evaluations of g to make. The search takes up to half, but no more than 300,000, or a million
            with over ten variables. For a costly g, lower it; the search is then less thorough.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability. Its ``method`` says which was chosen.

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
    budget = count("budget", budget, 2 * LEAST_SEARCH)

    with Run(problem, rng, executor) as run:
        result = _choose_and_run(run, cov, budget)

    if result.cov > cov:
        outcome = f"the COV is {result.cov:.2g} and not {cov:g}" if result.pf else "no failure was found"
        warn(f"The budget of {budget:,} evaluations ran out: {outcome}. Go by the interval, or raise budget.")
    return result


def _choose_and_run(run: Run, cov: float, budget: int) -> Estimate:
    most_effort = 1_000_000 if run.size > MANY_VARIABLES else 300_000
    effort = min(budget // 2, most_effort)  # what a search would cost

    # Count for a while, and go on with that if it will cost no more than a search.
    counted = _start_counting(run, effort // 20)
    if _samples_needed(counted, cov) <= effort:
        return _by_counting(counted, cov, budget)

    search = search_for_density(run, effort)
    if search.trial is None or not _beats_counting(search.trial, cov):
        counted = _start_counting(run, effort // 20)
        return _by_counting(counted, cov, budget)

    left = budget - run.evaluations
    if _subsets_are_better(search, search.trial, cov, left):
        return _by_subsets(run, search.subset_n, cov, budget)

    first_n = min(left, effort // 30)
    return _by_importance(run, search.h, first_n, cov, budget)


def _samples_needed(tally: Tally, cov: float) -> float:
    """Return how many samples like these would give the COV. As in eq. 13.3, it falls with the root of n."""
    return tally.n * (tally.cov / cov) ** 2


def _beats_counting(trial: Tally, cov: float) -> bool:
    """Say whether sampling from the trial's density needs fewer samples than counting does."""
    if not trial.pf > 0:
        return False
    return bool(samples_to_count(trial.pf, cov) > _samples_needed(trial, cov))


def _subsets_are_better(search: Search, trial: Tally, cov: float, left: int) -> bool:
    """Say whether the fitted density is poor, and the evaluations that are left allow subset simulation instead."""
    levels = 1 - np.log10(max(search.subset_pf, 1e-300))  # a level is a power of ten
    cost_of_least_runs = LEAST_RUNS * levels * search.subset_n
    if left <= cost_of_least_runs:
        return False

    # If the subset run found far more probability than its own scatter explains, the density has missed a region.
    cov_of_one_run = np.sqrt(LEVEL_VARIANCE * levels / search.subset_n)
    highest_by_luck = trial.pf * np.exp(4 * cov_of_one_run + 0.2)
    if search.subset_pf > highest_by_luck:
        return True

    # Or the density may just be too slow. Then subsets will do, provided that they saw most of what it did.
    cost_to_reach_cov = LEVEL_VARIANCE * levels**2 / cov**2
    cost_of_subsets = max(cost_to_reach_cov, cost_of_least_runs)
    too_slow = _samples_needed(trial, cov) > max(left, cost_of_subsets)
    return too_slow and search.subset_pf > trial.pf / 2


def _start_counting(run: Run, n: int) -> Tally:
    tally = Tally(run, "count")
    count_failures(tally, n)
    return tally


def _by_counting(tally: Tally, cov: float, budget: int) -> Estimate:
    _sample_until(tally, lambda n: count_failures(tally, n), cov, budget)
    return tally.result(monte_carlo.TITLE)


def _by_importance(run: Run, h: Mixture, first_n: int, cov: float, budget: int) -> Estimate:
    tally = Tally(run, "weight")
    weigh_failures(tally, h, first_n)

    _sample_until(tally, lambda n: weigh_failures(tally, h, n), cov, budget)
    return tally.result(adaptive_importance.TITLE)


def _by_subsets(run: Run, n: int, cov: float, budget: int) -> Estimate:
    tally = Tally(run, "weight")
    dearest_run = 0

    while tally.n < LEAST_RUNS or tally.cov > cov:
        before = run.evaluations
        left = budget - before
        if left <= dearest_run + 2 * n:  # another run might be cut short
            break

        pf = subset.last_level(run, n, left).pf
        tally.add(np.array([pf]))
        dearest_run = max(dearest_run, run.evaluations - before)

    return tally.result(subset.TITLE)


def _sample_until(tally: Tally, add_samples: Callable[[int], None], cov: float, budget: int) -> None:
    """Sample in stages that aim a little past the target, and at most quadruple the total."""
    while tally.cov > cov:
        left = budget - tally.run.evaluations
        if left <= 0:
            break

        wanted = 1.1 * _samples_needed(tally, cov) - tally.n + 1
        more = min(wanted, 3 * tally.n, left)
        add_samples(int(more))
