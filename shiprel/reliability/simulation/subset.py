"""Reaching a rare event through a chain of commoner ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Seed, count
from shiprel.errors import warn
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate, Tally
from shiprel.reliability.simulation.run import Run

TITLE = "Subset simulation"
CHAIN = 10  # samples grown from each seed, so each level keeps a tenth
MOST_LEVELS = 40


class Level(NamedTuple):
    """Samples of the region that has this probability, and their margins."""

    u: Array
    g: Array
    probability: float

    @property
    def pf(self) -> float:
        """The estimate of the failure probability from this level."""
        return self.probability * float(np.mean(self.g <= 0))


def subset_simulation(
    problem: Problem, n: int = 2_000, *, runs: int = 10, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Multiply the conditional probabilities of ever smaller regions g ≤ b, each about a tenth of the last.

    Each region is filled by Markov chains that start from the worst tenth of the samples before. It needs no
    derivatives and does not mind many variables, but it follows g downhill, so it can miss a region that g gives no
    warning of. Samples within a run are dependent, so the COV comes from the scatter of independent runs.

    See chapter 13.

    Args:
        problem: One problem.
        n: The number of samples at each level. Memory grows with this, and not with ``runs``.
        runs: The number of independent runs to average.
        rng: As in :func:`monte_carlo`.
        executor: As in :func:`monte_carlo`.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> low, high = subset_simulation(FRIGATE_YIELD, rng=1).interval
        >>> low < 9.856e-7 < high
        True
    """
    n, runs = count("n", n, 10 * CHAIN), count("runs", runs, 2)
    with Run(problem, rng, executor) as run:
        tally, lost = Tally(run, "weight"), 0
        for done in range(1, runs + 1):
            pf = last_level(run, n).pf
            tally.add(np.array([pf]))
            run.expect((runs - done) * run.evaluations / done)
            lost += pf == 0
        if lost:
            warn(
                f"{lost} of {runs} runs reached no failure; g may be flat, or never negative. Try failure_probability."
            )
        return tally.result(TITLE)


def last_level(run: Run, n: int, most: float = np.inf) -> Level:
    """Make one run of at most ``most`` evaluations, and return where it ended."""
    for depth, level in enumerate(levels(run, n), 1):
        if (depth + 1) * n > most:
            return level
    return level


def levels(run: Run, n: int) -> Iterator[Level]:
    """Yield the levels of one run, until a tenth of the samples fail or there is no way further down."""
    u, seeds, step = run.normals(n), n // CHAIN, 0.6
    level = Level(u, run.margins_at(u), 1.0)
    for _ in range(MOST_LEVELS):
        yield level
        cut = np.partition(level.g, seeds)[seeds]
        if cut <= 0 or level.g.min() == level.g.max():
            return
        # Keep what is strictly below the first sample that is left out, which avoids a bias of 1/seeds at each level.
        # If that sample is on a step of g with few below it, keep the step too, unless it is the highest.
        on_a_step = 2 * np.count_nonzero(level.g < cut) < seeds and cut < level.g.max()
        bound = cut if on_a_step else np.nextafter(cut, -np.inf)
        inside = run.rng.permutation(np.flatnonzero(level.g <= bound))
        chosen = np.resize(inside, seeds)
        states = [(level.u[:, chosen], level.g[chosen])]
        for _ in range(CHAIN - 1):
            u, g, moved = markov_step(run, *states[-1], step, bound, run.margins_at)
            step = min(1.0, step * np.exp(moved.mean() - 0.44))
            states.append((u, g))
        points, margins = (np.concatenate(parts, axis=-1) for parts in zip(*states, strict=True))
        level = Level(points, margins, level.probability * len(inside) / len(level.g))


def markov_step(
    run: Run, u: Array, g: Array, step: Array | float, bound: float, margin: Callable[[Array], Array]
) -> tuple[Array, Array, Array]:
    """Move each chain in a way that leaves the standard normal density as it is, unless that leaves g ≤ bound."""
    trial = np.sqrt(1 - step**2) * u + step * run.normals(u.shape[1])
    found = margin(trial)
    moved = found <= bound
    return np.where(moved, trial, u), np.where(moved, found, g), moved.astype(float)
