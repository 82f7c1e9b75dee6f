"""The triangular distribution, for a quantity that is known by its range and its likeliest value (chapter 8)."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import smaller_tail, standard_from_tails
from shiprel.reliability.distributions.bounded import Bounded


class Triangular(Bounded):
    """A symmetrical triangle between two ends. The two one-sided triangles are beta distributions.

    At a share z of the width from the nearer end, the height is 4z, and the area back to that end is 2z².
    """

    def __init__(self, lower: Array, upper: Array) -> None:
        self._store(lower=lower, upper=upper)

    def _pdf(self, x: Array) -> Array:
        left, right = self._from_ends(x)
        z = np.minimum(left, right)
        return self._inside(x, 4 * z)

    def _to_standard(self, x: Array) -> Array:
        left, right = self._from_ends(x)
        return standard_from_tails(2 * left**2, 2 * right**2)

    def _from_standard(self, u: Array) -> Array:
        z = np.sqrt(smaller_tail(u) / 2)
        return self._inwards(u, z)

    def _moments(self) -> tuple[Real, Real]:
        mean = (self.lower + self.upper) / 2
        std = self._width / np.sqrt(24)
        return mean, std
