"""Sizing one variable: to a target safety index, or to a rule's partial factors (chapter 12)."""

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
    """A problem in which one variable has been sized, by :func:`design_for_beta` or :func:`design_by_factors`.

    See chapter 12.

    Attributes:
        variable: Its name.
        mean: Its new mean, or its value if it is a constant, in its own units.
        scale: The new mean over the old one. A characteristic value changes in the same ratio.
        result: FORM's result for the new design, whose ``problem`` holds it.

    Examples:
        >>> from shiprel import Normal
        >>> beam = Problem(lambda R, Q: R - Q, {"R": Normal(300, cov=0.1), "Q": Normal(200, 25)})
        >>> design = design_for_beta(beam, "R", 3.719)
        >>> print(f"{design.mean:.0f}, or {design.scale:.2f} times the trial size, gives β = {design.result.beta:.3f}")
        364, or 1.21 times the trial size, gives β = 3.719
    """

    variable: str
    mean: Real
    scale: Real
    result: FormResult

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape of the array of cases that this holds; empty if it is only one."""
        return np.shape(self.scale)

    def _title(self) -> str:
        return "Design"

    def _rows(self) -> dict[str, str]:
        return {f"mean of {self.variable}": show(self.mean, "{:,.5g}")} | self.result.printout.rows


@by_label
def design_for_beta(problem: Problem, variable: str, beta: ArrayLike) -> Design:
    """Scale one variable, at a fixed COV, until FORM gives the target safety index.

    See "Designing to a target" in chapter 12 (SSC-351 §6.1). The index is that of eq. 10.3.

    Args:
        problem: The problem, with a trial size.
        variable: The name of the random variable or constant to size, such as a section modulus.
        beta: The target safety index. An array gives a design for each.

    Returns:
        The new size, with the result of FORM for it.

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
    shape = common_shape(problem=problem.batch_shape, beta=target.shape)

    def excess(scale: Array) -> Array:
        with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # the final design may still warn
            result = form(_resized(problem, variable, scale), unconverged="flag")
        return result.beta - target

    complaint = f"No size of {variable} gives the target beta"
    scale = _solve(excess, shape, complaint, hint=" A normal strength never reaches a β of 1/COV.")
    return _design(problem, variable, scale)


@by_label
def design_by_factors(
    problem: Problem, variable: str, factors: Mapping[str, ArrayLike], *, nominal: Mapping[str, ArrayLike] | None = None
) -> Design:
    """Scale one variable until the design just passes a rule, g(factor × nominal value) = 0.

    This is the check of eq. 12.1 in chapter 12, met with nothing to spare (SSC-351 eq. 6.1). The rules of eqs. 12.3
    and 12.4 are special cases.

    Args:
        problem: The problem, with a trial size.
        variable: The name of the random variable or constant to size.
        factors: The multiplier of each nominal value; 1 for a variable that is left out.
        nominal: Characteristic values for the trial size, in the variables' own units. A variable that is left out is
            taken at its mean.

    Returns:
        The new size, with the result of FORM for it, which tells how safe such a design really is.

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
    x_nominal = nominal_values(problem, nominal)

    factored = {name: multipliers.get(name, 1.0) * value for name, value in x_nominal.items()}
    rule = _Rule(problem, variable, factored)
    rule.require_defined()

    scale = _solve(rule.margin, rule.shape, f"No size of {variable} just meets the rule")
    return _design(problem, variable, scale)


class _Rule:
    """The check of eq. 12.1, as a function of the scale of the variable that is being sized."""

    def __init__(self, problem: Problem, variable: str, factored: dict[str, Array]) -> None:
        self.g = problem.model.g
        self.variable = variable
        self.factored = factored

        shapes = {name: value.shape for name, value in factored.items()}
        self.shape = common_shape(**shapes, **{"the rest": problem.batch_shape})

    def margin(self, scale: Array) -> Array:
        """Return g(Δ₁x₁, …, Δₙxₙ), where the x are the nominal values. The design passes if it is not negative."""
        return self.g(self._points(scale)).reshape(self.shape)

    def require_defined(self) -> None:
        """Refuse a g that has no value for the trial size."""
        trial = np.ones(self.shape)
        with np.errstate(all="ignore"):
            undefined = np.isnan(self.margin(trial))
            if undefined.any():
                point = self._points(trial)[:, undefined.argmax()]
                self.g.refuse(point, "the factored values")

    def _points(self, scale: Array) -> Array:
        """Return the factored values, with a column for each design."""
        values = dict(self.factored)
        values[self.variable] = values[self.variable] * scale

        rows = [np.broadcast_to(value, self.shape).ravel() for value in values.values()]
        return np.array(rows)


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
    nudge = 0.01

    with np.errstate(all="ignore"):
        at_trial_size = f(np.ones(shape))
        nearby = f(np.full(shape, np.exp(nudge)))
        slope = (nearby - at_trial_size) / nudge

        log_scale = secant(lambda x: f(np.exp(x)), at_trial_size, slope, stride=1.5, tolerance=1e-8)
        scale = np.exp(log_scale)

    unsolved = np.isnan(scale)
    if unsolved.any():
        raise ConvergenceError(
            f"{complaint}{positions(unsolved)}. Check its trial size, and that g depends on it.{hint}"
        )
    return scale


def _resized(problem: Problem, variable: str, scale: Array) -> Problem:
    """Return the problem with one variable multiplied by the scale, which keeps its COV."""
    resized = scaled(problem.variables[variable], scale)
    return problem.replace(**{variable: resized})


def _design(problem: Problem, variable: str, scale: Array) -> Design:
    resized = _resized(problem, variable, scale)
    mean = resized.variables[variable].mean
    return Design(variable, mean, frozen(scale), form(resized))
