"""The search for the design point (chapter 10): repeat the HL-RF step until the point stops moving.

Many problems walk in step. One that has converged, or can go no further, is *idle* and waits for the others.
"""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from shiprel.arrays import Array, Mask
from shiprel.reliability.level2.batch import choose, dot, every, no_less_than
from shiprel.reliability.level2.hlrf import Plane, hlrf_step
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.level2.line_search import line_search

Method: TypeAlias = Literal["modified-hlrf", "hlrf", "gradient-projection"]

PATIENCE = 25  # iterations after which a walk that is still far from the limit state has gone the wrong way


class Settings(NamedTuple):
    """The user's choices for a search."""

    method: Method
    tolerance: float
    max_iterations: int

    def no_finer_than(self, tolerance: float) -> Settings:
        """Return the same settings, with the tolerance raised if it is below this one."""
        return Settings(self.method, max(self.tolerance, tolerance), self.max_iterations)


class Walk(NamedTuple):
    """The planes visited, and which problems converged or could go no further. The rest ran out of iterations."""

    path: list[Plane]
    converged: Mask
    stuck: Mask

    @property
    def end(self) -> Plane:
        """The plane at which the walk stopped."""
        return self.path[-1]

    def facing_origin(self, side: Array, tolerance: float) -> Walk:
        """Count a problem as stuck if it ended on the far side of a region, where β has the wrong sign.

        ``side`` is the sign of G at the origin.
        """
        wrong_sign = side * self.end.beta < -tolerance
        behind = self.converged & wrong_sign
        return Walk(self.path, self.converged & ~behind, self.stuck | behind)


def walk(limit_state: LimitState, plane: Plane, settings: Settings, resting: Mask | bool = False) -> Walk:
    """Iterate from a plane. Problems marked ``resting`` stay where they are."""
    plain = settings.method == "hlrf"
    stepper = _PlainHlrf(limit_state) if plain else _ModifiedHlrf(limit_state, settings.method)

    has_slope = np.isfinite(plane.slope) & (plane.slope > 0)
    stuck = ~has_slope | resting
    path = [plane]

    while True:
        # The HL-RF step has two parts at right angles: across to the limit state, and sideways along it.
        gap = plane.gap
        sideways = plane.sideways
        converged = gap * gap + dot(sideways, sideways) <= settings.tolerance**2

        if not plain and len(path) > PATIENCE:
            stuck = stuck | (abs(gap) > 0.5)

        idle = converged | stuck
        if every(idle) or len(path) > settings.max_iterations:
            return Walk(path, converged, stuck & ~converged)

        trial, usable = stepper.step(plane, sideways, idle)
        stuck = stuck | ~(usable | idle)
        plane = trial.where(usable & ~idle, plane)
        path.append(plane)


class _PlainHlrf:
    """Takes the step of eq. 10.8 whole, as in the chapter."""

    def __init__(self, limit_state: LimitState) -> None:
        self.limit_state = limit_state

    def step(self, plane: Plane, sideways: Array, idle: Mask) -> tuple[Plane, Mask]:
        """Return the next plane, and the problems in which it can be used."""
        u_next = choose(idle, plane.u, hlrf_step(plane))
        trial = self.limit_state.plane(u_next)
        return trial, np.isfinite(trial.beta)


class _ModifiedHlrf:
    """Corrects the step of eq. 10.8 for the curvature that the last step met, and shortens it until it does good."""

    def __init__(self, limit_state: LimitState, method: Method) -> None:
        self.limit_state = limit_state
        self.project = method == "gradient-projection"
        self.last: tuple[Array, Array] | None = None  # the last move, and the sideways part before it

    def step(self, plane: Plane, sideways: Array, idle: Mask) -> tuple[Plane, Mask]:
        """Return the next plane, and the problems in which it can be used."""
        stretch = 1.0 if self.last is None else _stretch(*self.last, sideways, plane.alpha)
        step = plane.gap * plane.alpha + stretch * sideways  # with a stretch of 1 this is βα − u

        trial, usable = line_search(self.limit_state, plane, step, idle, project=self.project)
        self.last = (trial.u - plane.u, sideways)
        return trial, usable


def _stretch(move: Array, before: Array, after: Array, alpha: Array) -> Array:
    """Return how much to lengthen the sideways part, from how far the last move reduced it.

    On a limit state of curvature κ the plain sideways part is 1 + βκ times too long, so that HL-RF zigzags or crawls.
    """
    along = move - dot(move, alpha) * alpha
    along_squared = dot(along, along)
    excess = dot(along, before - after) / along_squared  # an estimate of 1 + βκ

    trusted = along_squared > 0.1 * dot(move, move)  # a move straight across says nothing of the curvature
    return choose(trusted, 1 / no_less_than(0.02, excess), 1.0)
