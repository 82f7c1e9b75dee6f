"""Subset simulation: reaching a rare event by several steps, each of which is not rare.

The numbered steps are those of "Procedure: subset simulation" in chapter 13.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask, Seed, count
from shiprel.errors import warn
from shiprel.reliability.model.problem import Problem
from shiprel.reliability.simulation.estimate import Estimate
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.tally import Tally

TITLE = "Subset simulation"
CHAIN = 10  # samples grown from each that is kept, so each level keeps a tenth
MOST_LEVELS = 40
FIRST_STEP = 0.6  # the chapter's; it is then tuned as the chains go
SHARE_TO_MOVE = 0.44  # of the chains at each step, which is what the tuning aims at


class Level(NamedTuple):
    """Samples of the region that has this probability, and their margins."""

    u: Array
    g: Array
    probability: float

    @property
    def pf(self) -> float:
        """The estimate from this level, which is its probability times the fraction that fail (step 4)."""
        fraction_failed = float(np.mean(self.g <= 0))
        return self.probability * fraction_failed


def subset_simulation(
    problem: Problem, n: int = 2_000, *, runs: int = 10, rng: Seed = None, executor: Executor | None = None
) -> Estimate:
    """Multiply the conditional probabilities of ever smaller regions g ≤ b, each about a tenth of the last.

    This is the procedure of subset simulation in chapter 13. Each region is filled by Markov chains that start from
    the worst tenth of the samples before. It needs no derivatives and does not mind many variables, but it follows g
    downhill, so it can miss a region that g gives no warning of.

    Args:
        problem: The limit state and its variables, with no array parameters.
        n: The number of samples at each level. Memory grows with this, and not with ``runs``.
        runs: The number of independent runs to average. Samples within a run are dependent, so the COV comes from
            the scatter of the runs.
        rng: A seed or a NumPy Generator. The same seed gives the same result.
        executor: An executor on which to evaluate a costly g, as in :func:`monte_carlo`.

    Returns:
        The :class:`Estimate` of the failure probability, with its COV and its 95% interval.

    Examples:
        >>> from shiprel.cases import FRIGATE_YIELD
        >>> low, high = subset_simulation(FRIGATE_YIELD, rng=1).interval
        >>> low < 9.856e-7 < high
        True
    """
    n = count("n", n, 10 * CHAIN)
    runs = count("runs", runs, 2)

    with Run(problem, rng, executor) as run:
        tally = Tally(run, "weight")
        lost = 0

        for done in range(1, runs + 1):
            pf = last_level(run, n).pf
            tally.add(np.array([pf]))  # a whole run is one score
            if pf == 0:
                lost += 1

            run.expect((runs - done) * run.evaluations / done)

        if lost:
            warn(
                f"{lost} of {runs} runs reached no failure; g may be flat, or never negative. Try failure_probability."
            )
        return tally.result(TITLE)


def last_level(run: Run, n: int, most: float = np.inf) -> Level:
    """Make one run of at most ``most`` evaluations, and return where it ended."""
    for depth, level in enumerate(levels(run, n), 1):
        cost_with_another = (depth + 1) * n
        if cost_with_another > most:
            return level
    return level


def levels(run: Run, n: int) -> Iterator[Level]:
    """Yield the levels of one run, until a tenth of the samples fail or there is no way further down."""
    tenth = n // CHAIN
    step = FIRST_STEP

    # Step 1: draw the samples.
    u = run.normals(n)
    g = run.margins_at(u)
    probability = 1.0

    for _ in range(MOST_LEVELS):
        yield Level(u, g, probability)

        first_left_out = np.partition(g, tenth)[tenth]  # the lowest margin outside the worst tenth
        is_flat = g.min() == g.max()
        if first_left_out <= 0 or is_flat:
            return

        # Step 2: keep the tenth with the lowest margins.
        cut = _cut(g, first_left_out, tenth)
        kept = np.flatnonzero(g <= cut)
        probability = probability * len(kept) / len(g)

        # Step 3: let them wander. If margins are tied, some are dropped or repeated to make just a tenth.
        starts = np.resize(run.rng.permutation(kept), tenth)
        u, g, step = _wander(run, u[:, starts], g[starts], cut, step)


def markov_step(
    run: Run, u: Array, g: Array, step: Array | float, cut: float, margin: Callable[[Array], Array]
) -> tuple[Array, Array, Mask]:
    """Move each point a little, unless that takes its margin above the cut. Return u, g and which points moved.

    As in eq. 11.1, the trial point is near u and is itself standard normal. A step of 0.6 gives the chapter's
    0.8 u + 0.6 × a fresh number.
    """
    fresh = run.normals(u.shape[1])
    trial = np.sqrt(1 - step**2) * u + step * fresh
    trial_g = margin(trial)

    allowed = trial_g <= cut
    u = np.where(allowed, trial, u)
    g = np.where(allowed, trial_g, g)
    return u, g, allowed


def _cut(g: Array, first_left_out: float, tenth: int) -> float:
    """Return the highest margin to keep.

    It is just below the first sample that is left out, which avoids a bias of 1/tenth at each level. But if that
    sample is on a terrace of g with few below it, the terrace is kept too, unless it is the highest.
    """
    below = np.count_nonzero(g < first_left_out)
    on_a_terrace = 2 * below < tenth

    if on_a_terrace and first_left_out < g.max():
        return first_left_out
    return np.nextafter(first_left_out, -np.inf)


def _wander(run: Run, u: Array, g: Array, cut: float, step: float) -> tuple[Array, Array, float]:
    """Grow a Markov chain from each point. Return all of their points and margins, and the step as it was tuned."""
    points = [u]
    margins = [g]

    for _ in range(CHAIN - 1):
        u, g, moved = markov_step(run, u, g, step, cut, run.margins_at)
        points.append(u)
        margins.append(g)

        step *= np.exp(moved.mean() - SHARE_TO_MOVE)  # longer if many moved, and shorter if few did
        step = min(1.0, step)

    return np.hstack(points), np.hstack(margins), step
