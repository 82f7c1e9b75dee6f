"""The nominal values to which partial factors apply."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, common_shape, finite
from shiprel.errors import InputError
from shiprel.reliability.model.problem import Problem


def nominal_values(problem: Problem, nominal: Mapping[str, ArrayLike] | None) -> dict[str, Array]:
    """Return the nominal value of every variable, in order: the one given, or else the mean."""
    given, joint = per_variable("nominal", nominal, problem), problem.model.joint
    for name in joint.names:
        if name not in given and name not in joint.marginals:
            raise InputError(f"{name} is conditional, so its mean is not known. Give its value in nominal.")
    return {n: given[n] if n in given else finite(f"The mean of {n}", joint.marginals[n].mean) for n in joint.names}


def per_variable(role: str, given: Mapping[str, ArrayLike] | None, problem: Problem) -> dict[str, Array]:
    """Check a dictionary that has numbers for some of the variables."""
    given, names = {} if given is None else given, problem.model.joint.names
    if not isinstance(given, Mapping) or not set(given) <= set(names):
        raise InputError(f"{role} is {given!r}, but it must be a dictionary with keys from: {', '.join(names)}.")
    values = {name: finite(f"{role}[{name!r}]", value) for name, value in given.items()}
    common_shape(problem=problem.batch_shape, **{f"{role}[{name!r}]": np.shape(v) for name, v in values.items()})
    return values
