"""The limit state as a function G(u) of independent standard normal variables.

Arrays of points have one row for each coordinate, as in :class:`Joint`. Callers silence NumPy's warnings,
since a search may well visit points at which g is undefined.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from shiprel.arrays import Array, Mask, length
from shiprel.errors import warn
from shiprel.reliability.level2.noise import NEGLIGIBLE, Roughness, find_roughness
from shiprel.reliability.model.problem import Problem

STEP = 1e-4  # for central differences, in standard deviations


def dot(a: Array, b: Array) -> Array:
    """Return the scalar products of two arrays of points."""
    return a @ b if a.ndim == b.ndim == 1 else np.einsum("i...,i...->...", a, b)


class Plane(NamedTuple):
    """The tangent plane at the point u: G(v) ≈ g − slope × α · (v − u)."""

    u: Array
    g: Array
    alpha: Array
    slope: Array

    @property
    def beta(self) -> Array:
        """The distance from the origin to where this plane puts the limit state."""
        return dot(self.alpha, self.u) + self.g / self.slope

    def where(self, keep: Mask, other: Plane) -> Plane:
        """Take this plane in the problems marked ``keep``, and the other in the rest."""
        return self if keep.all() else Plane(*(np.where(keep, a, b) for a, b in zip(self, other, strict=True)))


class LimitState:
    """Evaluates G and its gradient, and counts the evaluations of g."""

    def __init__(self, problem: Problem, step: float = STEP) -> None:
        self.problem, self.joint, self.step, self.evaluations = problem, problem.model.joint, step, 0
        self.size = len(self.joint.random)

    def origin(self) -> Array:
        """Return u = 0, where every variable is at its median."""
        return np.zeros((self.size, *self.joint.shape))

    def value(self, u: Array, *, check: bool = True) -> Array:
        """Return G. Without ``check``, the user's functions are trusted not to mix the points."""
        x = self._variables(u, check=check)
        self.evaluations += x.shape[1]
        return self.problem.model.margins(x, check=check).reshape(u.shape[1:])

    def plane(self, u: Array) -> Plane:
        """Return the tangent plane.

        This is the step that a search repeats, so it spends no time on checking that the points are not mixed. The
        search must end with a call of :meth:`value` near where it stopped, and start again if that catches it.
        """
        if self.problem.model.gradient:
            g = self.value(u)
            in_x = self.problem.model.gradient(self._variables(u)).reshape(u.shape)
            descent = -np.einsum("i...,ij...->j...", in_x, self.joint.jacobian(u))
        else:
            values = self.value(u[:, None] + _stencil(self.size, u.ndim, self.step), check=False)
            g, behind, ahead = values[0], values[1::2], values[2::2]
            descent = (behind - ahead) / (2 * self.step)

        slope = length(descent)
        return Plane(u, g, descent / slope, slope)

    def roughness(self, u: Array, negligible: float = NEGLIGIBLE) -> Roughness | None:
        """Return how rough G is at these points, if it is too rough for this surface's differences."""
        return None if self.problem.model.gradient else find_roughness(self.value, u, self.step, negligible)

    def require_defined(self, plane: Plane, place: str) -> None:
        """Refuse a g, or a gradient, that has no value at the point from which a method has to start."""
        if not np.isfinite(plane.g).all():
            x = self.joint.from_standard(plane.u[:, None]).reshape(len(self.joint.names), -1)
            self.problem.model.g.refuse(x[:, np.argmin(np.isfinite(plane.g))], place)

        if self.problem.model.gradient and np.isnan(plane.slope).any():
            x = self._variables(plane.u)[:, np.argmax(np.isnan(plane.slope))]
            self.problem.model.gradient.refuse(x, place)

    def compare_gradient(self, plane: Plane) -> None:
        """Warn if the user's gradient disagrees with a finite difference along one oblique line."""
        if self.problem.model.gradient:
            line = np.sqrt(np.arange(1.0, self.size + 1)).reshape(-1, *[1] * (plane.u.ndim - 1))
            move = self.step * line / np.linalg.norm(line)
            found = (self.value(plane.u - move) - self.value(plane.u + move)) / 2
            if (np.abs(found - plane.slope * dot(plane.alpha, move)) > 0.01 * plane.slope * self.step).any():
                warn("gradient disagrees with a finite difference of g. Check its terms and their order.")

    def _variables(self, u: Array, *, check: bool = True) -> Array:
        """Return x with the points in one row, as g takes them."""
        x = self.joint.from_standard_or_nan(u if u.ndim > 1 else u[:, None], check=check)
        return x.reshape(len(x), -1)


@cache
def _stencil(size: int, ndim: int, step: float) -> Array:
    """Return the offsets of the centre, and then of a step back and a step forward along each axis."""
    offsets = np.hstack([np.zeros((size, 1)), np.kron(np.eye(size), [-step, step])])
    return offsets.reshape(size, -1, *[1] * (ndim - 1))
