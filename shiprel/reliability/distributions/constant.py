"""A plain number, in a place that takes a distribution."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.base import Distribution, brief


class Constant(Distribution):
    """All of the probability at one value."""

    value: Real

    def __init__(self, value: Array) -> None:
        self._store(value=value)

    def _pdf(self, x: Array) -> Array:
        return np.where(x == self.value, np.inf, 0.0)

    def _to_standard(self, x: Array) -> Array:
        return np.where(x >= self.value, np.inf, -np.inf)

    def _from_standard(self, u: Array) -> Array:
        return self.value + np.zeros_like(u)

    def _moments(self) -> tuple[Real, Real]:
        return self.value, 0.0

    def __repr__(self) -> str:
        return brief(self.value)
