"""The hunt for regions of failure, without derivatives, with which adaptive importance sampling begins."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.simulation.run import Run
from shiprel.reliability.simulation.subset import markov_step

SPREADS = (1.0, 1.5, 2.0, 2.7, 4.0, 7.0)  # by which every standard deviation is multiplied
SNAPSHOTS = 6  # points kept from each chain
FIRST_STEP = 0.4  # of a chain, which then tunes its own
SHARE_TO_MOVE = 0.35  # of a chain's steps, which is what the tuning aims at


def scattered_failures(run: Run, evaluations: int, wanted: int) -> list[Array]:
    """Sample with ever more exaggerated scatter, and return the nearest failures at each spread that has any.

    Only the sign of g counts, so a jump or an odd scaling cannot hide a region. These points are no part of an
    estimate, and one at which g is undefined is passed over.
    """
    samples_at_each = evaluations // len(SPREADS)

    found = []
    for spread in SPREADS:
        failures = _nearest_failures(run, spread, samples_at_each, wanted)
        if failures.size:
            found.append(failures)
    return found


def _nearest_failures(run: Run, spread: float, n: int, wanted: int) -> Array:
    """Draw n points with this standard deviation, and return the failures that are nearest to the origin."""
    G = LimitState(run.problem).value
    failures = np.empty((run.size, 0))

    for size in run.blocks(n):
        u = spread * run.normals(size)
        failed = G(u) <= 0
        failures = np.hstack([failures, u[:, failed]])

        from_origin = np.sum(failures**2, axis=0)
        nearest = np.argsort(from_origin)[:wanted]
        failures = failures[:, nearest]

    return failures


def settle(run: Run, starts: Array, steps: int) -> Array:
    """Let a Markov chain from each failure drift to the likeliest part of its region.

    The result holds snapshots from the last two thirds of the way. Its axes are coordinate, snapshot and chain.
    """
    G = LimitState(run.problem).value
    chains = starts.shape[1]
    snapshot_times = np.linspace(steps // 3, steps - 1, SNAPSHOTS).astype(int)

    u = starts
    g = np.zeros(chains)  # all that matters is that they fail
    step = np.full(chains, FIRST_STEP)

    snapshots = []
    for time in range(steps):
        u, g, moved = markov_step(run, u, g, step, cut=0.0, margin=G)

        step = step * np.exp(0.4 * (moved - SHARE_TO_MOVE))  # longer after a move, and shorter after a refusal
        step = np.clip(step, 1e-3, 1)

        due = np.count_nonzero(snapshot_times == time)  # in a short chain, several can fall together
        snapshots += [u] * int(due)

    return np.stack(snapshots, axis=1)
