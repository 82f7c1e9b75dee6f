"""The parts from which a midship section is built. Positions are in metres, scantlings in millimetres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shiprel.arrays import count, finite, instance, positive, require, single
from shiprel.errors import InputError

NARROWEST_BAY = 0.05  # m


@dataclass(frozen=True)
class Stiffener:
    """A longitudinal beam welded to a plate: a flat bar, or a tee.

    With its strip of plate, it makes one of the elements of chapter 8.

    Attributes:
        web_mm: The height and the thickness of the web, in mm.
        flange_mm: The breadth and the thickness of the flange, in mm, or ``None`` for a flat bar.
        yield_mpa: Its yield stress, in MPa; by default that of the plate.

    Examples:
        >>> tee = Stiffener(web_mm=(400, 12), flange_mm=(150, 18))
        >>> deck = Panel("deck", (10, 10), (0, 10), thickness_mm=15, stiffener=tee, n_stiffeners=11)
        >>> deck.stiffener.web_mm
        (400.0, 12.0)
    """

    web_mm: tuple[float, float]
    flange_mm: tuple[float, float] | None = None
    yield_mpa: float | None = None

    def __post_init__(self) -> None:
        checked = vars(self)  # the way to set the fields of a frozen dataclass

        checked["web_mm"] = _rectangle("web_mm", self.web_mm)
        if self.flange_mm is not None:
            checked["flange_mm"] = _rectangle("flange_mm", self.flange_mm)
        if self.yield_mpa is not None:
            checked["yield_mpa"] = _yield_stress(self.yield_mpa)


@dataclass(frozen=True)
class Panel:
    """A flat strip of plating that runs along the ship, with evenly spaced stiffeners.

    Both edges of a stiffened panel are taken as firmly supported, so end one only at a corner, a wall or a girder. A
    bare plate spans to the next such support, through any bare plates in its plane. Chapter 8 builds a
    :class:`Section` from panels.

    Attributes:
        name: What it is, such as ``"deck"``. Panels may share a name.
        start: One edge, as (y, z): metres out from the centreline, and up from the keel.
        end: The other. The stiffeners stand to the left of the way from start to end, so go anticlockwise round the
            shell: out along the bottom, up the side, and in along the deck.
        thickness_mm: The thickness of the plate, in mm.
        stiffener: The shape of its stiffeners, if there are any.
        n_stiffeners: How many there are. They divide the panel into one more than that many equal bays.
        yield_mpa: The yield stress of the plate, in MPa; by default that of mild steel.
        buckles: False for plating that can only yield, such as the curve of the bilge.
        centreline_stiffener: True if one more of the stiffeners stands on the edge that lies on the centreline, in
            place of a firm support. It is not among ``n_stiffeners``, and the two halves of the ship share it.

    Examples:
        >>> flat_bar = Stiffener(web_mm=(300, 20))
        >>> side = Panel("side", (10, 0), (10, 8), thickness_mm=20, stiffener=flat_bar, n_stiffeners=9)
        >>> print(f"bays of {side.width / (side.n_stiffeners + 1)} m")
        bays of 0.8 m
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
            self._check_plate()
            self._check_stiffeners()
        except InputError as error:
            raise InputError(f"In the panel {self.name!r}, {error}") from None

    @property
    def width(self) -> float:
        """The distance from edge to edge, in metres."""
        across, up = np.subtract(self.end, self.start)
        return float(np.hypot(across, up))

    def _check_plate(self) -> None:
        checked = vars(self)  # the way to set the fields of a frozen dataclass

        checked["start"] = _point("start", self.start)
        checked["end"] = _point("end", self.end)
        require(self.width > 0, "the width", self.width, "start and end must differ")

        checked["thickness_mm"] = _thickness("thickness_mm", self.thickness_mm)
        checked["yield_mpa"] = _yield_stress(self.yield_mpa)

    def _check_stiffeners(self) -> None:
        n = count("n_stiffeners", self.n_stiffeners, 0)
        vars(self)["n_stiffeners"] = n

        if self.centreline_stiffener:
            self._check_centreline()
        elif (self.stiffener is None) != (n == 0):
            raise InputError("give both stiffener and n_stiffeners, or neither.")

        if self.stiffener is not None:
            instance("stiffener", self.stiffener, Stiffener, "strength.Stiffener(web_mm=(300, 12))")
            bay = self.width / (n + 1)
            require(bay > NARROWEST_BAY, "n_stiffeners", n, "it is their number, and so many would not fit")

    def _check_centreline(self) -> None:
        if self.stiffener is None:
            raise InputError("centreline_stiffener needs a stiffener, to give its shape.")

        nearest = min(self.start[0], self.end[0])
        require(nearest == 0, "y of the inner edge", nearest, "with centreline_stiffener it must be 0")

        across, up = np.abs(np.subtract(self.end, self.start))
        if up > across:
            raise InputError("centreline_stiffener is for a deck or a bottom, but this panel is steeper than 45°.")


def _point(name: str, value: object) -> tuple[float, float]:
    """Check an edge of a panel."""
    y, z = _pair(name, value, "y and z, in metres")
    require(y >= 0, f"y of {name}", y, "it cannot be negative: give one half of the section")

    larger = max(y, abs(z))
    require(larger <= 100, f"a coordinate of {name}", larger, "it must be in metres")
    return y, z


def _rectangle(name: str, value: object) -> tuple[float, float]:
    """Check a web or a flange."""
    size, thickness = _pair(name, value, "the size, then the thickness")
    _thickness(f"the thickness in {name}", thickness)
    require(size > thickness, f"the size in {name}", size, "it must be greater than the thickness after it")
    return size, thickness


def _thickness(name: str, value: object) -> float:
    return _within(name, value, 1, 200, "mm")


def _yield_stress(value: object) -> float:
    return _within("yield_mpa", value, 50, 1500, "MPa")


def _within(name: str, value: object, low: float, high: float, unit: str) -> float:
    number = single(name, positive(name, value))
    require(low <= number <= high, name, number, f"it must be from {low:g} to {high:g}, in {unit}")
    return number


def _pair(name: str, value: object, meaning: str) -> tuple[float, float]:
    pair = finite(name, value)
    if pair.shape != (2,):
        raise InputError(f"{name} is {value!r}, but it must be two numbers: {meaning}.")
    return float(pair[0]), float(pair[1])
