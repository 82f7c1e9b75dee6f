"""Finding out that g is rounded or noisy, so that a short finite difference does not measure its slope.

A result read from another program's printout is a staircase: a short step sees a level tread, or else a cliff. So the
slope is measured again with ever longer steps. For a smooth g it drifts away from its first value faster and faster.
For a rough g it jumps to another value and *settles* there. A corner nearby does that too, but only on one side.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask, length, positions
from shiprel.errors import warn
from shiprel.reliability.level2.batch import for_each_problem

GROWTH = 3.1  # from each step to the next; a whole number could keep in time with the rounding
LONGEST_STEP = 1.0  # standard deviations
NEGLIGIBLE = 1e-3  # an error in one slope, as a fraction of the whole gradient


class Roughness(NamedTuple):
    """Which points have a rough g, and the size of the worst ripple, in standard deviations."""

    where: Mask
    ripple: float

    @property
    def step(self) -> float:
        """A step for central differences. The ripple's error goes as 1/step and the curvature's as step²."""
        return float(np.clip(2 * self.ripple ** (1 / 3), 1e-3, 0.5))

    @property
    def tolerance(self) -> float:
        """The shortest move whose gain in distance from the origin is not lost in the ripple."""
        return float(np.clip(3 * np.sqrt(self.ripple), 1e-4, 0.3))

    def tell(self) -> None:
        """Warn that the longer step has been used."""
        warn(
            f"g is rounded, noisy or stepped{positions(self.where)}, by about {self.ripple:.1g} standard deviations. "
            f"Its slopes were taken over {self.step:.2g} standard deviations, so the result is approximate. "
            "Give g more digits, or check the result with failure_probability."
        )


def find_roughness(
    g: Callable[[Array], Array], u: Array, step: float, negligible: float = NEGLIGIBLE
) -> Roughness | None:
    """Examine g along each axis through the point u, and return None if differences over ``step`` are sound.

    As everywhere, u has a row for each coordinate, and any further axes hold more points. An error in a slope
    of less than ``negligible`` times the gradient is passed over.
    """
    count = np.log(LONGEST_STEP / step) // np.log(GROWTH) + 1
    steps = step * GROWTH ** np.arange(count)
    if len(steps) < 3:  # the step is about as long as it can be
        return None

    offsets = np.concatenate([-steps[::-1], [0], steps])
    changes = _changes_along_axes(g, u, offsets)

    # These are the slopes on each side of the point, from the shortest step to the longest.
    centre = len(steps)
    lengths = for_each_problem(steps, u.ndim)
    forward = changes[centre + 1 :] / lengths
    backward = -changes[centre - 1 :: -1] / lengths

    gradient = _long_gradient(forward, backward)
    settled = _rough_at_each_step(forward, backward, least=negligible * gradient)
    rough = settled.any(axis=0)
    if not rough.any():
        return None

    # The ripple is measured no further out than it takes to see it, so that little of g's true bend is mixed in.
    seen_by = settled.argmax(axis=0).max()
    reach = steps[min(seen_by + 3, len(steps) - 1)]
    near = np.abs(offsets) <= reach

    profiles = (changes / gradient)[near]  # in standard deviations
    ripple = _ripple(offsets[near] / reach, profiles[:, rough])
    return Roughness(np.asarray(rough.any(axis=0)), ripple)


def _changes_along_axes(g: Callable[[Array], Array], u: Array, offsets: Array) -> Array:
    """Return the change in g from its value at u, by offset and by axis. The middle offset is zero."""
    moves = np.multiply.outer(np.eye(len(u)), offsets).swapaxes(1, 2)  # by coordinate, offset and axis
    points = u[:, None, None] + for_each_problem(moves, u.ndim - 1)

    values = g(points)
    return values - values[len(offsets) // 2]


def _long_gradient(forward: Array, backward: Array) -> Array:
    """Return the size of the gradient over the second longest step or, if that shows none, over the longest."""
    slopes = np.nan_to_num(forward[-2] + backward[-2]) / 2
    gradient = length(slopes)

    steepest = np.abs(forward[-1] + backward[-1]).max(axis=0) / 2
    return np.where(gradient > 0, gradient, steepest)


def _rough_at_each_step(forward: Array, backward: Array, least: Array) -> Mask:
    """Tell, for each step from the third, if it shows an error of more than ``least`` in the shortest steps' slope."""
    rough = _settles_elsewhere(forward, backward, least)

    # The first step may span a whole number of stairs, and so be right by chance. Then the second is not.
    rough[1:] |= _settles_elsewhere(forward[1:], backward[1:], least)
    rough[-1] |= _is_a_wide_tread(forward, backward, least)
    return rough


def _settles_elsewhere(forward: Array, backward: Array, least: Array) -> Mask:
    """Tell, for each step from the third, if it and the one before agree on a slope that is not the first."""
    central = (forward + backward) / 2
    departure = central[2:] - central[0]
    drift = central[2:] - central[1:-1]

    matters = np.abs(departure) > least
    settled = np.abs(drift) < 0.25 * np.abs(departure)
    ahead = (forward[2:] - central[0]) / departure > 0.4
    behind = (backward[2:] - central[0]) / departure > 0.4

    return matters & settled & ahead & behind


def _is_a_wide_tread(forward: Array, backward: Array, least: Array) -> Mask:
    """Tell where g is exactly level near the point, with a step up on one side and down on the other."""
    middle = len(forward) // 2
    level = (forward[middle] == 0) & (backward[middle] == 0)
    stairs = np.sign(forward[-1]) * np.sign(backward[-1]) > 0
    matters = np.abs(forward[-1]) > least
    return level & stairs & matters


def _ripple(offsets: Array, profiles: Array) -> float:
    """Return the greatest distance of any column of values from the cubic that fits it best."""
    worst = 0.0
    for profile in profiles.T:
        defined = np.isfinite(profile)
        values = profile[defined]

        powers = np.vander(offsets[defined], 4)
        coefficients = np.linalg.lstsq(powers, values)[0]
        distances = np.abs(values - powers @ coefficients)
        worst = max(worst, distances.max(initial=0))

    return float(worst)
