"""A limit state together with its variables."""

from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, Shape, common_shape, finite, frozen, one_of, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import Portable, ReadOnly
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.model.conditional import Conditional
from shiprel.reliability.model.functions import PointFunction
from shiprel.reliability.model.joint import Joint
from shiprel.reliability.model.model import Gradient, Model


class Problem:
    """A limit-state function g and its variables. Failure is g ≤ 0 (SSC-351 eq. 5.7).

    Args:
        g: A function that takes the variables by name, or as ``**kwargs``, and returns the margin. It is given
            arrays if it can take them without mixing their points, as ``np.max([a, b])`` would, and otherwise one
            point at a time, which is slower. It need not take every variable.
        variables: For each name, a distribution from shiprel or ``scipy.stats``, or a number. It may also be a
            function that takes earlier variables, by name and as g does, and returns a distribution; that makes it
            conditional on them (Rosenblatt's transformation, eq. A.3). Array parameters make many problems.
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
        self.model = Model(
            joint, PointFunction("g", g, joint.names), Gradient(gradient, joint) if gradient else None, period
        )

    @property
    def g(self) -> Callable[..., ArrayLike]:
        """The limit-state function."""
        return self._g.function

    @property
    def variables(self) -> Mapping[str, Any]:
        """The variables by name. A number has become a distribution with that ``mean`` and no spread."""
        given = {name: v.function if isinstance(v, Conditional) else v for name, v in self._joint.variables.items()}
        return ReadOnly(given)

    @property
    def batch_shape(self) -> Shape:
        """The shape of the array of problems; ``()`` for one."""
        return self._joint.shape

    @property
    def normal_correlation(self) -> Mapping[tuple[str, str], Real]:
        """For each correlated pair, the correlation of the normal variables behind it in Nataf's model."""
        return {pair: frozen(rho) for pair, rho in self._joint.normal_pairs.items()}

    @property
    def period(self) -> str | None:
        """The period that was given, or else that of a load that is the largest of many."""
        periods = {variable._period for variable in self._joint.marginals.values()} - {None}
        return self._given_period or (periods.pop() if len(periods) == 1 else None)

    @by_label
    def replace(self, /, **variables: Variable) -> Problem:
        """Return the same problem with some variables changed. A new extreme, from ``largest``, brings its period."""
        for name in variables:
            one_of("The variable to replace", name, self._joint.names)
        changed = {**self.variables, **variables}
        own = {getattr(new, "_period", None) for new in variables.values()}
        old = {getattr(self.variables[name], "_period", None) for name in variables}
        period = None if own - old - {None} else self._given_period
        return Problem(self.g, changed, self._joint.pairs, gradient=self.model.given_gradient, period=period)

    @by_label
    def from_standard(self, u: Mapping[str, ArrayLike]) -> dict[str, Real]:
        """Return the variables at a point of standard normal space. A coordinate that is left out is zero."""
        rows = self._rows("u", u, dict.fromkeys(self._joint.random, 0.0))
        with np.errstate(all="ignore"):
            return by_name(self._joint.names, self._joint.from_standard(rows[:, None])[:, 0])

    @by_label
    def to_standard(self, point: Mapping[str, ArrayLike]) -> dict[str, Real]:
        """Return the standard normal coordinates of a point. A variable that is left out is at its median."""
        joint = self._joint
        constants = {name: v.value for name, v in joint.marginals.items() if isinstance(v, Constant)}
        given = {**point, **constants} if isinstance(point, Mapping) else point
        x = self._rows("The point", given, self.from_standard({}))
        with np.errstate(all="ignore"):
            u = joint.to_standard(x)
        for name, coordinate in zip(joint.random, u, strict=True):
            require(np.isfinite(coordinate), name, x[joint.names.index(name)], "its distribution does not reach there")
        return by_name(joint.random, u)

    @property
    def _joint(self) -> Joint:
        return self.model.joint

    @property
    def _g(self) -> PointFunction:
        return self.model.g

    @_g.setter
    def _g(self, g: PointFunction) -> None:
        self.model = dataclasses.replace(self.model, g=g)

    @property
    def _given_period(self) -> str | None:
        return self.model.given_period

    def _margins(self, x: Array) -> Array:
        return self.model.margins(x)

    def _rows(self, role: str, given: Mapping[str, ArrayLike], defaults: Mapping[str, Real]) -> Array:
        if not isinstance(given, Mapping) or not set(given) <= set(defaults):
            raise InputError(f"{role} is {given!r}, but it must be a dictionary with keys from: {', '.join(defaults)}.")
        rows = {name: finite(name, value) for name, value in {**defaults, **given}.items()}
        shape = common_shape(**{name: row.shape for name, row in rows.items()}, **{"the problem": self.batch_shape})
        return np.array([np.broadcast_to(row, shape) for row in rows.values()])

    def __repr__(self) -> str:
        width = max(map(len, self._joint.names))
        lines = [f"  {name:<{width}}  {variable!r}" for name, variable in self._joint.variables.items()]
        lines += [f"  correlation of {a} and {b}: {rho}" for (a, b), rho in self._joint.pairs.items()]
        return "\n".join(["Problem", *lines])


def by_name(names: tuple[str, ...], rows: Array) -> dict[str, Real]:
    """Label the rows of an array."""
    return dict(zip(names, rows.tolist() if rows.ndim == 1 else map(frozen, rows), strict=True))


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
