"""A limit state together with its variables (chapter 10)."""

from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Shape, common_shape, finite, frozen, one_of, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import ReadOnly
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.joint import Joint
from shiprel.reliability.model.model import Gradient, Model
from shiprel.reliability.model.rosenblatt import Conditional


class Problem:
    """A limit-state function g and its variables. Failure is g ≤ 0 (SSC-351 eq. 5.7).

    Eq. 10.1 in chapter 10 is an example, and chapter 11 makes the variables dependent. Any units will do, so long as
    they agree with one another in g.

    Args:
        g: A function that takes the variables by name, or as ``**kwargs``, and returns the margin. It is given
            arrays if it can take them without mixing their points, as ``np.max([a, b])`` would, and otherwise one
            point at a time, which is slower. It need not take every variable.
        variables: For each name, a distribution from shiprel or ``scipy.stats``, or a number. It may also be a
            function that takes earlier variables, by name and as g does, and returns a distribution; that makes it
            conditional on them (Rosenblatt's transformation, eq. 11.3; SSC-351 eq. A.3). Array parameters make many
            problems.
        correlation: The ordinary (Pearson) correlations of the variables themselves, as ``{("a", "b"): 0.2}`` or
            as a matrix in the order of ``variables``. They are met by Nataf's model, which for normal variables
            is the multivariate normal distribution.
        gradient: A function like ``g`` that returns its derivatives with respect to the random variables, in their
            order or as a dictionary by name. By default they come from finite differences.
        period: What a failure probability covers, such as ``"one year"``.

    Examples:
        >>> from shiprel import Lognormal, Normal
        >>> Problem(lambda R, Q, k: R - k * Q, {"R": Lognormal(30, 3), "Q": Normal(10, 2), "k": 1.5})
        Problem
          R  Lognormal(mean=30, std=3)
          Q  Normal(mean=10, std=2)
          k  1.5
    """

    @by_label
    def __init__(
        self,
        g: Callable[..., ArrayLike],
        variables: Mapping[str, Variable],
        correlation: Mapping[tuple[str, str], ArrayLike] | ArrayLike | None = None,
        *,
        gradient: Callable[..., Any] | None = None,
        period: str | None = None,
    ) -> None:
        if not isinstance(variables, Mapping) or not all(isinstance(name, str) for name in variables):
            raise InputError(f"variables is {variables!r}, but it must be a dictionary such as {{'R': Normal(30, 3)}}.")

        joint = Joint(variables, correlation)
        margin = PointFunction("g", g, joint.names)
        derivatives = Gradient(gradient, joint) if gradient else None

        self.model = Model(joint, margin, derivatives, period)  # what the library's methods work on

    @property
    def g(self) -> Callable[..., ArrayLike]:
        """The limit-state function."""
        return self.model.g.function

    @property
    def variables(self) -> Mapping[str, Any]:
        """The variables by name. A number has become a distribution with that ``mean`` and no spread."""
        given = {}
        for name, variable in self.model.joint.variables.items():
            given[name] = variable.function if isinstance(variable, Conditional) else variable
        return ReadOnly(given)

    @property
    def batch_shape(self) -> Shape:
        """The shape of the array of problems; ``()`` for one."""
        return self.model.joint.shape

    @property
    def normal_correlation(self) -> Mapping[tuple[str, str], Real]:
        """For each correlated pair, the correlation of the normal variables behind it in Nataf's model."""
        return {pair: frozen(rho) for pair, rho in self.model.joint.normal_pairs.items()}

    @property
    def period(self) -> str | None:
        """The period that was given, or else that of a load that is the largest of many."""
        if self.model.given_period:
            return self.model.given_period

        periods = _periods(self.model.joint.marginals.values())
        return periods.pop() if len(periods) == 1 else None

    @by_label
    def replace(self, /, **variables: Variable) -> Problem:
        """Return the same problem with some variables changed.

        Args:
            **variables: For each name, the new distribution, number or function, as when a problem is built.
                A new extreme, from ``largest``, brings its period.

        Returns:
            A new problem, with the same g, correlations and gradient.
        """
        model = self.model
        for name in variables:
            one_of("The variable to replace", name, model.joint.names)

        present = self.variables
        new_periods = _periods(variables.values()) - _periods(present[name] for name in variables)
        period = None if new_periods else model.given_period

        changed = {**present, **variables}
        return Problem(self.g, changed, model.joint.pairs, gradient=model.given_gradient, period=period)

    @by_label
    def from_standard(self, u: Mapping[str, ArrayLike]) -> dict[str, Real]:
        """Return the variables at a point of standard normal space (eqs. 10.6, 11.1 and 11.3).

        Args:
            u: The coordinates of the point, by the name of each random variable. One that is left out is zero.

        Returns:
            The value of every variable, in its own units, constants included.
        """
        joint = self.model.joint
        origin = dict.fromkeys(joint.random, 0.0)
        rows = self._rows("u", u, defaults=origin)

        with np.errstate(all="ignore"):
            x = joint.point_at(rows)
        return by_name(joint.names, x)

    @by_label
    def to_standard(self, point: Mapping[str, ArrayLike]) -> dict[str, Real]:
        """Return the standard normal coordinates of a point (eqs. 10.6, 11.1 and 11.3).

        Args:
            point: Values of the variables, by name and in their own units. One that is left out is at its median.

        Returns:
            The coordinate u of each random variable.
        """
        joint = self.model.joint
        if isinstance(point, Mapping):
            constants = {name: each.value for name, each in joint.marginals.items() if isinstance(each, Constant)}
            point = {**point, **constants}

        medians = self.from_standard({})
        x = self._rows("The point", point, defaults=medians)
        with np.errstate(all="ignore"):
            u = joint.to_standard(x)

        for name, coordinate in zip(joint.random, u, strict=True):
            value = x[joint.names.index(name)]
            require(np.isfinite(coordinate), name, value, "its distribution does not reach there")
        return by_name(joint.random, u)

    def _rows(self, role: str, given: Mapping[str, ArrayLike], defaults: Mapping[str, Real]) -> Array:
        """Check a point that is given as a dictionary, and return it as an array with a row for each default."""
        if not isinstance(given, Mapping) or not set(given) <= set(defaults):
            raise InputError(f"{role} is {given!r}, but it must be a dictionary with keys from: {', '.join(defaults)}.")

        values = {**defaults, **given}
        rows = {name: finite(name, value) for name, value in values.items()}

        shapes = {name: row.shape for name, row in rows.items()}
        shape = common_shape(**shapes, **{"the problem": self.batch_shape})
        return np.array([np.broadcast_to(row, shape) for row in rows.values()])

    def __repr__(self) -> str:
        joint = self.model.joint
        width = max(map(len, joint.names))

        lines = ["Problem"]
        for name, variable in joint.variables.items():
            lines.append(f"  {name:<{width}}  {variable!r}")
        for (first, second), rho in joint.pairs.items():
            lines.append(f"  correlation of {first} and {second}: {rho}")
        return "\n".join(lines)


def by_name(names: tuple[str, ...], rows: Array) -> dict[str, Real]:
    """Label the rows of an array."""
    values = rows.tolist() if rows.ndim == 1 else map(frozen, rows)
    return dict(zip(names, values, strict=True))


def as_problem(problem: object) -> Problem:
    """Refuse anything but a Problem."""
    if not isinstance(problem, Problem):
        raise InputError(f"problem is a {type(problem).__name__}, but it must be a Problem(g, variables).")
    return problem


def with_g(problem: Problem, g: PointFunction) -> Problem:
    """Return a copy of a problem that evaluates g through a stand-in, such as one that counts the calls."""
    copied = copy.copy(problem)
    copied.model = dataclasses.replace(problem.model, g=g)
    return copied


def _periods(variables: Iterable[Variable]) -> set[str]:
    """Return the periods of those variables that are the largest of many."""
    periods = (variable.period for variable in variables if isinstance(variable, Distribution))
    return {period for period in periods if period is not None}
