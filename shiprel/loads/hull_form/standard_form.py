"""A ship-shaped form for a hull of which only the main dimensions are known.

The waterline is drawn first, to a waterplane coefficient of (1 + 2 Cb) / 3. The sections under it then grow finer
towards the ends, aft more than forward, by as much as gives the block coefficient.
"""

from __future__ import annotations

import numpy as np
from scipy.integrate import trapezoid
from scipy.optimize import brentq

from shiprel.arrays import Array, require
from shiprel.loads.hull import Hull
from shiprel.loads.hull_form.station import Station

_FROM_MIDSHIP = np.linspace(0, 1, 11)  # the stations of each half, as fractions of its length
_STEEPEST_FLARE = 0.6  # m outward for each metre above the waterline

# A quarter of a circle of unit radius, from the keel to the side
_ANGLES = np.linspace(0, np.pi / 2, 11)
_ROUND_Y = np.sin(_ANGLES)
_ROUND_Z = 1 - _ROUND_Y[::-1]
_ROUND_FULLNESS = float(trapezoid(_ROUND_Y, _ROUND_Z))


def standard_stations(hull: Hull) -> tuple[Station, ...]:
    """Return 21 stations from the aft perpendicular to the forward one."""
    C_b = hull.block_coefficient
    require(C_b >= 0.3, "block_coefficient", C_b, "a form can be drawn only from 0.3 up; give her offsets")

    breadths, fullnesses = _proportions(C_b)
    positions = np.linspace(0, hull.length, len(breadths))

    stations = []
    for x, breadth, fullness in zip(positions, breadths, fullnesses, strict=True):
        stations.append(_station(hull, x, breadth * hull.breadth / 2, fullness))
    return tuple(stations)


def _proportions(C_b: float) -> tuple[Array, Array]:
    """Return each station's breadth over the ship's, and its area over that of the rectangle round it."""
    if C_b > 1 - 1e-6:
        box = _joined(np.ones_like(_FROM_MIDSHIP), np.ones_like(_FROM_MIDSHIP))
        return box, box

    C_w = (1 + 2 * C_b) / 3
    C_m = 1 / (1 + (1 - C_b) ** 3.5)

    parallel = np.clip(2 * (C_b - 0.55), 0.1, 0.6)  # the middle body's share of the length
    taper = np.clip((_FROM_MIDSHIP - parallel) / (1 - parallel), 0, 1)  # 0 along it, and 1 at the ends
    end_breadth = max(5 * (C_b - 0.8), 0)  # only a barge has square ends

    fuller_aft = 0.2 * (1 - C_w)
    aft = _waterline(taper, end_breadth, C_w + fuller_aft)
    fore = _waterline(taper, end_breadth, C_w - fuller_aft)
    breadths = _joined(aft, fore)

    def fullnesses(fining: float) -> Array:
        return C_m * np.exp(-fining * _joined(1.4 * taper, 0.6 * taper))

    fining = brentq(lambda fining: _mean(breadths * fullnesses(fining)) - C_b, 0, 10)
    return breadths, fullnesses(fining)


def _waterline(taper: Array, end_breadth: float, C_w: float) -> Array:
    """Return the breadths of half of the ship, from amidships to her end, whose mean is C_w."""

    def breadths(power: float) -> Array:
        return end_breadth + (1 - end_breadth) * (1 - taper**2) ** power

    return breadths(brentq(lambda power: _mean(breadths(power)) - C_w, 1e-3, 100))


def _joined(aft: Array, fore: Array) -> Array:
    """Join two halves that each start amidships."""
    return np.concatenate([aft[:0:-1], fore])


def _mean(values: Array) -> float:
    return float(trapezoid(values)) / (len(values) - 1)


def _station(hull: Hull, x: float, half_breadth: float, fullness: float) -> Station:
    """Draw a section up to the waterline, and carry its side on to a deck."""
    T = hull.draught
    depth = max(1.5 * T, hull.length / 12)
    if half_breadth == 0:
        return Station(x, np.zeros(2), np.array([0, depth]))

    shape = _u_section if fullness >= _ROUND_FULLNESS else _v_section
    y, z = shape(half_breadth, T, fullness)

    flare = 0.0 if shape is _u_section else (y[-1] - y[-2]) / (z[-1] - z[-2])
    at_deck = half_breadth + min(flare, _STEEPEST_FLARE) * (depth - T)
    return Station(x, np.r_[y, min(at_deck, hull.breadth / 2)], np.r_[z, depth])


def _u_section(b: float, T: float, fullness: float) -> tuple[Array, Array]:
    """Return a flat bottom, a round bilge and a vertical side. A bilge too large for a circle is an ellipse."""
    if fullness == 1:
        return np.array([0, b, b]), np.array([0, 0, T])

    corner = b * T * (1 - fullness) / (1 - _ROUND_FULLNESS)  # the rectangle round the bilge
    width = min(max(np.sqrt(corner), corner / T), b)
    height = min(corner / width, T)

    y = b - width * (1 - _ROUND_Y)
    z = height * _ROUND_Z
    return np.r_[0, y, b], np.r_[0, z, T]


def _v_section(b: float, T: float, fullness: float) -> tuple[Array, Array]:
    """Return a quarter of an ellipse, drawn in towards the keel by a power of the height."""

    def outline(power: float) -> Array:
        return _ROUND_Y * _ROUND_Z**power

    power = brentq(lambda power: trapezoid(outline(power), _ROUND_Z) - max(fullness, 0.1), 0, 100)
    return b * outline(power), T * _ROUND_Z
