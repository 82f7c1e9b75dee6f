"""One transverse section of a hull, and the part of it that lies under a waterline."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.integrate import trapezoid

from shiprel.arrays import Array, finite, read_only, single
from shiprel.errors import InputError

_FILM = 1e-6  # m; a section with less water than this over its keel is dry


@dataclass(frozen=True, eq=False)
class WetSection:
    """Half of a section under water, in metres. Both arrays are empty if it is dry, or has no breadth.

    The points start on the centreline at the keel. They end at the waterline, or back on the centreline if all that is
    wet is a bulb. No point is repeated. Between a bulb and a hull above it, the outline runs up the centreline.

    Attributes:
        x: Where it lies along the ship.
        y: The half-breadths.
        z: The heights above the waterline, so none is positive.
    """

    x: float
    y: Array
    z: Array

    @property
    def area(self) -> float:
        """The area of both halves, in m²."""
        return 2 * float(trapezoid(self.y, self.z))

    @property
    def breadth(self) -> float:
        """The whole breadth at the waterline."""
        return 2 * float(self.y[-1]) if self.y.size else 0.0


@dataclass(frozen=True, eq=False)
class Station:
    """Half of a section, as points from the keel upward that are joined by straight lines, in metres.

    If the first point is off the centreline, the bottom is flat out to it.

    Attributes:
        x: Where it lies along the ship, forward being positive.
        half_breadth: The distance of each point from the centreline.
        z: The height of each point above the baseline.
    """

    x: float
    half_breadth: Array
    z: Array

    def __post_init__(self) -> None:
        vars(self)["x"] = single("x", finite("x", self.x))
        vars(self)["half_breadth"] = read_only(finite("half_breadth", self.half_breadth))
        vars(self)["z"] = read_only(finite("z", self.z))

        if self.z.ndim != 1 or not self.z.size or self.z.shape != self.half_breadth.shape:
            raise InputError(
                f"The station at x = {self.x:g} m must have a list of heights, and a half-breadth for each."
            )

        fault = outline_fault(self.half_breadth, self.z)
        if fault:
            raise InputError(f"At x = {self.x:g} m, {fault[1]}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Station) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(self._values())

    def __reduce__(self) -> tuple[Any, ...]:
        return Station, self._values()  # so that a copy's arrays are read-only too

    def _values(self) -> tuple[float, tuple[float, ...], tuple[float, ...]]:
        return self.x, tuple(self.half_breadth.tolist()), tuple(self.z.tolist())

    @property
    def top(self) -> float:
        """The greatest height at which it has any breadth, or its last height if it has none."""
        has_breadth = np.flatnonzero(self.half_breadth)
        if not has_breadth.size:
            return float(self.z[-1])
        return float(self.z[: has_breadth[-1] + 2][-1])

    def area_below(self, waterline: float) -> float:
        """Return the area of both halves under a height, in m². Above the last point, the side is vertical."""
        y, z = self._outline_below(waterline)
        return 2 * float(trapezoid(y, z))

    def wet(self, waterline: float) -> WetSection:
        """Return the part that lies under a height above the baseline."""
        y, z = self._outline_below(waterline)

        is_new = np.r_[True, np.hypot(np.diff(y), np.diff(z)) > 0]
        y = y[is_new]
        z = z[is_new] - waterline

        has_breadth = np.flatnonzero(y)
        if not has_breadth.size or z[has_breadth[0] - 1] > -_FILM:
            return WetSection(self.x, np.empty(0), np.empty(0))

        hull = slice(has_breadth[0] - 1, has_breadth[-1] + 2)  # without the bare centreline under it and over it
        return WetSection(self.x, y[hull], z[hull])

    def _outline_below(self, waterline: float) -> tuple[Array, Array]:
        """Return the points from the centreline at the keel to the waterline."""
        n_wet = int(np.searchsorted(self.z, waterline - _FILM))
        if n_wet == 0:
            return np.zeros(1), np.array([waterline])

        crossing = slice(n_wet - 1, n_wet + 1)
        at_waterline = np.interp(waterline, self.z[crossing], self.half_breadth[crossing])

        y = np.concatenate([[0], self.half_breadth[:n_wet], [at_waterline]])
        z = np.concatenate([self.z[:1], self.z[:n_wet], [waterline]])
        return y, z


def outline_fault(y: Array, z: Array) -> tuple[int, str] | None:
    """Return the position of the first point that no section can have, and what is wrong with it."""
    heading = 1.0  # along a level run of points: outward is positive, and the bottom starts outward

    for i in range(len(y)):
        if y[i] < 0:
            return i, f"the half-breadth is {y[i]:g} m, so the offsets cross the centreline. Give one side only."
        if i == 0:
            continue

        if z[i] < z[i - 1]:
            fall = f"the height falls from {z[i - 1]:g} to {z[i]:g} m, so the offsets are out of order"
            return i, f"{fall}. List each station's points from the keel upward."

        step = y[i] - y[i - 1]
        if z[i] > z[i - 1]:
            heading = 0.0
        elif step * heading < 0:
            turn = f"the outline turns back on itself at a height of {z[i]:g} m, so the offsets are crossed"
            return i, f"{turn}. List the points in order round the section, from the centreline at the keel."
        elif step:
            heading = step
    return None
