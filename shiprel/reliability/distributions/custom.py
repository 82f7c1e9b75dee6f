"""A distribution given by a formula of the user's own."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from shiprel.arrays import Array, Mask, Real, matching, number, on_arrays, require, unmasked
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import Portable
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.moments import moments
from shiprel.reliability.roots import bisect_floats

Formula = Callable[[Array], ArrayLike]

CHECKED_AT = 2.0  # the formulas are checked at the quantiles of u = −2 and 2
STEP = 1e-4  # in u, to each side, for the slope that gives the density


class Custom(Distribution):
    """A continuous distribution from a formula for P(X ≤ x), for P(X > x), or for both.

    A tail that has to be found by subtraction from one is lost below about 1e-12, so give ``sf`` for a load
    and ``cdf`` for a strength. See chapter 11.

    Args:
        cdf: A function that returns P(X ≤ x) for an array of x (eq. A.8). It may use arrays of parameters.
        sf: The same for P(X > x) (eq. A.9).
        lower: The least possible value, in the unit of x.
        upper: The greatest.

    Examples:
        >>> load = Custom(sf=lambda x: (1 + x) * np.exp(-x), lower=0)
        >>> print(f"{load.mean:.4f} {load.isf(1e-3):.4f}")
        2.0000 9.2334
    """

    lower: Real
    """The least possible value."""

    upper: Real
    """The greatest possible value."""

    _formulas: dict[str, Formula]

    @by_label
    def __init__(
        self,
        *,
        cdf: Formula | None = None,
        sf: Formula | None = None,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
    ) -> None:
        given = {"cdf": cdf, "sf": sf}
        formulas = {name: formula for name, formula in given.items() if formula is not None}
        if not formulas or not all(map(callable, formulas.values())):
            raise InputError(f"cdf is {cdf!r} and sf is {sf!r}, but at least one must be given, as a function of x.")

        lower = number("lower", lower)
        upper = number("upper", upper)
        matching(lower=lower, upper=upper)
        require(upper > lower, "upper", upper, "it must be greater than lower")

        self._store(lower=lower, upper=upper)
        self._set(_formulas={name: Portable(formula) for name, formula in formulas.items()})

        with np.errstate(all="ignore"):
            # A formula may hold arrays of parameters, and only a call can show their shape.
            any_x = np.clip(1.0, lower, upper)
            self._set(batch_shape=self._to_standard(any_x).shape)
            self._check_formulas()

    def _tails(self, x: Array) -> tuple[Array, Array]:
        """Return P(X ≤ x) and P(X > x). One that was not given follows from the other, by eq. A.9."""
        inside = np.clip(x, self.lower, self.upper)

        tails = {}
        for name, formula in self._formulas.items():
            values = on_arrays(name, partial(formula, inside))
            tails[name] = unmasked(values).astype(float)

        below = tails["cdf"] if "cdf" in tails else 1 - tails["sf"]
        above = tails["sf"] if "sf" in tails else 1 - below
        return below, above

    def _to_standard(self, x: Array) -> Array:
        below, above = np.clip(self._tails(x), 0, 1)
        u = standard_from_tails(below, above)

        overflowed = np.isnan(u) & (np.abs(x) > 1e30)  # as a formula may, so far out
        u = np.where(overflowed, x * np.inf, u)
        u = np.where(x >= self.upper, np.inf, u)
        return np.where(x <= self.lower, -np.inf, u)

    def _from_standard(self, u: Array) -> Array:
        def too_low(x: Array) -> Mask:
            reached = self._to_standard(x)
            return np.where(np.isnan(reached), x < 0, reached < u)

        zeros = np.zeros_like(u)
        x = bisect_floats(too_low, self.lower + zeros, self.upper + zeros)

        x = np.where(u == -np.inf, self.lower, x)
        return np.where(u == np.inf, self.upper, x)

    def _pdf(self, x: Array) -> Array:
        """Return f(x) = φ(u) du/dx, which is the slope of eq. 10.6."""
        u = self._to_standard(x)

        near = np.clip(u, -37, 37)  # beyond that, a tail underflows
        du = 2 * STEP
        dx = self._from_standard(near + STEP) - self._from_standard(near - STEP)

        density = phi(u) * du / dx
        return np.where(np.isfinite(u) & (dx > 0), density, 0.0)

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)

    # The checks of the user's formulas.

    def _check_formulas(self) -> None:
        u = np.full(self.batch_shape, CHECKED_AT)
        low = self._from_standard(-u)
        high = self._from_standard(u)

        if self._mixes_points(low, high):
            raise InputError(
                f"The given {' or '.join(self._formulas)} mixes the points of an array: its value at one x depends on "
                "the others. Use np.maximum for np.max, and np.where for a test with np.any or np.all."
            )

        if not self._is_distribution(low, high):
            raise InputError(
                f"The given {' and '.join(self._formulas)} cannot describe a distribution. From lower to upper, "
                "cdf must rise from 0 to 1 and sf must fall from 1 to 0. If a formula has a range, give its ends."
            )

    def _mixes_points(self, low: Array, high: Array) -> bool:
        """Tell whether a formula's value at one x depends on the others in the array."""
        shares = (-2, -0.5, 0, 0.5, 1, 1.5, 3)  # of the way from low to high
        points = np.array([low + share * (high - low) for share in shares])

        below, above, _ = np.broadcast_arrays(*self._tails(points), points)
        together = np.array([below, above])
        alone = np.stack([self._tails(point) for point in points], axis=1)
        return not np.allclose(together, alone, rtol=1e-6, atol=1e-14, equal_nan=True)

    def _is_distribution(self, low: Array, high: Array) -> bool:
        """Check the formulas at two quantiles, and at each end or far towards it."""
        far = 1e6 * (high - low)
        start = np.where(np.isinf(self.lower), low - far, self.lower)
        end = np.where(np.isinf(self.upper), high + far, self.upper)
        below, above = self._tails(np.stack([low, high, start, end]))

        outside_quantiles = [below[0], above[1]]
        quantiles_are_right = np.allclose(ndtri(outside_quantiles), -CHECKED_AT, atol=1e-3)
        tails_add_up = np.allclose(below[:2] + above[:2], 1)

        ends_are_right = _ends_well(below[2], self.lower) and _ends_well(above[3], self.upper)
        return quantiles_are_right and tails_add_up and ends_are_right


def _ends_well(beyond: Array, end: Real) -> bool:
    """Tell whether the probability beyond an end is not negative, and is zero if that end is finite."""
    negative = beyond < -1e-9
    left_over = np.isfinite(end) & (beyond > 1e-9)
    return not np.any(negative | left_over)
