"""The triangular distribution, for a quantity that is known by its range and its likeliest value."""

from __future__ import annotations

import numpy as np
from scipy.special import ndtr

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import standard_from_tails
from shiprel.reliability.distributions.bounded import _Bounded


class Triangular(_Bounded):
    """A symmetrical triangle between two ends. The two one-sided triangles are beta distributions."""

    def __init__(self, lower: Array, upper: Array) -> None:
        self._store(lower=lower, upper=upper)

    def _pdf(self, x: Array) -> Array:
        return self._inside(x, 4 * np.minimum(*self._from_ends(x)))

    def _to_standard(self, x: Array) -> Array:
        left, right = self._from_ends(x)
        return standard_from_tails(2 * left**2, 2 * right**2)

    def _from_standard(self, u: Array) -> Array:
        inwards = self._width * np.sqrt(ndtr(-np.abs(u)) / 2)
        return np.where(u < 0, self.lower + inwards, self.upper - inwards)

    def _moments(self) -> tuple[Real, Real]:
        return (self.lower + self.upper) / 2, self._width / np.sqrt(24)
