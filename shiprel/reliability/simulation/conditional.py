"""Conditional expectation: drawing all of the variables but one, and treating that one exactly.

See eq. 13.4 in chapter 13, and SSC-351 §7.5.2.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import ndtr

from shiprel.arrays import Array, Seed, count, one_of
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally

NODES = np.array([-9.0, -4.5, -2.0, 0.0, 2.0, 4.5, 9.0])  # in standard deviations; beyond them lies 1e-19
MIDDLE = 3  # the node at zero
EVALUATIONS_A_SAMPLE = 13  # roughly: the nodes, and then the search between two of them


def conditional_expectation(
    problem: Problem,
    variable: str,
    n: int = 10_000,
    *,
    antithetic: bool = False,
    rng: Seed = None,
    executor: Executor | None = None,
) -> Estimate:
    """Return the average, over samples of the other variables, of the exact chance that ``variable`` causes failure.

    This is eq. 13.4 in chapter 13. The value at which g changes sign is found numerically, at about 13 evaluations
    for each sample. A range of failure that lies wholly between two of 0, ±2, ±4.5 and ±9 standard deviations is
    missed.

    Args:
        problem: The limit state and its variables, with no array parameters.
        variable: The name of the variable to integrate over. It must dominate every way of failing. If failure can
            also come from a rare value of another, no sample may have one. The estimate is then low and the interval
            too narrow.
        n: The number of samples.
        antithetic: Use n/2 mirrored pairs, which the report calls cycles.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> print(f"{conditional_expectation(FRIGATE_YIELD, 'Mw', 4_000, antithetic=True, rng=1).pf:.0e}")
        1e-06
    """
    n = count("n", n, 4)

    with Run(problem, rng, executor) as run:
        one_of("variable", variable, run.joint.random)

        title = f"Conditional expectation over {variable}"
        if antithetic:
            title += ", antithetic"

        tally = average_the_chances(run, variable, n, antithetic=antithetic)
        return tally.checked_result(title)


def average_the_chances(run: Run, variable: str, n: int, *, antithetic: bool) -> Tally:
    """Score each sample with its exact chance of failure. The mean score is the estimate of pf (eq. 13.4)."""
    tally = Tally(run, "fraction")
    lines = _Lines(run, variable)
    run.expect(EVALUATIONS_A_SAMPLE * n)

    draws = n // 2 if antithetic else n
    for size in run.blocks(draws):
        u = run.normals(size)
        chances = lines.chance_of_failure(u)
        if antithetic:
            twins = lines.chance_of_failure(-u)
            chances = (chances + twins) / 2
        tally.add(chances)

    run.check_undefined(lines.undefined_point, lines.undefined_chance / n, tally.pf)
    return tally


def chance_along(margins: Callable[[Array], Array], u: Array, row: int) -> Array:
    """Return, for each point, the chance of failure if only the coordinate in one row is left random.

    That coordinate, t, is standard normal. If the margin falls through zero at a positive t, the chance is Φ(−t),
    which is one term of eq. 13.4. But the margin may cross zero several times, and on either side.
    """

    def margin(t: Array, samples: Any) -> Array:
        points = u[:, samples]
        points[row] = t
        return margins(points)

    every_sample = np.arange(u.shape[1])
    failed = np.array([margin(t, every_sample) <= 0 for t in NODES])
    chance = failed[MIDDLE].astype(float)  # as it would be with no crossing

    # Each crossing lies in the gap between two nodes, and belongs to one of the samples.
    gaps, samples = np.nonzero(failed[:-1] != failed[1:])
    if not gaps.size:
        return chance

    t = _crossings(margin, gaps, samples)
    tail = ndtr(-np.abs(t))

    # Going outwards, a crossing into failure adds the whole tail beyond it, and one out of failure takes it away.
    outer_nodes = np.where(gaps >= MIDDLE, gaps + 1, gaps)
    into_failure = failed[outer_nodes, samples]
    change = np.where(into_failure, tail, -tail)
    np.add.at(chance, samples, change)  # like chance[samples] += change, but a sample may come more than once
    return chance


def _crossings(margin: Callable[[Array, Any], Array], gaps: Any, samples: Any) -> Array:
    """Return the t at which each of these samples' margins changes sign, within its gap."""

    def never_zero(t: Array, samples: Any) -> Array:
        g = margin(t, samples)
        return np.where(g == 0, -1e-300, g)  # zero is a failure, and must not end the search

    bracket = (NODES[gaps], NODES[gaps + 1])
    tolerances = {"xatol": 1e-7, "fatol": 0.0}
    return find_root(never_zero, bracket, args=(samples,), tolerances=tolerances).x


class _Lines:
    """The lines through the samples, along one variable's axis.

    They run nine standard deviations out, where g may have no value. Such parts count as failed, and their chance is
    added up, so that the caller can see whether it matters.
    """

    def __init__(self, run: Run, variable: str) -> None:
        self.run = run
        self.row = run.joint.random.index(variable)
        self.undefined_chance = 0.0  # summed over the samples
        self.undefined_point = np.empty(0)  # an example, once one has been met

    def chance_of_failure(self, u: Array) -> Array:
        """Return the chance of failure along the line through each point."""
        chances = chance_along(self._margins, u, self.row)

        if self.undefined_point.size:
            undefined = chance_along(self._negative_if_undefined, u, self.row)
            self.undefined_chance += undefined.sum()

        return chances

    def _margins(self, u: Array) -> Array:
        g = self.run.margins_or_nan(u)

        undefined = np.isnan(g)
        if undefined.any():
            self.undefined_point = u[:, undefined.argmax()]

        g = np.where(undefined, -np.inf, g)
        return np.clip(g, -1e300, 1e300)  # the search for a root needs finite values

    def _negative_if_undefined(self, u: Array) -> Array:
        g = self.run.margins_or_nan(u)
        return np.where(np.isnan(g), -1.0, 1.0)
