"""Fitting a distribution to simulated margins (SSC-351 eq. 7.2)."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np
from scipy.special import ndtr, ndtri

from shiprel.arrays import Array, Seed, count
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import Normal, phi
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Convergence, Estimate, estimate
from shiprel.reliability.simulation.run import Run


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

    See SSC-351 §7.2.

    Args:
        problem: One problem.
        n: The number of samples.
        family: A distribution class that allows negative values, such as ``Normal`` or ``GumbelMin``.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.
    """
    n = count("n", n, 20)
    if not callable(family) or not isinstance(trial := family(np.array(0.5), np.array(0.1)), Distribution):
        raise InputError(f"family is {family!r}, but it must be a class such as shiprel.Normal, with no brackets.")
    if trial.ppf(0) == 0:
        raise InputError(f"family is {type(trial).__name__}, which is never negative. Try Normal or GumbelMin.")
    with Run(problem, rng, executor) as run:
        run.expect(n)
        stages = np.unique(np.geomspace(20, n, 60).round().astype(int))
        sums, running, shift, unit = np.zeros(4), [], None, 1.0
        for more in np.diff(stages, prepend=0):
            for size in run.blocks(more):
                g = run.margins(run.joint.draw(run.rng, size))
                if shift is None:  # about the mean and in units of the spread, so that the powers keep their digits
                    shift, unit = g.mean(), np.ptp(g) or 1.0
                sums = sums + [np.sum(((g - shift) / unit) ** power) for power in (1, 2, 3, 4)]
            running.append(sums)
        history = _history(family, stages, np.transpose(running) / stages, float(shift or 0), unit)
        return estimate(f"{type(trial).__name__} distribution fitted to the margin", run, history)


def _history(
    family: Callable[[Array, Array], Distribution], n: Array, raw: Array, shift: float, unit: float
) -> Convergence:
    """Carry the sampling errors of the mean and the standard deviation through to the safety index, to first order."""
    m1, m2, m3, m4 = raw
    variance, third, fourth = m2 - m1**2, m3 - 3 * m1 * m2 + 2 * m1**3, m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    if not np.all(np.isfinite(fourth) & (variance > 0)):
        raise InputError("The simulated margins are all equal, or some are infinite, so nothing can be fitted to them.")
    mean, std = shift / unit + m1, np.sqrt(variance)

    def standard(mean: Array, std: Array) -> Array:
        return np.clip(family(mean * unit, std * unit).to_standard(0), -40, 40)

    u = standard(mean, std)
    a, b = (standard(mean + 1e-6 * std, std) - u) / 1e-6, (standard(mean, std * (1 + 1e-6)) - u) / 1e-6
    error = np.sqrt(np.maximum(a**2 + a * b * third / std**3 + b**2 * (fourth / variance**2 - 1) / 4, 0) / n)
    cov = np.where(ndtr(u) > 0, error * phi(u) / ndtr(u), np.inf)
    return Convergence(n, ndtr(u), cov, ndtr(u + ndtri(0.025) * error), ndtr(u + ndtri(0.975) * error))
