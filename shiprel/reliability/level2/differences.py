"""The gradient of G by central differences.

G is needed at 2n + 1 points: the centre, and then a step back and a step forward along each of the n axes.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cache

import numpy as np
from numpy.typing import NDArray

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.reliability.level2.batch import for_each_problem
from shiprel.reliability.model.joint import Joint


def central_differences(values: Array, step: float) -> tuple[Array, Array]:
    """Return G at the centre and its gradient, from G at the 2n + 1 points."""
    centre = values[0]
    behind = values[1::2]
    ahead = values[2::2]

    # Both signs are reversed so that a variable with no effect gets an α of 0, and not of −0.
    gradient = (behind - ahead) / (-2 * step)
    return centre, gradient


def variables_round(joint: Joint, u: Array, step: float) -> Array:
    """Return x at the 2n + 1 points round u, which run along the second axis. It is NaN where there is no such x."""
    many_problems = u.ndim > 1
    if many_problems and joint.independent:
        with suppress(InputError):  # the general way finds which of the points is at fault
            return _from_three_points(joint, u, step)

    points = u[:, None] + _offsets(len(u), u.ndim - 1, step)
    return joint.from_standard_or_nan(points, check=False)


@cache
def _offsets(size: int, problem_axes: int, step: float) -> Array:
    """Return the moves from the centre to each of the points."""
    centre = np.zeros((size, 1))
    back_and_forward = np.kron(np.eye(size), [-step, step])
    return for_each_problem(np.hstack([centre, back_and_forward]), problem_axes)


def _from_three_points(joint: Joint, u: Array, step: float) -> Array:
    """Return the same x sooner. An independent variable takes only three values among all of the points."""
    three_points = u[:, None] + _offsets(1, u.ndim - 1, step)
    x = joint.from_standard(three_points)

    values = x.reshape(3 * len(x), *u.shape[1:])
    return values.take(_which_value(joint.names, joint.random), axis=0)


@cache
def _which_value(names: tuple[str, ...], random: tuple[str, ...]) -> NDArray[np.intp]:
    """Return, for each variable and each point, its place in a list of three values for every variable."""
    which = np.zeros((len(names), 2 * len(random) + 1), dtype=np.intp)
    for axis, name in enumerate(random):
        row = names.index(name)
        which[row, 2 * axis + 1] = 1  # a step back
        which[row, 2 * axis + 2] = 2  # a step forward

    first_places = 3 * np.arange(len(names))
    return first_places[:, None] + which
