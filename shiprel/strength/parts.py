"""The parts from which a midship section is built. Positions are in metres, scantlings in millimetres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shiprel.arrays import count, finite, instance, positive, require, single
from shiprel.errors import InputError


def _within(name: str, value: object, low: float, high: float, unit: str) -> float:
    number = single(name, positive(name, value))
    require(low <= number <= high, name, number, f"it must be from {low:g} to {high:g}, in {unit}")
    return number


def _pair(name: str, value: object, meaning: str) -> tuple[float, float]:
    if (pair := finite(name, value)).shape != (2,):
        raise InputError(f"{name} is {value!r}, but it must be two numbers: {meaning}.")
    return float(pair[0]), float(pair[1])


@dataclass(frozen=True)
class Stiffener:
    """A longitudinal beam welded to a plate: a flat bar, or a tee.

    Attributes:
        web_mm: The height and the thickness of the web.
        flange_mm: The breadth and the thickness of the flange, or ``None`` for a flat bar.
        yield_mpa: Its yield stress; by default that of the plate.
    """

    web_mm: tuple[float, float]
    flange_mm: tuple[float, float] | None = None
    yield_mpa: float | None = None

    def __post_init__(self) -> None:
        for name in ("web_mm", "flange_mm")[: 1 if self.flange_mm is None else 2]:
            size, thickness = vars(self)[name] = _pair(name, getattr(self, name), "the size, then the thickness")
            _within(f"the thickness in {name}", thickness, 1, 200, "mm")
            require(size > thickness, f"the size in {name}", size, "it must be greater than the thickness after it")
        if self.yield_mpa is not None:
            vars(self)["yield_mpa"] = _within("yield_mpa", self.yield_mpa, 50, 1500, "MPa")


@dataclass(frozen=True)
class Panel:
    """A flat strip of plating that runs along the ship, with evenly spaced stiffeners.

    Both edges of a stiffened panel are taken as firmly supported, so end one only at a corner, a wall or a girder. A
    bare plate spans to the next such support, through any bare plates in its plane.

    Attributes:
        name: What it is, such as ``"deck"``. Panels may share a name.
        start: One edge, as (y, z): metres out from the centreline, and up from the keel.
        end: The other. The stiffeners stand to the left of the way from start to end, so go anticlockwise round the
            shell: out along the bottom, up the side, and in along the deck.
        thickness_mm: Of the plate.
        stiffener: Their shape, if there are any.
        n_stiffeners: How many there are. They divide the panel into one more than that many equal bays.
        yield_mpa: The yield stress of the plate; by default that of mild steel.
        buckles: False for plating that can only yield, such as the curve of the bilge.
        centreline_stiffener: True if one more of the stiffeners stands on the edge that lies on the centreline, in
            place of a firm support. It is not among ``n_stiffeners``, and the two halves of the ship share it.
    """

    name: str
    start: tuple[float, float]
    end: tuple[float, float]
    thickness_mm: float
    stiffener: Stiffener | None = None
    n_stiffeners: int = 0
    yield_mpa: float = 235
    buckles: bool = True
    centreline_stiffener: bool = False

    def __post_init__(self) -> None:
        try:
            self._check()
        except InputError as error:
            raise InputError(f"In the panel {self.name!r}, {error}") from None

    def _check(self) -> None:
        for name in "start", "end":
            y, z = vars(self)[name] = _pair(name, getattr(self, name), "y and z, in metres")
            require(y >= 0, f"y of {name}", y, "it cannot be negative: give one half of the section")
            require(max(y, abs(z)) <= 100, f"a coordinate of {name}", max(y, abs(z)), "it must be in metres")
        require(self.width > 0, "the width", self.width, "start and end must differ")
        vars(self)["thickness_mm"] = _within("thickness_mm", self.thickness_mm, 1, 200, "mm")
        vars(self)["yield_mpa"] = _within("yield_mpa", self.yield_mpa, 50, 1500, "MPa")
        vars(self)["n_stiffeners"] = n = count("n_stiffeners", self.n_stiffeners, 0)
        if self.centreline_stiffener:
            self._check_centreline()
        elif (self.stiffener is None) != (n == 0):
            raise InputError("give both stiffener and n_stiffeners, or neither.")
        if self.stiffener is not None:
            instance("stiffener", self.stiffener, Stiffener, "strength.Stiffener(web_mm=(300, 12))")
            require(self.width / (n + 1) > 0.05, "n_stiffeners", n, "it is their number, and so many would not fit")

    def _check_centreline(self) -> None:
        if self.stiffener is None:
            raise InputError("centreline_stiffener needs a stiffener, to give its shape.")

        nearest = min(self.start[0], self.end[0])
        require(nearest == 0, "y of the inner edge", nearest, "with centreline_stiffener it must be 0")

        across, up = np.abs(np.subtract(self.end, self.start))
        if up > across:
            raise InputError("centreline_stiffener is for a deck or a bottom, but this panel is steeper than 45°.")

    @property
    def width(self) -> float:
        """The distance from edge to edge, in metres."""
        return float(np.hypot(*np.subtract(self.end, self.start)))
