"""A safeguard on FORM: walk again from somewhere else, if a walk gets stuck or has missed a nearer point.

``side`` is the sign of G at the origin.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.batch import every, some
from shiprel.reliability.level2.iteration import Settings, Walk, walk
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.level2.ray_search import FEW_LINES, MANY_LINES, crossing, fresh_start, nearer_point

RESTARTS = 4


class Search(NamedTuple):
    """The best walk, whether it took more than one start, and where a nearer failure is known all the same."""

    walk: Walk
    restarted: bool
    doubtful: Mask

    def is_suspect(self) -> bool:
        """Tell whether a rough g could be at work. Noise stops a walk from settling, and rounding hides a slope."""
        unsettled = some(self.doubtful) or not every(self.walk.converged)
        return unsettled or not self.walk.end.alpha.all()


def with_restarts(limit_state: LimitState, first: Walk, side: Array, settings: Settings, *, look_round: bool) -> Search:
    """Improve on a first walk. Without ``look_round``, only a problem that is stuck starts again."""
    best = first
    hopeful: Any = np.True_  # a problem is given up once a restart fails to help it
    nearer: Any = np.False_

    for restarts in range(RESTARTS + 1):
        target = best.end.u
        if look_round:
            lines = MANY_LINES if restarts else FEW_LINES
            nearer, target = nearer_point(limit_state, best.end, side, settings.tolerance, lines)
            nearer = nearer & best.converged

        retry = (best.stuck | nearer) & hopeful
        if restarts == RESTARTS or not some(retry):
            break

        again = _walk_again(limit_state, best, retry, target, side, settings)
        closer = np.abs(again.end.beta) < np.abs(best.end.beta) - settings.tolerance
        hopeful = retry & again.converged & (best.stuck | closer)
        if some(hopeful):
            best = _joined(best, again, hopeful)

    return Search(best, restarted=best is not first, doubtful=nearer)


def _walk_again(
    limit_state: LimitState, best: Walk, retry: Mask, target: Array, side: Array, settings: Settings
) -> Walk:
    """Walk from where the line to the target crosses the limit state. A problem that is stuck needs a new target."""
    if some(best.stuck & retry):
        target = np.where(best.stuck, fresh_start(limit_state, best.end, side), target)

    start = np.where(retry, crossing(limit_state, target, side), best.end.u)
    again = walk(limit_state, limit_state.plane(start), settings, resting=~retry)
    return again.facing_origin(side, settings.tolerance)


def _joined(best: Walk, again: Walk, improved: Mask) -> Walk:
    """Add the new walk to the old one, in the problems that it improved. The others stand still."""
    onward = [plane.where(improved, best.end) for plane in again.path]
    return Walk(best.path + onward, best.converged | improved, best.stuck & ~improved)
