"""Sampling all of the variables but one, and integrating over that one exactly (SSC-351 §7.5.2)."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import ndtr

from shiprel.arrays import Array, Seed, count, one_of
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate, Tally, checked_result
from shiprel.reliability.simulation.run import Run

NODES = np.array([-9.0, -4.5, -2.0, 0.0, 2.0, 4.5, 9.0])  # in standard deviations; beyond them lies 1e-19
MIDDLE = 3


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

    The value at which g changes sign is found numerically, at about 13 evaluations for each sample. A range of failure
    that lies wholly between two of 0, ±2, ±4.5 and ±9 standard deviations is missed. See eq. 13.4 in chapter 13.

    Args:
        problem: One problem.
        variable: The variable to integrate over. It must dominate every way of failing. If failure can also come
            from a rare value of another, no sample may have one: the estimate is then low and the interval too narrow.
        n: The number of samples.
        antithetic: Use n/2 mirrored pairs, which the report calls cycles.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> print(f"{conditional_expectation(FRIGATE_YIELD, 'Mw', 4_000, antithetic=True, rng=1).pf:.0e}")
        1e-06
    """
    n, signs = count("n", n, 4), (1, -1) if antithetic else (1,)
    with Run(problem, rng, executor) as run:
        one_of("variable", variable, run.joint.random)
        row, tally = run.joint.random.index(variable), Tally(run, "fraction")
        undefined = _Undefined(run, row)
        run.expect(13 * n)

        for size in run.blocks(n // len(signs)):
            u = run.normals(size)
            tally.add(np.mean([undefined.chance_of_failure(sign * u) for sign in signs], axis=0))

        run.allow_undefined(undefined.example, undefined.total / n, tally.pf)
        return checked_result(
            tally, f"Conditional expectation over {variable}" + (", antithetic" if antithetic else "")
        )


class _Undefined:
    """The lines run nine standard deviations out, where g may have no value. This sums the chance of those parts."""

    def __init__(self, run: Run, row: int) -> None:
        self.run = run
        self.row = row
        self.total = 0.0
        self.example = np.empty(0)

    def chance_of_failure(self, u: Array) -> Array:
        """Return the chance of failure along the line through each point, with the undefined parts as failed."""
        chances = _chance_along(self._margins, u, self.row)
        if self.example.size:
            self.total += _chance_along(self._is_defined, u, self.row).sum()
        return chances

    def _margins(self, u: Array) -> Array:
        g = self.run.margins_or_nan(u)
        if np.isnan(g).any():
            self.example = u[:, np.isnan(g).argmax()]
        return np.clip(np.where(np.isnan(g), -np.inf, g), -1e300, 1e300)

    def _is_defined(self, u: Array) -> Array:
        return np.where(np.isnan(self.run.margins_or_nan(u)), -1.0, 1.0)


def _chance_along(margins: Callable[[Array], Array], u: Array, row: int) -> Array:
    """Return, for each point, the probability of the failed parts of the line through it along one axis."""

    def margin(t: Array, which: Any) -> Array:
        points = u[:, which]
        points[row] = t
        return margins(points)

    failed = np.array([margin(t, np.arange(u.shape[1])) <= 0 for t in NODES])
    gap, which = np.nonzero(failed[:-1] != failed[1:])
    chance = failed[MIDDLE].astype(float)  # then each crossing adds or removes the whole tail beyond it
    if gap.size:
        roots = find_root(
            lambda t, which: np.where((g := margin(t, which)) == 0, -1e-300, g),
            (NODES[gap], NODES[gap + 1]),
            args=(which,),
            tolerances={"xatol": 1e-7, "fatol": 0.0},
        ).x
        fails_outwards = np.where(gap >= MIDDLE, failed[gap + 1, which], failed[gap, which])
        np.add.at(chance, which, np.where(fails_outwards, 1, -1) * ndtr(-np.abs(roots)))
    return chance
