"""A safeguard on the HL-RF step: halve it until it does some good. Taken whole, it may overshoot and never settle."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.batch import choose, dot, every, no_less_than, no_more_than
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.roots import secant

LONGEST_STEP = 4.0  # standard deviations, or the distance from the origin if that is more
PENALTY = 10.0  # the least weight, in the merit function, of being off the limit state
ENOUGH = 0.05  # the share of the expected fall in merit that a step must bring
HALVINGS = 14


def line_search(limit_state: LimitState, plane: Plane, step: Array, idle: Mask, *, project: bool) -> tuple[Plane, Mask]:
    """Return the plane at the end of as much of the step as lowers the merit, and the problems in which any did.

    With ``project``, each trial point is first brought back to the limit state.
    """
    step_squared = dot(step, step)
    merit = _Merit(plane, step, step_squared)

    longest_squared = no_less_than(LONGEST_STEP**2, dot(plane.u, plane.u))
    fraction = no_more_than(1.0, np.sqrt(longest_squared / step_squared))

    def position(fraction: Array) -> Array:
        v = choose(idle, plane.u, plane.u + fraction * step)
        return _onto_limit_state(limit_state, v, plane) if project else v

    # The first trial is usually good, so its gradient is found at once.
    trial = limit_state.plane(position(fraction))
    good = merit.falls_enough(trial.u, trial.g, fraction) & np.isfinite(trial.slope)

    if not every(good | idle):
        for _ in range(HALVINGS):
            fraction = choose(good, fraction, fraction / 2)
            v = position(fraction)
            good = merit.falls_enough(v, limit_state.value(v), fraction)
            if every(good | idle):
                break
        trial = limit_state.plane(v)

    return trial, good & np.isfinite(trial.beta)


class _Merit:
    """The merit ½|u|² + βd + ½cd² of a point, where d is its gap to the limit state and c is a penalty.

    It is least at the design point, which is both near the origin and on the limit state.
    """

    def __init__(self, plane: Plane, step: Array, step_squared: Array) -> None:
        beta = plane.beta
        gap = plane.gap
        penalty = PENALTY + 2 * abs(beta * gap) / step_squared  # so that a step mainly across need only narrow the gap

        self.plane = plane
        self.gap = gap
        self.penalty = penalty
        self.slope_along_step = dot(plane.u, step) - (beta + penalty * gap) * gap

    def falls_enough(self, v: Array, G: Array, fraction: Array) -> Mask:
        """Tell where the point v, with the margin G, is enough of a gain for this fraction of the step."""
        plane = self.plane
        move = v - plane.u
        distance_change = dot(move, plane.u + move / 2)  # in ½|u|²

        new_gap = G / plane.slope
        mean_weight = plane.beta + self.penalty / 2 * (new_gap + self.gap)
        gap_change = (new_gap - self.gap) * mean_weight  # in βd + ½cd²

        return distance_change + gap_change <= ENOUGH * fraction * self.slope_along_step


def _onto_limit_state(limit_state: LimitState, u: Array, plane: Plane) -> Array:
    """Slide a point along the plane's normal until G = 0. If that fails, it stays."""

    def margin(distance: Array) -> Array:
        return limit_state.value(u + distance * plane.alpha)

    distance = secant(margin, limit_state.value(u), -plane.slope, stride=2.0, tolerance=1e-9)
    return np.where(np.isnan(distance), u, u + distance * plane.alpha)
