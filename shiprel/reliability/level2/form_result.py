"""What FORM returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import Mask, Real, frozen, length
from shiprel.errors import ConvergenceError, InputError
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.limit_state import LimitState, Plane
from shiprel.reliability.model.problem import Problem, by_name
from shiprel.reliability.results import Column, Result


class Trail(NamedTuple):
    """The tangent planes that FORM visited, ending at the design point, and the step of its finite differences."""

    path: list[Plane]
    step: float


@dataclass(frozen=True, eq=False)
class Iteration:
    """One point on the way to the design point.

    Attributes:
        point: The variables.
        standard_point: The same point in standard normal space.
        g: The margin there.
        beta: The safety index that the tangent plane there gives.
        alpha: That plane's unit normal.
        equivalent_normals: For each random variable, the normal distribution that has the same density and the same
            tail probability at this point (Rackwitz and Fiessler; SSC-351 eqs. 5.30 and 5.31).
    """

    point: Mapping[str, Real]
    standard_point: Mapping[str, Real]
    g: Real
    beta: Real
    alpha: Mapping[str, Real]
    equivalent_normals: Mapping[str, Normal]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FormResult(Result):
    """A :class:`Result` with its design point.

    Attributes:
        design_point: The value of every variable at the design point, constants included.
        standard_point: The design point in standard normal space, u* = βα.
        alpha: The unit normal of the limit state there. It is positive for a load and negative for a strength, which
            is the opposite of the sign in chapter 5 of the report.
        converged: Whether each problem converged.
        evaluations: How many times g was evaluated, over all of the problems.
        problem: The problem that was solved.
    """

    design_point: Mapping[str, Real]
    standard_point: Mapping[str, Real]
    alpha: Mapping[str, Real]
    converged: Any
    evaluations: int
    problem: Problem
    _path: list[Plane]
    _step: float
    _restarted: bool = False

    @cached_property
    def gamma(self) -> Mapping[str, Real]:
        """The unit vector along α L⁻¹, where L is the Cholesky factor of the correlations (SSC-351 eq. A.5).

        Correlation mixes the variables, so that α changes with their order; γ undoes that, and is α itself if there
        is no correlation. A variable on which others are conditional is credited with its effect through them.
        """
        joint, gamma = self.problem.model.joint, np.array(list(self.alpha.values()))
        if joint.cholesky is not None:
            gamma = np.einsum("i...,...ij->j...", gamma, np.linalg.inv(joint.cholesky))
        return by_name(joint.random, gamma / np.linalg.norm(gamma, axis=0))

    @property
    def importance(self) -> Mapping[str, Real]:
        """The importance factors γ², which add to one. For independent variables they are shares of g's variance."""
        return {name: value**2 for name, value in self.gamma.items()}

    @cached_property
    def history(self) -> tuple[Iteration, ...]:
        """Every point that was visited, from the start. Among many problems, one that has finished stands still."""
        with np.errstate(all="ignore"):
            return tuple(map(self._iteration, self._path))

    @property
    def trail(self) -> Trail:
        """What the search left behind, for the methods and plots that build on it.

        :meta private:
        """
        return Trail(self._path, self._step)

    @property
    def _batch_shape(self) -> tuple[int, ...]:
        return np.shape(self.beta)

    def _iteration(self, plane: Plane) -> Iteration:
        joint = self.problem.model.joint
        point, jacobian = by_name(joint.names, joint.from_standard(plane.u[:, None])[:, 0]), joint.jacobian(plane.u)
        normals = {
            name: Normal._native(_mu=point[name] - np.sum(row * plane.u, axis=0), _sigma=length(row))
            for name, row in zip(joint.random, jacobian, strict=True)
        }
        u, alpha = by_name(joint.random, plane.u), by_name(joint.random, plane.alpha)
        return Iteration(point, u, frozen(plane.g), frozen(plane.beta), alpha, normals)

    def _rows(self) -> dict[str, str]:
        missing = np.size(self.converged) - np.count_nonzero(self.converged)
        rows = super()._rows() | ({"not converged": f"{missing} of {np.size(self.converged)}"} if missing else {})
        return rows | ({"note": "the search had to restart; try design_points"} if self._restarted else {})

    def _columns(self) -> list[Column]:
        if self.problem.batch_shape:
            return []
        columns = [Column("design point", self.design_point, "{:,.5g}"), Column("α", self.alpha, "{:z.3f}")]
        if not np.allclose(
            np.array([*self.gamma.values()]), np.array([*self.alpha.values()]), atol=1e-6, equal_nan=True
        ):
            columns.append(Column("γ", self.gamma, "{:z.3f}"))
        return [*columns, Column("importance", self.importance, "{:.1%}")]


def first_order_result(
    surface: LimitState, path: list[Plane], converged: Mask, title: str, *, restarted: bool = False
) -> FormResult:
    """Read the result from the last plane of a path."""
    joint, plane = surface.joint, path[-1]
    mask = 1.0 if converged.all() else np.where(converged, 1.0, np.nan)
    beta = plane.beta
    u = np.where(converged, beta * plane.alpha, plane.u)
    return FormResult(
        frozen(ndtr(-beta * mask)),
        frozen(beta * mask),
        title,
        surface.problem.period,
        design_point=by_name(joint.names, joint.from_standard(u[:, None])[:, 0] * mask),
        standard_point=by_name(joint.random, u * mask),
        alpha=by_name(joint.random, plane.alpha * mask + 0.0),
        converged=converged if converged.ndim else bool(converged),
        evaluations=surface.evaluations,
        problem=surface.problem,
        _path=path,
        _step=surface.step,
        _restarted=restarted,
    )


def as_form_result(result: object) -> FormResult:
    """Refuse anything but a result of FORM with something to build on. Flagged problems stay NaN."""
    if not isinstance(result, FormResult):
        raise InputError(f"result is a {type(result).__name__}, but it must be what form(problem) returns.")
    if not np.any(result.converged):
        raise ConvergenceError("FORM did not converge, so there is no design point to build on.")
    return result
