"""What FORM returns (chapters 10 and 11)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import Array, Mask, Real, frozen
from shiprel.errors import ConvergenceError, InputError
from shiprel.reliability.distributions.normal import Normal
from shiprel.reliability.level2.batch import choose
from shiprel.reliability.level2.equivalent_normal import equivalent_normal
from shiprel.reliability.level2.hlrf import Plane
from shiprel.reliability.level2.limit_state import LimitState
from shiprel.reliability.model.joint import Joint
from shiprel.reliability.model.problem import Problem, by_name
from shiprel.reliability.results import Column, Result


@dataclass(frozen=True, eq=False)
class Iteration:
    """One point on the way to the design point, like a column of Table 10.2 in chapter 10.

    Attributes:
        point: The variables, in their own units.
        standard_point: The same point in standard normal space, u.
        g: The margin there, in the units of g.
        beta: The safety index that the tangent plane there gives (eq. 10.8).
        alpha: That plane's unit normal (eq. 10.4).
        equivalent_normals: For each random variable, the normal distribution that has the same density and the same
            tail probability at this point (eq. 10.7, after Rackwitz and Fiessler; SSC-351 eqs. 5.30 and 5.31).

    Examples:
        >>> from shiprel import Exponential, form
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(300, 30), "Q": Exponential(40)})
        >>> for step in form(beam, method="hlrf").history[:3]:
        ...     print(f"Q = {step.point['Q']:.1f}, σ′ = {step.equivalent_normals['Q'].std:.1f}, β = {step.beta:.3f}")
        Q = 27.7, σ′ = 31.9, β = 6.216
        Q = 509.2, σ′ = 189.3, β = 3.382
        Q = 311.1, σ′ = 144.0, β = 3.194
    """

    point: Mapping[str, Real]
    standard_point: Mapping[str, Real]
    g: Real
    beta: Real
    alpha: Mapping[str, Real]
    equivalent_normals: Mapping[str, Normal]


class Trail(NamedTuple):
    """The tangent planes that FORM visited, ending at the design point, and the step of its finite differences."""

    path: list[Plane]
    step: float


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FormResult(Result):
    """A :class:`Result` with its design point, as :func:`form` returns it. See eqs. 10.3 to 10.5 in chapter 10.

    Attributes:
        pf: The probability of failure, Φ(−β).
        beta: The safety index, which is the distance of the design point from the origin, in standard deviations.
            It is negative if the origin itself fails.
        method: How it was computed.
        period: What the probability covers, such as ``"one year"``; ``None`` if the problem does not say.
        design_point: The value of every variable at the design point, in its own units, constants included.
        standard_point: The design point in standard normal space, u* = βα.
        alpha: The unit normal of the limit state there. It is positive for a load and negative for a strength, which
            is the opposite of the sign in chapter 5 of the report.
        converged: Whether each problem converged.
        evaluations: How many times g was evaluated, over all of the problems.
        problem: The problem that was solved.

    Examples:
        >>> from shiprel import form
        >>> result = form(Problem(lambda R, Q: R - Q, {"R": Normal(300, 30), "Q": Normal(200, 25)}))
        >>> print(f"β = {result.beta:.3f}, at R = {result.design_point['R']:.0f}")
        β = 2.561, at R = 241
        >>> print(f"α = {result.alpha['R']:.3f}, importance {result.importance['R']:.0%}")
        α = -0.768, importance 59%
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
        See chapter 11.
        """
        joint = self.problem.model.joint
        direction = _as_rows(self.alpha)

        if joint.cholesky is not None:
            inverse = np.linalg.inv(joint.cholesky)
            direction = np.einsum("i...,...ij->j...", direction, inverse)  # α L⁻¹

        gamma = direction / np.linalg.norm(direction, axis=0)
        return by_name(joint.random, gamma)

    @property
    def importance(self) -> Mapping[str, Real]:
        """The importance factors γ², which add to one. For independent variables they are shares of g's variance."""
        return {name: gamma**2 for name, gamma in self.gamma.items()}

    @cached_property
    def history(self) -> tuple[Iteration, ...]:
        """Every point that was visited, from the start. Among many problems, one that has finished stands still."""
        joint = self.problem.model.joint
        with np.errstate(all="ignore"):
            return tuple(_iteration(joint, plane) for plane in self._path)

    @property
    def trail(self) -> Trail:
        """What the search left behind, for the methods and plots that build on it.

        :meta private:
        """
        return Trail(self._path, self._step)

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape of the array of cases that this holds; empty if it is only one."""
        return np.shape(self.beta)

    def _rows(self) -> dict[str, str]:
        rows = super()._rows()

        problems = np.size(self.converged)
        missing = problems - np.count_nonzero(self.converged)
        if missing:
            rows["not converged"] = f"{missing} of {problems}"

        if self._restarted:
            rows["note"] = "the search had to restart; try design_points"
        return rows

    def _columns(self) -> list[Column]:
        if self.problem.batch_shape:
            return []

        columns = [Column("design point", self.design_point, "{:,.5g}"), Column("α", self.alpha, "{:z.3f}")]
        gamma_is_alpha = np.allclose(_as_rows(self.gamma), _as_rows(self.alpha), atol=1e-6, equal_nan=True)
        if not gamma_is_alpha:
            columns.append(Column("γ", self.gamma, "{:z.3f}"))

        columns.append(Column("importance", self.importance, "{:.1%}"))
        return columns


def first_order_result(
    limit_state: LimitState, path: list[Plane], converged: Mask, title: str, *, restarted: bool = False
) -> FormResult:
    """Read the result from the last plane of a path. A problem that has not converged gets NaN."""
    joint = limit_state.joint
    plane = path[-1]
    one_or_nan = choose(converged, 1.0, np.nan)

    beta = plane.beta * one_or_nan
    alpha = plane.alpha * one_or_nan + 0.0  # adding zero turns −0 into 0
    pf = ndtr(-beta)  # eq. 10.5

    u_star = choose(converged, plane.beta * plane.alpha, plane.u)  # eq. 10.4
    x_star = joint.point_at(u_star)

    return FormResult(
        frozen(pf),
        frozen(beta),
        title,
        limit_state.problem.period,
        design_point=by_name(joint.names, x_star * one_or_nan),
        standard_point=by_name(joint.random, u_star * one_or_nan),
        alpha=by_name(joint.random, alpha),
        converged=converged if converged.ndim else bool(converged),
        evaluations=limit_state.evaluations,
        problem=limit_state.problem,
        _path=path,
        _step=limit_state.step,
        _restarted=restarted,
    )


def as_form_result(result: object) -> FormResult:
    """Refuse anything but a result of FORM with something to build on. Flagged problems stay NaN."""
    if not isinstance(result, FormResult):
        raise InputError(f"result is a {type(result).__name__}, but it must be what form(problem) returns.")
    if not np.any(result.converged):
        raise ConvergenceError("FORM did not converge, so there is no design point to build on.")
    return result


def _iteration(joint: Joint, plane: Plane) -> Iteration:
    """Describe one plane of the path in the variables' own names and units."""
    point = by_name(joint.names, joint.point_at(plane.u))

    normals = {}
    for name, dx_du in zip(joint.random, joint.jacobian(plane.u), strict=True):
        normals[name] = equivalent_normal(point[name], plane.u, dx_du)

    u = by_name(joint.random, plane.u)
    alpha = by_name(joint.random, plane.alpha)
    return Iteration(point, u, frozen(plane.g), frozen(plane.beta), alpha, normals)


def _as_rows(vector: Mapping[str, Real]) -> Array:
    return np.array(list(vector.values()))
