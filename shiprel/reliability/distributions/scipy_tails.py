"""The far tails of SciPy's classic distributions, mended where SciPy loses them.

Many of them compute ``sf`` as ``1 - cdf``, which is noise below about 1e-12, and ``isf``
as ``ppf(1 - p)``. A tail value that shows this is recomputed from the density.
"""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.integrate import tanhsinh
from scipy.optimize.elementwise import bracket_root, find_root

from shiprel.arrays import Array, Mask

LOWER = -1
UPPER = 1

FAR_TAIL = 1e-7  # above this probability, a subtraction from one still leaves nine digits
ROUNDING = 2.0**-54  # a difference of two numbers near one, or near a half, is a whole multiple of this


class MendedTail:
    """The lower or the upper tail of a frozen distribution.

    Its parameters are handed to each method as arrays, since SciPy's solvers work on subsets of them.
    """

    def __init__(self, frozen: Any, side: int) -> None:
        self.family = frozen.dist
        self.keywords = list(frozen.kwds)
        self.side = side

    def probability(self, x: Array, *parameters: Array) -> Array:
        """Return the probability beyond x."""
        method = "sf" if self.side == UPPER else "cdf"
        tail = np.array(self._ask_scipy(method, x, *parameters))

        lower, upper = self._ask_scipy("support", *parameters)
        inside = (x > lower) & (x < upper)
        trusted = (tail > FAR_TAIL) | _has_own_digits(tail)
        lost = inside & ~trusted

        if lost.any():
            area = self._area_beyond(x[lost], *_chosen(parameters, lost))
            tail[lost] = np.where(np.isfinite(area), area, tail[lost])
        return tail

    def quantile(self, tail: Array, *parameters: Array) -> Array:
        """Return the value that has the probability ``tail`` beyond it."""
        x = np.array(self._scipy_quantile(tail, *parameters))

        # A far quantile is trusted only if it gives its own probability back.
        far = (tail > 0) & (tail < FAR_TAIL)
        reached = self.probability(x[far], *_chosen(parameters, far))
        lost = np.zeros(tail.shape, dtype=bool)
        lost[far] = ~np.isclose(reached, tail[far], rtol=1e-8, atol=0)

        if lost.any():
            found = self._search(tail[lost], *_chosen(parameters, lost))
            x[lost] = np.where(np.isnan(found), x[lost], found)  # none is found within rounding of a finite end
        return x

    def _area_beyond(self, x: Array, *parameters: Array) -> Array:
        """Integrate the density from x to the end of the range (eq. A.7)."""

        def density(t: Array, start: Array, step: Array, *parameters: Array) -> Array:
            position = start + step * t
            return np.abs(step) * self._ask_scipy("pdf", position, *parameters)

        step = x - self._ask_scipy("median", *parameters)  # a unit of length, so that the user's units do not matter
        t_end = (self._end(*parameters) - x) / step

        args = (x, step, *parameters)
        return tanhsinh(density, 0, t_end, args=args, rtol=1e-10, atol=1e-300, maxlevel=6).integral

    def _search(self, tail: Array, *parameters: Array) -> Array:
        """Find a far quantile as a root, walking outwards from one that SciPy gets right."""

        def excess(t: Array, target: Array, start: Array, step: Array, end: Array, *parameters: Array) -> Array:
            x = _outwards(t, start, step, end)
            beyond = self.probability(*np.broadcast_arrays(x, *parameters))
            return np.log(np.maximum(beyond, 1e-320)) - np.log(target)

        start = self._scipy_quantile(10 * FAR_TAIL, *parameters)
        step = start - self._ask_scipy("median", *parameters)
        end = self._end(*parameters)

        args = (tail, start, step, end, *parameters)
        bracket = bracket_root(excess, 0.0, 1.0, xmin=0.0, args=args, maxiter=11).bracket
        root = find_root(excess, bracket, args=args, tolerances={"fatol": 1e-9, "xrtol": 1e-12})
        return _outwards(root.x, start, step, end)

    def _scipy_quantile(self, tail: Array | float, *parameters: Array) -> Array:
        method = "isf" if self.side == UPPER else "ppf"
        return self._ask_scipy(method, tail, *parameters)

    def _end(self, *parameters: Array) -> Array:
        lower, upper = self._ask_scipy("support", *parameters)
        return upper if self.side == UPPER else lower

    def _ask_scipy(self, name: str, *values: Array | float) -> Array:
        """Call a method of the family. The last of the values are the parameters that the user gave by keyword."""
        method = getattr(self.family, name)
        n_positional = len(values) - len(self.keywords)
        by_position = values[:n_positional]
        by_keyword = dict(zip(self.keywords, values[n_positional:], strict=True))

        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # far-tail values are checked
            return method(*by_position, **by_keyword)


def _outwards(t: Array, start: Array, step: Array, end: Array) -> Array:
    """Return the point that moves from ``start`` to ``end`` as t goes from zero to infinity."""
    ever_faster = start + step * np.expm1(t)
    ever_closer = end + (start - end) * np.exp(-t)
    return np.where(np.isinf(end), ever_faster, ever_closer)


def _chosen(parameters: Sequence[Array], marked: Mask) -> list[Array]:
    return [parameter[marked] for parameter in parameters]


def _has_own_digits(tail: Array) -> Mask:
    """Tell a small probability that was computed directly from one that is left over from a subtraction."""
    steps = tail / ROUNDING
    remainder = np.abs(steps - np.round(steps))
    return (steps > 0) & (remainder > 1e-13 * steps)
