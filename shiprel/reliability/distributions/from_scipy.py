"""Distributions from ``scipy.stats``, in both its classic and its newer interface."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import stats

from shiprel.arrays import Array, Real
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution, smaller_tail, standard_from_tails
from shiprel.reliability.distributions.scipy_tails import LOWER, UPPER, MendedTail


def from_scipy(name: str, variable: Any) -> Distribution:
    """Wrap a frozen ``rv_continuous``, or one of SciPy's newer random variables such as ``stats.Normal()``."""
    if isinstance(variable, stats.rv_histogram):  # which needs no parameters
        variable = variable()

    if isinstance(variable, stats.rv_continuous):
        needed = f"{variable.shapes}, loc, scale" if variable.shapes else "loc, scale"
        raise InputError(f"{name} is scipy.stats.{variable.name} with no parameters. Call it with: {needed}.")

    family = getattr(variable, "dist", variable)
    if isinstance(family, stats.rv_continuous):
        return _Frozen(variable, _checked_median(name, variable))

    if not hasattr(variable, "iccdf"):
        raise InputError(
            f"{name} is a {type(family).__name__}, but it must be a continuous distribution of one variable."
        )

    median = _checked_median(name, variable)
    has_spike = np.isinf(variable.pdf(median)).any()
    if has_spike and np.any(variable.pmf(median) > 0):
        raise InputError(f"{name} is {variable}, which is discrete, but it must be a continuous distribution.")
    return _RandomVariable(variable, median)


def _checked_median(name: str, variable: Any) -> Real:
    median = variable.median()
    if np.isnan(median).any():
        raise InputError(
            f"{name} has parameters that SciPy does not accept: its median is NaN. Check their order and signs."
        )
    return median


class _Wrapped(Distribution):
    """What the two interfaces have in common."""

    _scipy: Any

    def __init__(self, variable: Any, median: Real) -> None:
        self._set(_scipy=variable, batch_shape=np.shape(median))

    def _pdf(self, x: Array) -> Array:
        return self._scipy.pdf(x)

    def __repr__(self) -> str:
        if hasattr(self._scipy, "dist"):
            return f"scipy.stats.{self._scipy.dist.name}(...)"
        return repr(self._scipy)


class _RandomVariable(_Wrapped):
    """SciPy's newer interface, which looks after its own tails."""

    def _to_standard(self, x: Array) -> Array:
        below = self._scipy.cdf(x)
        above = self._scipy.ccdf(x)
        return standard_from_tails(below, above)

    def _from_standard(self, u: Array) -> Array:
        tail = smaller_tail(u)

        from_below = self._scipy.icdf(tail)
        from_above = self._scipy.iccdf(tail)
        return np.where(u < 0, from_below, from_above)

    def _moments(self) -> tuple[Real, Real]:
        return self._scipy.mean(), self._scipy.standard_deviation()


class _Frozen(_Wrapped):
    """SciPy's classic interface, whose far tails may need mending."""

    def _to_standard(self, x: Array) -> Array:
        x, *parameters = self._with_parameters(x)

        below = MendedTail(self._scipy, LOWER).probability(x, *parameters)
        above = MendedTail(self._scipy, UPPER).probability(x, *parameters)
        return standard_from_tails(below, above)

    def _from_standard(self, u: Array) -> Array:
        u, *parameters = self._with_parameters(u)

        x = np.empty(u.shape)
        for side, on_side in (LOWER, u < 0), (UPPER, u >= 0):
            tail = MendedTail(self._scipy, side)
            own_parameters = [parameter[on_side] for parameter in parameters]
            x[on_side] = tail.quantile(smaller_tail(u[on_side]), *own_parameters)
        return x

    def _moments(self) -> tuple[Real, Real]:
        return self._scipy.mean(), self._scipy.std()

    def _with_parameters(self, values: Array) -> tuple[Array, ...]:
        """Return the values and then each parameter, all as arrays of one shape."""
        return np.broadcast_arrays(values, *self._scipy.args, *self._scipy.kwds.values())
