"""The shape of a hull, as a row of stations (chapter 22)."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from shiprel.arrays import finite, instance, positive, single
from shiprel.errors import InputError
from shiprel.loads.hull import Hull
from shiprel.loads.hull_form.standard_form import standard_stations
from shiprel.loads.hull_form.station import Station
from shiprel.reliability.results import Summary

_LONGEST = 550  # m, as for a Hull
_WIDEST = 130  # m
_DEEPEST = 80  # m


@dataclass(frozen=True, repr=False)
class Lines(Summary):
    """The shape of a hull that is the same on both sides, in metres (chapter 22).

    :func:`read_offsets` reads it from a table, and :meth:`from_hull` draws it from the main dimensions. x runs
    forward, and z upward from the baseline, from which draughts are measured too.

    Attributes:
        stations: The sections, from aft forward. Each has its ``x``, and the arrays ``half_breadth`` and ``z`` from
            the keel upward.
        length: Between perpendiculars.
        midship: The x that lies half way between them.

    Examples:
        >>> lines = Lines.from_hull(Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8))
        >>> len(lines.stations), lines.midship, lines.breadth
        (21, 116.5, 38.0)
    """

    stations: tuple[Station, ...]
    length: float
    midship: float

    def __post_init__(self) -> None:
        vars(self)["stations"] = tuple(self.stations)
        check_stations(self.stations)

        vars(self)["length"] = single("length", positive("length", self.length))
        vars(self)["midship"] = single("midship", finite("midship", self.midship))
        self._check_perpendiculars()

    @classmethod
    def from_hull(cls, hull: Hull) -> Lines:
        """Draw a ship-shaped form that has a hull's dimensions, and her block coefficient at her draught.

        It has a parallel middle body, round bilges, U-shaped sections forward and more V-shaped ones aft, and no bulb.
        Its waterplane coefficient is (1 + 2 Cb) / 3. Its deck is at 1.5 times the draught or a twelfth of the length,
        whichever is more. The ends grow square as Cb goes from 0.8 to 1, at which it is a box.

        Args:
            hull: The main dimensions, with a block coefficient of 0.3 or more.

        Returns:
            Lines of 21 stations, with x from the aft perpendicular.
        """
        instance("hull", hull, Hull, "loads.Hull(length=..., ...)")
        return cls(standard_stations(hull), hull.length, hull.length / 2)

    @property
    def breadth(self) -> float:
        """The greatest breadth, at any height."""
        return _breadth(self.stations)

    @property
    def depth(self) -> float:
        """The height of the highest offset above the baseline."""
        return _depth(self.stations)

    def _check_perpendiculars(self) -> None:
        aft = self.stations[0].x
        fore = self.stations[-1].x

        aft_gap = abs(self.midship - self.length / 2 - aft)
        fore_gap = abs(self.midship + self.length / 2 - fore)
        if max(aft_gap, fore_gap) > 0.2 * (fore - aft):
            raise InputError(
                f"The length is {self.length:g} m with amidships at x = {self.midship:g} m, but the stations run from "
                f"x = {aft:g} to {fore:g} m. They must cover the whole ship, in the same unit as the length."
            )

    def _title(self) -> str:
        return f"Lines of {len(self.stations)} stations"

    def _rows(self) -> dict[str, str]:
        return {
            "length, AP to FP (m)": f"{self.length:.2f}",
            "breadth (m)": f"{self.breadth:.2f}",
            "depth (m)": f"{self.depth:.2f}",
            "x of the ends (m)": f"{self.stations[0].x:.2f} and {self.stations[-1].x:.2f}",
            "x amidships (m)": f"{self.midship:.2f}",
        }


def check_stations(stations: tuple[Station, ...]) -> None:
    """Refuse stations that do not make a hull."""
    for station in stations:
        instance("A station", station, Station, "loads.read_offsets(...).stations")
    if len(stations) < 2:
        raise InputError(f"A hull needs two stations or more, but this has {len(stations)}.")

    for aft, fore in pairwise(stations):
        if fore.x <= aft.x:
            raise InputError(f"A station at x = {fore.x:g} m follows one at {aft.x:g} m, but x must rise.")

    if not any(station.area_below(station.top) for station in stations):
        raise InputError("No station encloses any area. Each needs half-breadths at two heights or more.")
    _check_size(stations)


def _check_size(stations: tuple[Station, ...]) -> None:
    """Refuse dimensions that can only be in another unit."""
    length = stations[-1].x - stations[0].x
    limits = [
        ("long", length, _LONGEST, "x"),
        ("wide", _breadth(stations), min(_WIDEST, length), "half_breadth"),
        ("deep", _depth(stations), min(_DEEPEST, length), "z"),
    ]

    for adjective, size, limit, heading in limits:
        if size > limit:
            unit, symbol = ("millimetres", "mm") if size > 5 * limit else ("feet", "ft")
            beside = "" if heading == "x" else f" and {length:,.6g} m long"
            raise InputError(
                f"The offsets make her {size:,.6g} m {adjective}{beside}, which no ship is. Are they in {unit}? "
                f"Give them in metres, or put the unit in the heading, as in {heading}_{symbol}."
            )


def _breadth(stations: tuple[Station, ...]) -> float:
    return 2 * max(float(station.half_breadth.max()) for station in stations)


def _depth(stations: tuple[Station, ...]) -> float:
    return max(station.top for station in stations)
