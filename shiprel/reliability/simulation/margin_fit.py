"""Fitting a distribution to simulated margins, and reading off its area below zero (chapter 13; SSC-351 eq. 7.2)."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, Seed, count
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import Normal, phi
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Convergence, Estimate, final_estimate
from shiprel.reliability.simulation.run import Run

Family: TypeAlias = Callable[[Array, Array], Distribution]

FEWEST = 20  # samples
STAGES = 60  # in the history, at most
NUDGE = 1e-6  # for finite differences, in standard deviations of the margin


def fit_margin(
    problem: Problem,
    n: int = 10_000,
    *,
    family: Callable[[Array, Array], Distribution] = Normal,
    rng: Seed = None,
    executor: Executor | None = None,
) -> Estimate:
    """Fit a distribution to the mean and the spread of simulated margins, and return its probability below zero.

    The COV and the interval allow for sampling alone. They say nothing of the choice of family, which can be wrong by
    powers of ten, so the interval covers the true probability only if the margin really has that distribution.

    The method is that of SSC-351 §7.2. Chapter 13 shows how it misleads.

    Args:
        problem: The limit state and its variables, with no array parameters.
        n: The number of samples.
        family: A distribution class that allows negative values, such as ``Normal`` or ``GumbelMin``.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        This margin really is normal, and its exact safety index is 4.

        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(40, 4), "Q": Normal(20, 3)})
        >>> print(f"{fit_margin(beam, rng=1).beta:.1f}")
        4.0
    """
    n = count("n", n, FEWEST)
    name = _checked_name(family)

    with Run(problem, rng, executor) as run:
        moments = _simulate_moments(run, n)
        history = _fitted_probability(family, moments)
        return final_estimate(f"{name} distribution fitted to the margin", run, history)


class _Moments(NamedTuple):
    """The moments of the first n margins, for each of several n. They are measured in ``unit``."""

    n: Array
    unit: float
    mean: Array
    variance: Array
    third: Array  # about the mean, as is the fourth
    fourth: Array


def _fitted_probability(family: Family, moments: _Moments) -> Convergence:
    """Return the fitted distribution's probability below zero at each stage, with its COV and its interval."""

    def standard_zero(mean: Array, std: Array) -> Array:
        """Return the point g = 0 as a standard normal value, which is −β."""
        margin = family(mean * moments.unit, std * moments.unit)
        return np.clip(margin.to_standard(0), -40, 40)

    mean = moments.mean
    std = np.sqrt(moments.variance)
    u = standard_zero(mean, std)
    pf = ndtr(u)

    # How fast u moves with the mean and with the standard deviation, each measured in standard deviations.
    by_mean = (standard_zero(mean + NUDGE * std, std) - u) / NUDGE
    by_std = (standard_zero(mean, std * (1 + NUDGE)) - u) / NUDGE
    error = _standard_error(by_mean, by_std, moments)

    cov = np.where(pf > 0, error * phi(u) / pf, np.inf)
    lower = ndtr(u + ndtri(0.025) * error)
    upper = ndtr(u + ndtri(0.975) * error)
    return Convergence(moments.n, pf, cov, lower, upper)


def _standard_error(by_mean: Array, by_std: Array, moments: _Moments) -> Array:
    """Carry the sampling errors of the mean and the standard deviation through to u, to first order."""
    std = np.sqrt(moments.variance)
    kurtosis = moments.fourth / moments.variance**2

    from_mean = by_mean**2
    from_both = by_mean * by_std * moments.third / std**3  # the two errors are correlated if the margin is skewed
    from_std = by_std**2 * (kurtosis - 1) / 4

    variance = np.maximum(from_mean + from_both + from_std, 0)
    return np.sqrt(variance / moments.n)


def _simulate_moments(run: Run, n: int) -> _Moments:
    """Draw n margins, and keep only the sums of their first four powers at each stage."""
    run.expect(n)
    stages = np.geomspace(FEWEST, n, STAGES).round().astype(int)
    stages = np.unique(stages)

    # Powers are taken about the first margins' mean, and in units of their range, so that they keep their digits.
    first = run.margins(run.samples(FEWEST))
    origin = float(first.mean())
    unit = np.ptp(first) or 1.0

    sums = _sums_of_powers((first - origin) / unit)
    sums_by_stage = [sums]
    for more in np.diff(stages):
        for size in run.blocks(more):
            g = run.margins(run.samples(size))
            sums = sums + _sums_of_powers((g - origin) / unit)
        sums_by_stage.append(sums)

    m1, m2, m3, m4 = np.transpose(sums_by_stage) / stages
    mean = origin / unit + m1
    variance, third, fourth = _about_the_mean(m1, m2, m3, m4)

    if not np.all(np.isfinite(fourth) & (variance > 0)):
        raise InputError("The simulated margins are all equal, or some are infinite, so nothing can be fitted to them.")
    return _Moments(stages, unit, mean, variance, third, fourth)


def _sums_of_powers(values: Array) -> Array:
    return np.array([np.sum(values**power) for power in (1, 2, 3, 4)])


def _about_the_mean(m1: Array, m2: Array, m3: Array, m4: Array) -> tuple[Array, Array, Array]:
    """Return the second, third and fourth moments about the mean, from the means of the first four powers."""
    second = m2 - m1**2
    third = m3 - 3 * m1 * m2 + 2 * m1**3
    fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    return second, third, fourth


def _checked_name(family: Family) -> str:
    """Return the name of a family, after trying it to see that it is one, and that it can be negative."""
    trial = family(np.array(0.5), np.array(0.1)) if callable(family) else None
    if not isinstance(trial, Distribution):
        raise InputError(f"family is {family!r}, but it must be a class such as shiprel.Normal, with no brackets.")

    name = type(trial).__name__
    if trial.ppf(0) == 0:
        raise InputError(f"family is {name}, which is never negative. Try Normal or GumbelMin.")
    return name
