"""The limit state as a function G(u) of independent standard normal variables (chapter 10).

Arrays of points have one row for each coordinate, as in :class:`Joint`. Callers silence NumPy's warnings,
since a search may well visit points at which g is undefined.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.errors import warn
from shiprel.reliability.level2.batch import dot, every, for_each_problem, some
from shiprel.reliability.level2.differences import central_differences, variables_round
from shiprel.reliability.level2.hlrf import Plane, tangent_plane
from shiprel.reliability.level2.noise import NEGLIGIBLE, Roughness, find_roughness
from shiprel.reliability.model.problem import Problem

STEP = 1e-4  # for central differences, in standard deviations


class LimitState:
    """Evaluates G and its gradient, and counts the evaluations of g."""

    def __init__(self, problem: Problem, step: float = STEP) -> None:
        self.problem = problem
        self.model = problem.model
        self.joint = problem.model.joint
        self.size = len(self.joint.random)
        self.step = step
        self.evaluations = 0

    def origin(self) -> Array:
        """Return u = 0, where every variable is at its median."""
        return np.zeros((self.size, *self.joint.shape))

    def value(self, u: Array) -> Array:
        """Return G(u), which is g at the x that stands for u."""
        x = self._variables(u)
        return self._margins(x, check=True).reshape(u.shape[1:])

    def plane(self, u: Array) -> Plane:
        """Return the tangent plane at u.

        This is the step that a search repeats, so it spends no time on checking that the points are not mixed. The
        search must end with a call of :meth:`value` near where it stopped, and start again if that catches it.
        """
        if self.model.gradient:
            G = self.value(u)
            dg_dx = self.model.gradient(self._variables(u)).reshape(u.shape)
            dx_du = self.joint.jacobian(u)
            gradient = np.einsum("i...,ij...->j...", dg_dx, dx_du)  # the chain rule
        else:
            x = variables_round(self.joint, u, self.step)
            G, gradient = central_differences(self._margins(x, check=False), self.step)

        return tangent_plane(u, G, gradient)

    def roughness(self, u: Array, negligible: float = NEGLIGIBLE) -> Roughness | None:
        """Return how rough G is at these points, if it is too rough for differences over the present step."""
        if self.model.gradient:
            return None
        return find_roughness(self.value, u, self.step, negligible)

    def require_defined(self, plane: Plane, place: str) -> None:
        """Refuse a g, or a gradient, that has no value at the point from which a method has to start."""
        defined = np.isfinite(plane.g)
        if not every(defined):
            x = _as_columns(self.joint.from_standard(plane.u[:, None]))
            self.model.g.refuse(x[:, np.argmin(defined)], place)

        if self.model.gradient:
            no_slope = np.isnan(plane.slope)
            if some(no_slope):
                x = self._variables(plane.u)
                self.model.gradient.refuse(x[:, np.argmax(no_slope)], place)

    def compare_gradient(self, plane: Plane) -> None:
        """Warn if the user's gradient disagrees with a finite difference along one oblique line."""
        if not self.model.gradient:
            return

        line = np.sqrt(np.arange(1.0, self.size + 1))
        move = for_each_problem(self.step * line / np.linalg.norm(line), plane.u.ndim - 1)

        behind = self.value(plane.u - move)
        ahead = self.value(plane.u + move)
        fall = (behind - ahead) / 2
        expected_fall = plane.slope * dot(plane.alpha, move)

        allowed = 0.01 * plane.slope * self.step
        if some(np.abs(fall - expected_fall) > allowed):
            warn("gradient disagrees with a finite difference of g. Check its terms and their order.")

    def _variables(self, u: Array) -> Array:
        """Return x with the points as columns, as g takes them."""
        points = u if u.ndim > 1 else u[:, None]
        return _as_columns(self.joint.from_standard_or_nan(points))

    def _margins(self, x: Array, *, check: bool) -> Array:
        """Return g, and count the points. Without ``check``, g is trusted not to mix them."""
        columns = _as_columns(x)
        self.evaluations += columns.shape[1]
        return self.model.margins(columns, check=check).reshape(x.shape[1:])


def _as_columns(x: Array) -> Array:
    return x.reshape(len(x), -1)
