"""Whatever a caller gives as a variable, as a Distribution."""

from __future__ import annotations

from typing import Any, TypeAlias

from shiprel.arrays import finite
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.constant import Constant

Variable: TypeAlias = Any  # a Distribution, a continuous scipy.stats distribution, or numbers


def as_distribution(name: str, variable: Variable) -> Distribution:
    """Convert the argument called ``name``."""
    if isinstance(variable, Distribution):
        return variable

    if isinstance(variable, type) and hasattr(variable, "cdf"):
        raise InputError(f"{name} is the family {variable.__name__} itself. Call it with its parameters.")

    if hasattr(variable, "cdf"):
        # scipy.stats is slow to import, and a caller who gets here has loaded it already.
        from shiprel.reliability.distributions.from_scipy import from_scipy

        return from_scipy(name, variable)

    try:
        return Constant(finite(name, variable))
    except InputError as error:
        raise InputError(f"{error} It may also be a distribution, such as Normal(mean, std).") from None
