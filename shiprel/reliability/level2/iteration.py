"""Three ways to walk from a starting point to a design point, for many problems in step."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.limit_state import LimitState, Plane, dot
from shiprel.reliability.roots import secant

Method: TypeAlias = Literal["modified-hlrf", "hlrf", "gradient-projection"]

LONGEST_STEP = 4.0  # standard deviations, or the distance from the origin if that is more
PENALTY = 10.0  # the least weight, in the merit function, of being off the limit state
HALVINGS = 14
PATIENCE = 25  # iterations after which a walk that is still far from the limit state has gone the wrong way


class Settings(NamedTuple):
    """The user's choices for a search."""

    method: Method
    tolerance: float
    max_iterations: int


class Walk(NamedTuple):
    """The planes visited, and which problems converged or could go no further. The rest ran out of iterations."""

    path: list[Plane]
    converged: Mask
    stuck: Mask


def walk(surface: LimitState, plane: Plane, settings: Settings, resting: Mask | bool = False) -> Walk:
    """Iterate from a plane. Problems marked ``resting`` stay where they are."""
    path, stuck = [plane], ~(np.isfinite(plane.slope) & (plane.slope > 0)) | resting
    step = last_sideways = plane.u
    while True:
        # The HL-RF step goes to βα, the point of the tangent plane that is nearest the origin. Its two parts
        # go across to the limit state, and sideways along it.
        gap, height = plane.g / plane.slope, dot(plane.alpha, plane.u)
        sideways = height * plane.alpha - plane.u
        converged = gap * gap + dot(sideways, sideways) <= settings.tolerance**2
        if settings.method != "hlrf" and len(path) > PATIENCE:
            stuck = stuck | (np.abs(gap) > 0.5)
        idle = converged | stuck
        if idle.all() or len(path) > settings.max_iterations:
            return Walk(path, converged, stuck & ~converged)

        if settings.method == "hlrf":
            trial = surface.plane(np.where(idle, plane.u, (height + gap) * plane.alpha))
            moved = np.isfinite(trial.beta) & ~idle
        else:
            stretch = 1.0 if len(path) == 1 else _stretch(step, last_sideways, sideways, plane.alpha)
            trial, moved = _line_search(surface, plane, gap * plane.alpha + stretch * sideways, idle, settings)
        stuck = stuck | ~(moved | idle)
        step, last_sideways, plane = trial.u - plane.u, sideways, trial.where(moved, plane)
        path.append(plane)


def _stretch(step: Array, before: Array, after: Array, alpha: Array) -> Array:
    """Return how much to lengthen the sideways move, from how far the last step reduced it.

    On a limit state of curvature κ the plain move is 1 + βκ times too long, so that HL-RF zigzags or crawls.
    """
    along = step - dot(step, alpha) * alpha
    length = dot(along, along)
    ratio = dot(along, before - after) / length
    trusted = length > 0.1 * dot(step, step)  # a step straight across says nothing of the curvature
    return np.where(trusted, 1 / np.maximum(ratio, 0.02), 1.0)


def _line_search(surface: LimitState, plane: Plane, step: Array, idle: Mask, settings: Settings) -> tuple[Plane, Mask]:
    """Halve the step until it lowers the merit ½|u|² + β d + ½ c d², where d is the gap to the limit state."""
    u, gap = plane.u, plane.g / plane.slope
    beta, radius, length = dot(plane.alpha, u) + gap, dot(u, u), dot(step, step)
    penalty = PENALTY + 2 * np.abs(beta * gap) / length  # so that a step mainly across need only narrow the gap
    expected = dot(u, step) - (beta + penalty * gap) * gap  # the slope of the merit along the step
    fraction = np.minimum(1.0, np.sqrt(np.maximum(radius, LONGEST_STEP**2) / length))

    def position() -> Array:
        v = np.where(idle, u, u + fraction * step)
        return _onto_limit_state(surface, v, plane) if settings.method == "gradient-projection" else v

    def better(v: Array, g: Array) -> Mask:
        move, new_gap = v - u, g / plane.slope
        change = dot(move, u + move / 2) + (new_gap - gap) * (beta + penalty / 2 * (new_gap + gap))
        return change <= 0.05 * fraction * expected

    trial = surface.plane(position())
    good = better(trial.u, trial.g) & np.isfinite(trial.slope)
    if not (good | idle).all():
        for _ in range(HALVINGS):
            fraction = np.where(good, fraction, fraction / 2)
            v = position()
            good = better(v, surface.value(v))
            if (good | idle).all():
                break
        trial = surface.plane(v)
    return trial, good & np.isfinite(trial.beta) & ~idle


def _onto_limit_state(surface: LimitState, u: Array, plane: Plane) -> Array:
    """Slide a point along the plane's normal until G = 0. If that fails, it stays."""
    distance = secant(
        lambda t: surface.value(u + t * plane.alpha), surface.value(u), -plane.slope, stride=2.0, tolerance=1e-9
    )
    return np.where(np.isnan(distance), u, u + distance * plane.alpha)
