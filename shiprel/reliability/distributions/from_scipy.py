"""Distributions from ``scipy.stats``, with their far tails mended where SciPy loses them.

Many of SciPy's distributions compute ``sf`` as ``1 - cdf``, which is noise below about 1e-12, and ``isf``
as ``ppf(1 - p)``. A tail value that shows this is recomputed from the density.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats
from scipy.integrate import tanhsinh
from scipy.optimize.elementwise import bracket_root, find_root
from scipy.special import ndtr

from shiprel.arrays import Array, Real
from shiprel.errors import InputError
from shiprel.reliability.distributions.base import Distribution, standard_from_tails

FAR_TAIL = 1e-7  # above this probability, a subtraction from one still leaves nine digits
ROUNDING = 2.0**-54  # a difference of two numbers near one, or near a half, is a whole multiple of this


def from_scipy(name: str, variable: Any) -> Distribution:
    """Wrap a frozen ``rv_continuous``, or one of SciPy's newer random variables such as ``stats.Normal()``."""
    family = getattr(variable, "dist", variable)
    if isinstance(variable, stats.rv_continuous):
        if not isinstance(variable, stats.rv_histogram):
            needed = ", ".join(filter(None, [variable.shapes, "loc, scale"]))
            raise InputError(f"{name} is scipy.stats.{variable.name} with no parameters. Call it with: {needed}.")
        variable = variable()
    wrapper = _Frozen if isinstance(family, stats.rv_continuous) else _RandomVariable
    if wrapper is _RandomVariable and not hasattr(variable, "iccdf"):
        raise InputError(
            f"{name} is a {type(family).__name__}, but it must be a continuous distribution of one variable."
        )
    median = variable.median()
    if np.isnan(median).any():
        raise InputError(
            f"{name} has parameters that SciPy does not accept: its median is NaN. Check their order and signs."
        )
    if wrapper is _RandomVariable and np.isinf(variable.pdf(median)).any() and np.any(variable.pmf(median) > 0):
        raise InputError(f"{name} is {variable}, which is discrete, but it must be a continuous distribution.")
    return wrapper(variable, median)


class _Wrapped(Distribution):
    _scipy: Any

    def __init__(self, variable: Any, median: Real) -> None:
        vars(self).update(_scipy=variable, batch_shape=np.shape(median))

    def _pdf(self, x: Array) -> Array:
        return self._scipy.pdf(x)

    def __repr__(self) -> str:
        return f"scipy.stats.{self._scipy.dist.name}(...)" if hasattr(self._scipy, "dist") else repr(self._scipy)


class _RandomVariable(_Wrapped):
    """SciPy's newer interface, which looks after its own tails."""

    def _to_standard(self, x: Array) -> Array:
        return standard_from_tails(self._scipy.cdf(x), self._scipy.ccdf(x))

    def _from_standard(self, u: Array) -> Array:
        tail = ndtr(-np.abs(u))
        return np.where(u < 0, self._scipy.icdf(tail), self._scipy.iccdf(tail))

    def _moments(self) -> tuple[Real, Real]:
        return self._scipy.mean(), self._scipy.standard_deviation()


class _Frozen(_Wrapped):
    """SciPy's classic interface. Parameters travel as arrays, since its solvers work on subsets of them."""

    def _to_standard(self, x: Array) -> Array:
        x, *parameters = self._spread(x)
        return standard_from_tails(self._tail(-1, x, *parameters), self._tail(1, x, *parameters))

    def _from_standard(self, u: Array) -> Array:
        u, *parameters = self._spread(u)
        x = np.empty(u.shape)
        for side, chosen in (-1, u < 0), (1, u >= 0):
            x[chosen] = self._quantile(side, ndtr(-side * u[chosen]), *(p[chosen] for p in parameters))
        return x

    def _moments(self) -> tuple[Real, Real]:
        return self._scipy.mean(), self._scipy.std()

    def _spread(self, values: Array) -> tuple[Array, ...]:
        return np.broadcast_arrays(values, *self._scipy.args, *self._scipy.kwds.values())

    def _method(self, name: str) -> Callable[..., Array]:
        """Return the family's method, taking all of the parameters by position."""
        method, keywords = getattr(self._scipy.dist, name), self._scipy.kwds

        def call(*values: Array) -> Array:
            split = len(values) - len(keywords)
            with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # far-tail values are checked
                return method(*values[:split], **dict(zip(keywords, values[split:], strict=True)))

        return call

    def _tail(self, side: int, x: Array, *parameters: Array) -> Array:
        """Return the probability above x (side 1) or below it (side −1)."""
        tail = np.array(self._method("sf" if side > 0 else "cdf")(x, *parameters))
        lower, upper = self._method("support")(*parameters)
        lost = ~(tail > FAR_TAIL) & ~_has_own_digits(tail) & (x > lower) & (x < upper)
        if lost.any():
            chosen = [p[lost] for p in parameters]
            start, end = x[lost], np.broadcast_to(upper if side > 0 else lower, x.shape)[lost]
            step = start - self._method("median")(*chosen)  # a unit of length, so that the user's units do not matter
            pdf = self._method("pdf")
            area = tanhsinh(
                lambda t, start, step, *chosen: np.abs(step) * pdf(start + step * t, *chosen),
                0,
                (end - start) / step,
                args=(start, step, *chosen),
                rtol=1e-10,
                atol=1e-300,
                maxlevel=6,
            ).integral
            tail[lost] = np.where(np.isfinite(area), area, tail[lost])
        return tail

    def _quantile(self, side: int, tail: Array, *parameters: Array) -> Array:
        """Return the value with probability ``tail`` above it (side 1) or below it (side −1)."""
        x = np.array(self._method("isf" if side > 0 else "ppf")(tail, *parameters))
        lost = np.array((tail > 0) & (tail < FAR_TAIL))
        lost[lost] = ~np.isclose(self._tail(side, x[lost], *(p[lost] for p in parameters)), tail[lost], 1e-8, 0)
        if lost.any():
            found = self._search(side, tail[lost], *(p[lost] for p in parameters))
            x[lost] = np.where(np.isnan(found), x[lost], found)  # none is found within rounding of a finite end
        return x

    def _search(self, side: int, tail: Array, *parameters: Array) -> Array:
        """Find a far quantile as a root, walking outwards from one that SciPy gets right."""

        def position(t: Array, start: Array, step: Array, end: Array) -> Array:
            return np.where(np.isinf(end), start + step * np.expm1(t), end + (start - end) * np.exp(-t))

        def excess(t: Array, target: Array, start: Array, step: Array, end: Array, *parameters: Array) -> Array:
            beyond = self._tail(side, *np.broadcast_arrays(position(t, start, step, end), *parameters))
            return np.log(np.maximum(beyond, 1e-320)) - np.log(target)

        start = self._method("isf" if side > 0 else "ppf")(10 * FAR_TAIL, *parameters)
        path = start, start - self._method("median")(*parameters), self._method("support")(*parameters)[side > 0]
        args = (tail, *path, *parameters)
        bracket = bracket_root(excess, 0.0, 1.0, xmin=0.0, args=args, maxiter=11)
        root = find_root(excess, bracket.bracket, args=args, tolerances={"fatol": 1e-9, "xrtol": 1e-12})
        return position(root.x, *path)


def _has_own_digits(tail: Array) -> NDArray[np.bool_]:
    """Tell a small probability that was computed directly from one that is left over from a subtraction."""
    steps = tail / ROUNDING
    return (steps > 0) & (np.abs(steps - np.round(steps)) > 1e-13 * steps)
