"""Looking round for parts of the limit state that an iteration cannot see from where it stands.

``side`` is the sign of G at the origin. A point at which G has the other sign is beyond the limit state, so the
design point can be no further from the origin than that point is.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.batch import dot, for_each_problem, some
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.limit_state import LimitState

RADII = (0.5, 1.0, 2.0, 3.0, 4.5, 6.5, 9.0, 14.0)  # standard deviations
FEW_LINES = 2  # oblique lines to try as a routine check
MANY_LINES = 24  # and once there is cause for doubt


@cache
def directions(size: int, oblique: int) -> Array:
    """Return unit vectors as columns: both ways along each axis, and along some evenly spread oblique lines."""
    golden = 2.0  # it settles on the golden ratio's counterpart in this many dimensions
    for _ in range(60):
        golden = (1 + golden) ** (1 / (size + 1))

    # Multiples of irrational numbers fill a cube evenly, and share no symmetry with a limit state.
    irrationals = golden ** -np.arange(1, size + 1)
    multiples = np.outer(irrationals, np.arange(1, oblique + 1))
    in_cube = (multiples + 0.5) % 1 - 0.5

    oblique_lines = in_cube / np.linalg.norm(in_cube, axis=0)
    lines = np.hstack([np.eye(size), oblique_lines])
    return np.hstack([lines, -lines])


def nearer_point(
    limit_state: LimitState, plane: Plane, side: Array, tolerance: float, oblique: int
) -> tuple[Mask, Array]:
    """Try points as far from the origin as a design point, beside it and all round.

    Return which problems have one beyond the limit state, and the point that is furthest beyond.
    """
    points = _on_the_sphere(plane.u, oblique)
    depth = np.fmax(-side * limit_state.value(points) / plane.slope, 0)

    found = depth.max(axis=0) > 10 * tolerance
    deepest = _best(points, depth) if some(found) else plane.u
    return found, deepest


def _on_the_sphere(u: Array, oblique: int) -> Array:
    """Return points of the sphere through u: first those beside u, and then those all round."""
    around = for_each_problem(directions(len(u), oblique), u.ndim - 1)
    radius = np.sqrt(dot(u, u))

    # A sweep has many points, so both halves are written straight into one array.
    count = around.shape[1]
    points = np.empty((len(u), 2 * count, *u.shape[1:]))

    beside = np.add(u[:, None], 0.3 * around, out=points[:, :count])
    beside *= radius / np.sqrt(dot(beside, beside))
    np.multiply(around, radius, out=points[:, count:])
    return points


def fresh_start(limit_state: LimitState, plane: Plane, side: Array) -> Array:
    """Return the nearest of many points that is beyond the limit state or, failing that, the one most nearly so."""
    here = plane.u[:, None]
    around = for_each_problem(directions(limit_state.size, MANY_LINES), plane.u.ndim - 1) + np.zeros_like(here)

    just_short = [here * fraction for fraction in (0.9, 0.99, 0.999)]
    spheres = [around * radius for radius in RADII]
    points = np.concatenate(just_short + spheres, axis=1)

    margin = side * limit_state.value(points)
    beyond = margin <= 0
    near_the_origin = np.where(beyond, -dot(points, points), -np.inf)
    nearly_beyond = np.where(np.isnan(margin), -np.inf, -margin)

    score = np.where(beyond.any(axis=0), near_the_origin, nearly_beyond)
    return _best(points, score)


def crossing(limit_state: LimitState, beyond: Array, side: Array) -> Array:
    """Return a point near the limit state on the way from the origin to a point beyond it, by bisection."""
    near = np.zeros(beyond.shape[1:])  # as fractions of the way
    far = np.ones(beyond.shape[1:])

    for _ in range(8):
        middle = (near + far) / 2
        crossed = side * limit_state.value(middle * beyond) <= 0
        near = np.where(crossed, near, middle)
        far = np.where(crossed, middle, far)

    return np.where(near > 0, near, far) * beyond


def _best(points: Array, score: Array) -> Array:
    """Return, for each problem, the point with the highest score."""
    winner = score.argmax(axis=0)
    return np.take_along_axis(points, winner[None, None], axis=1)[:, 0]
