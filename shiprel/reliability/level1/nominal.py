"""The nominal values to which partial factors apply (chapter 12)."""

from __future__ import annotations

from collections.abc import Mapping

from numpy.typing import ArrayLike

from shiprel.arrays import Array, common_shape, finite
from shiprel.errors import InputError
from shiprel.reliability.model.problem import Problem


def nominal_values(problem: Problem, nominal: Mapping[str, ArrayLike] | None) -> dict[str, Array]:
    """Return the nominal value of every variable, in order: the one given, or else the mean."""
    given = per_variable("nominal", nominal, problem)
    joint = problem.model.joint
    for name in joint.names:
        if name not in given and name not in joint.marginals:
            raise InputError(f"{name} is conditional, so its mean is not known. Give its value in nominal.")

    values = {}
    for name in joint.names:
        if name in given:
            values[name] = given[name]
        else:
            values[name] = finite(f"The mean of {name}", joint.marginals[name].mean)
    return values


def per_variable(role: str, given: Mapping[str, ArrayLike] | None, problem: Problem) -> dict[str, Array]:
    """Check a dictionary that has numbers for some of the variables."""
    if given is None:
        return {}

    names = problem.model.joint.names
    if not isinstance(given, Mapping) or not set(given) <= set(names):
        raise InputError(f"{role} is {given!r}, but it must be a dictionary with keys from: {', '.join(names)}.")

    values = {}
    shapes = {}
    for name, value in given.items():
        label = f"{role}[{name!r}]"
        values[name] = finite(label, value)
        shapes[label] = values[name].shape

    common_shape(problem=problem.batch_shape, **shapes)
    return values
