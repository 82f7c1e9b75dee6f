"""Sizing one variable: to a target safety index, or to a rule's partial factors."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Shape, common_shape, finite, frozen, one_of, positions, require
from shiprel.errors import ConvergenceError, InputError, ReliabilityWarning
from shiprel.labels import by_label
from shiprel.reliability.distributions.altered import scaled
from shiprel.reliability.level1.nominal import nominal_values, per_variable
from shiprel.reliability.level2.form import form
from shiprel.reliability.level2.form_result import FormResult
from shiprel.reliability.model.problem import Problem, as_problem
from shiprel.reliability.results import Summary, show
from shiprel.reliability.roots import secant


@dataclass(frozen=True, repr=False, eq=False)
class Design(Summary):
    """A problem in which one variable has been sized.

    Attributes:
        variable: Its name.
        mean: Its new mean, or its value if it is a constant.
        scale: The new mean over the old one. A characteristic value changes in the same ratio.
        result: FORM's result for the new design, whose ``problem`` holds it.
    """

    variable: str
    mean: Real
    scale: Real
    result: FormResult

    @property
    def _batch_shape(self) -> tuple[int, ...]:
        return np.shape(self.scale)

    def _title(self) -> str:
        return "Design"

    def _rows(self) -> dict[str, str]:
        return {f"mean of {self.variable}": show(self.mean, "{:,.5g}")} | self.result._rows()


@by_label
def design_for_beta(problem: Problem, variable: str, beta: ArrayLike) -> Design:
    """Scale one variable, at a fixed COV, until FORM gives the target safety index (SSC-351 §6.1).

    Args:
        problem: The problem, with a trial size.
        variable: The name of the random variable or constant to size, such as a section modulus.
        beta: The target.

    Raises:
        ConvergenceError: No size reaches the target, as when a normal strength has a COV of 1/β or more.

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(30_000, cov=0.1), "Q": Normal(20_000, 2_500)})
        >>> print(f"{design_for_beta(beam, 'R', 3.719).mean:.0f}")
        36432
    """
    _require_scalable(problem, variable)
    target = finite("beta", beta)

    def excess(scale: Array) -> Array:
        with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # the final design may still warn
            return form(_resized(problem, variable, scale), unconverged="flag").beta - target

    shape = common_shape(problem=problem.batch_shape, beta=target.shape)
    hint = " A normal strength never reaches a β of 1/COV."
    return _design(problem, variable, _solve(excess, shape, f"No size of {variable} gives the target beta", hint))


@by_label
def design_by_factors(
    problem: Problem, variable: str, factors: Mapping[str, ArrayLike], *, nominal: Mapping[str, ArrayLike] | None = None
) -> Design:
    """Scale one variable until the design just passes a rule, g(factor × nominal value) = 0 (SSC-351 eq. 6.1).

    The result tells how safe such a design really is.

    Args:
        problem: The problem, with a trial size.
        variable: The name of the random variable or constant to size.
        factors: The multiplier of each nominal value; 1 for a variable that is left out.
        nominal: Characteristic values for the trial size. A variable that is left out is taken at its mean.

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(1, cov=0.1), "Q": Normal(20_000, 2_500)})
        >>> design_by_factors(beam, "R", {"R": 0.8, "Q": 1.2})
        Design
          mean of R            30,000
          failure probability  5.223e-03
          safety index         2.561
    """
    _require_scalable(problem, variable)
    multipliers = per_variable("factors", factors, problem)
    factored = {name: value * multipliers.get(name, 1.0) for name, value in nominal_values(problem, nominal).items()}
    shape = common_shape(**{name: value.shape for name, value in factored.items()}, **{"the rest": problem.batch_shape})

    def points(scale: Array) -> Array:
        point = factored | {variable: factored[variable] * scale}
        return np.array([np.broadcast_to(value, shape).ravel() for value in point.values()])

    def margin(scale: Array) -> Array:
        return problem.model.g(points(scale)).reshape(shape)

    trial = np.ones(shape)
    with np.errstate(all="ignore"):
        undefined = np.isnan(margin(trial))
        if undefined.any():
            point = points(trial)[:, undefined.argmax()]
            problem.model.g.refuse(point, "the factored values")

    return _design(problem, variable, _solve(margin, shape, f"No size of {variable} just meets the rule"))


def _require_scalable(problem: Problem, variable: str) -> None:
    joint = as_problem(problem).model.joint
    one_of("variable", variable, joint.names)
    if variable not in joint.marginals:
        raise InputError(
            f"{variable} is conditional, so it cannot be scaled. Multiply it in g by a constant; size that."
        )
    mean = joint.marginals[variable].mean
    require(mean != 0, f"The mean of {variable}", mean, "zero cannot be scaled; give a trial size")


def _solve(f: Callable[[Array], Array], shape: Shape, complaint: str, hint: str = "") -> Array:
    """Find the scale at which f is zero, searching on its logarithm so that it stays positive."""
    with np.errstate(all="ignore"):
        here, nearby = f(np.ones(shape)), f(np.full(shape, np.exp(0.01)))
        scale = np.exp(secant(lambda x: f(np.exp(x)), here, (nearby - here) / 0.01, stride=1.5, tolerance=1e-8))
    if np.isnan(scale).any():
        raise ConvergenceError(
            f"{complaint}{positions(np.isnan(scale))}. Check its trial size, and that g depends on it.{hint}"
        )
    return scale


def _resized(problem: Problem, variable: str, scale: Array) -> Problem:
    return problem.replace(**{variable: scaled(problem.variables[variable], scale)})


def _design(problem: Problem, variable: str, scale: Array) -> Design:
    resized = _resized(problem, variable, scale)
    return Design(variable, resized.variables[variable].mean, frozen(scale), form(resized))
