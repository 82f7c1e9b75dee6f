"""A distribution given by a formula of the user's own."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from shiprel.arrays import Array, Real, matching, number, on_arrays, require, unmasked
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import Portable
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.moments import moments

Formula = Callable[[Array], ArrayLike]


class Custom(Distribution):
    """A continuous distribution from a formula for P(X ≤ x), for P(X > x), or for both.

    A tail that has to be found by subtraction from one is lost below about 1e-12, so give ``sf`` for a load
    and ``cdf`` for a strength. See chapter 11.

    Args:
        cdf: A function that returns P(X ≤ x) for an array of x. It may use arrays of parameters.
        sf: The same for P(X > x).
        lower: The least possible value.
        upper: The greatest.

    Examples:
        >>> load = Custom(sf=lambda x: (1 + x) * np.exp(-x), lower=0)
        >>> print(f"{load.mean:.4f} {load.isf(1e-3):.4f}")
        2.0000 9.2334
    """

    lower: Real
    upper: Real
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
        formulas = {name: formula for name, formula in (("cdf", cdf), ("sf", sf)) if formula is not None}
        if not formulas or not all(map(callable, formulas.values())):
            raise InputError(f"cdf is {cdf!r} and sf is {sf!r}, but at least one must be given, as a function of x.")
        lower, upper = number("lower", lower), number("upper", upper)
        matching(lower=lower, upper=upper)
        require(upper > lower, "upper", upper, "it must be greater than lower")
        vars(self._store(lower=lower, upper=upper))["_formulas"] = {name: Portable(f) for name, f in formulas.items()}
        with np.errstate(all="ignore"):
            vars(self)["batch_shape"] = self._to_standard(np.clip(1.0, lower, upper)).shape
            low, high = (self._from_standard(np.full(self.batch_shape, u)) for u in (-2.0, 2.0))
            self._require_pointwise(low, high)
            if not self._is_distribution(low, high):
                raise InputError(
                    f"The given {' and '.join(formulas)} cannot describe a distribution. From lower to upper, "
                    "cdf must rise from 0 to 1 and sf must fall from 1 to 0. If a formula has a range, give its ends."
                )

    def _require_pointwise(self, low: Array, high: Array) -> None:
        """Refuse a formula whose value at one x depends on the others in the array."""
        points = np.array([low + t * (high - low) for t in (-2, -0.5, 0, 0.5, 1, 1.5, 3)])
        together = np.array(np.broadcast_arrays(*self._tails(points), points)[:2])
        alone = np.stack([self._tails(point) for point in points], axis=1)

        if not np.allclose(together, alone, rtol=1e-6, atol=1e-14, equal_nan=True):
            raise InputError(
                f"The given {' or '.join(self._formulas)} mixes the points of an array: its value at one x depends on "
                "the others. Use np.maximum for np.max, and np.where for a test with np.any or np.all."
            )

    def _is_distribution(self, low: Array, high: Array) -> bool:
        """Check the formulas at two quantiles, and at each end or far towards it."""
        far = 1e6 * (high - low)
        ends = (
            np.where(np.isinf(self.lower), low - far, self.lower),
            np.where(np.isinf(self.upper), high + far, self.upper),
        )
        below, above = self._tails(np.stack([low, high, *ends]))
        misses = np.stack([below[2], above[3]])
        bounded = np.isfinite(np.stack(np.broadcast_arrays(self.lower, self.upper, low)[:2]))
        return bool(
            np.allclose(ndtri([below[0], above[1]]), -2, atol=1e-3)
            and np.allclose(below[:2] + above[:2], 1)
            and not np.any((misses < -1e-9) | (bounded & (misses > 1e-9)))
        )

    def _tails(self, x: Array) -> tuple[Array, Array]:
        inside = np.clip(x, self.lower, self.upper)
        tails = {
            name: unmasked(on_arrays(name, partial(f, inside))).astype(float) for name, f in self._formulas.items()
        }
        below = tails["cdf"] if "cdf" in tails else 1 - tails["sf"]
        return below, tails.get("sf", 1 - below)

    def _to_standard(self, x: Array) -> Array:
        u = standard_from_tails(*np.clip(self._tails(x), 0, 1))
        u = np.where(np.isnan(u) & (np.abs(x) > 1e30), x * np.inf, u)  # a formula may overflow so far out
        return np.where(x <= self.lower, -np.inf, np.where(x >= self.upper, np.inf, u))

    def _from_standard(self, u: Array) -> Array:
        """Bisect among the floating-point numbers in their order, which takes 64 steps in any units."""
        low, high = (_flip(np.array(end + np.zeros_like(u)).view(np.int64)) for end in (self.lower, self.upper))
        for _ in range(64):
            middle = (low >> 1) + (high >> 1) + (low & high & 1)
            x = _flip(middle).view(float)
            reached = self._to_standard(x)
            too_low = np.where(np.isnan(reached), x < 0, reached < u)
            low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
        return np.select([u == -np.inf, u == np.inf], [self.lower, self.upper], _flip(high).view(float))

    def _pdf(self, x: Array) -> Array:
        u = self._to_standard(x)
        near = np.clip(u, -37, 37)
        width = self._from_standard(near + 1e-4) - self._from_standard(near - 1e-4)
        return np.where(np.isfinite(u) & (width > 0), phi(u) * 2e-4 / width, 0.0)

    def _moments(self) -> tuple[Real, Real]:
        return moments(self)


def _flip(bits: NDArray[np.int64]) -> NDArray[np.int64]:
    """Turn the bits of floats into integers that have the same order, or back."""
    return np.asarray(bits ^ ((bits >> 63) & np.int64(2**63 - 1)))
