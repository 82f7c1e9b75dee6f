"""Looking round for parts of the limit state that an iteration cannot see from where it stands.

``side`` is the sign of G at the origin. A point at which G has the other sign is beyond the limit state, so the
design point can be no further from the origin than that point is.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.limit_state import LimitState, Plane, dot

RADII = (0.5, 1.0, 2.0, 3.0, 4.5, 6.5, 9.0, 14.0)
FEW_LINES, MANY_LINES = 2, 24  # oblique lines to try: as a routine check, and once there is cause for doubt


@cache
def directions(size: int, oblique: int) -> Array:
    """Return unit vectors as columns: both ways along each axis, and along some evenly spread oblique lines."""
    golden = 2.0
    for _ in range(60):
        golden = (1 + golden) ** (1 / (size + 1))
    # Multiples of irrational numbers fill a cube evenly, and share no symmetry with a limit state.
    spread = (np.outer(golden ** -np.arange(1, size + 1), np.arange(1, oblique + 1)) + 0.5) % 1 - 0.5
    lines = np.hstack([np.eye(size), spread / np.linalg.norm(spread, axis=0)])
    return np.hstack([lines, -lines])


def nearer_point(surface: LimitState, plane: Plane, side: Array, tolerance: float, oblique: int) -> tuple[Mask, Array]:
    """Try points as far from the origin as a design point, beside it and all round.

    Return which problems have one beyond the limit state, and the point that is furthest beyond.
    """
    around = _as_points(directions(surface.size, oblique), plane.u)
    radius, here = np.sqrt(dot(plane.u, plane.u)), plane.u[:, None]
    beside = here + 0.3 * around
    points = np.concatenate([beside * (radius / np.sqrt(dot(beside, beside))), around * radius], axis=1)
    depth = np.fmax(-side * surface.value(points) / plane.slope, 0)
    found = depth.max(axis=0) > 10 * tolerance
    return found, _pick(points, depth) if found.any() else plane.u


def fresh_start(surface: LimitState, plane: Plane, side: Array) -> Array:
    """Return the nearest of many points that is beyond the limit state or, failing that, the one most nearly so."""
    around = _as_points(directions(surface.size, MANY_LINES), plane.u) + np.zeros_like(plane.u[:, None])
    points = np.concatenate([plane.u[:, None] * t for t in (0.9, 0.99, 0.999)] + [around * r for r in RADII], axis=1)
    margin = side * surface.value(points)
    crossed = np.where(margin <= 0, -dot(points, points), -np.inf)
    closest = np.where(np.isnan(margin), -np.inf, -margin)
    return _pick(points, np.where((margin <= 0).any(axis=0), crossed, closest))


def crossing(surface: LimitState, beyond: Array, side: Array) -> Array:
    """Return a point near the limit state on the way from the origin to a point beyond it."""
    near, far = np.zeros(beyond.shape[1:]), np.ones(beyond.shape[1:])
    for _ in range(8):
        middle = (near + far) / 2
        crossed = side * surface.value(middle * beyond) <= 0
        near, far = np.where(crossed, near, middle), np.where(crossed, middle, far)
    return np.where(near > 0, near, far) * beyond


def _as_points(columns: Array, like: Array) -> Array:
    return columns.reshape(*columns.shape, *[1] * (like.ndim - 1))


def _pick(points: Array, score: Array) -> Array:
    return np.take_along_axis(points, score.argmax(axis=0)[None, None], axis=1)[:, 0]
