"""What varies linearly from station to station, such as the sectional area, and its exact integrals along the ship."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PPoly

from shiprel.arrays import Array


@dataclass(frozen=True, eq=False)
class Curve:
    """A quantity per metre of length, given at the stations and straight between them.

    It has the same members as :class:`Weights`, so that her buoyancy can stand for her weights if there are none.
    """

    x: Array
    values: Array

    @property
    def total(self) -> float:
        """Its integral over the length."""
        return float(np.diff(self.x) @ (self.values[:-1] + self.values[1:])) / 2

    @property
    def centre_of_gravity(self) -> float:
        """The x of its centroid."""
        fore = self.x[-1]
        return float(fore - self.moment_aft_of(fore) / self.total)

    @property
    def steps(self) -> Array:
        """The x at which it jumps, of which there are none."""
        return np.empty(0)

    def per_metre(self, x: Array) -> Array:
        """Return its value at each x."""
        return np.interp(x, self.x, self.values, left=0, right=0)

    def aft_of(self, x: Array) -> Array:
        """Return its integral from the stern to each x."""
        return self._pieces().antiderivative()(np.clip(x, self.x[0], self.x[-1]))

    def moment_aft_of(self, x: Array) -> Array:
        """Return the moment about each x, within the length, of what lies aft of it."""
        return self._pieces().antiderivative(2)(x)

    def _pieces(self) -> PPoly:
        slopes = np.diff(self.values) / np.diff(self.x)
        return PPoly(np.array([slopes, self.values[:-1]]), self.x)
