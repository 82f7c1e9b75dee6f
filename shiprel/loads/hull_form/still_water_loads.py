"""A ship's hydrostatics, and the shear and the bending moment along her in still water (chapter 22)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shiprel.arrays import Array, read_only
from shiprel.errors import InputError
from shiprel.loads.hull import Hull
from shiprel.loads.hull_form.afloat import Afloat, afloat
from shiprel.loads.hull_form.columns import Source
from shiprel.loads.hull_form.curve import Curve
from shiprel.loads.hull_form.lines import Lines
from shiprel.loads.hull_form.weights import POINT
from shiprel.reliability.results import Summary
from shiprel.sea.constants import GRAVITY, WATER_DENSITY

_EVEN_POINTS = 201


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Hydrostatics(Summary):
    """How a ship floats in still sea water, and the loads along her (chapter 22). Lengths are in metres.

    :func:`hydrostatics` returns it. Positions are values of x, from the origin of her lines.

    Attributes:
        lines: Her shape.
        displacement: Her mass, in kg.
        draught: Amidships.
        trim: The draught aft less the draught forward, so that it is positive by the stern.
        centre_of_buoyancy: Its position.
        centre_of_gravity: Its position.
        centre_of_flotation: The position of the centroid of the waterplane, about which she trims.
        waterplane_area: In m².
        block_coefficient: Her volume, over her length, her greatest breadth under water and her draught amidships.
        x: Rising positions from end to end, among them every station, and each side of every step in her weight.
        weight: At each of them, in N/m. A point mass is not in it, and shows as a step in the shear.
        buoyancy: At each of them, in N/m.
        shear: The net upward load aft of each, in N.
        moment: The bending moment at each, in N m. Hogging is positive.
        midship_moment: The same amidships.
        has_weights: If false, her mass is spread as her buoyancy is, so that there is no shear and no moment.

    Examples:
        >>> tanker = hydrostatics(Hull(length=233, breadth=38, draught=12.6, block_coefficient=0.8))
        >>> print(f"{tanker.displacement / 1000:,.0f} t on {tanker.waterplane_area:,.0f} m²")
        91,480 t on 7,673 m²
    """

    lines: Lines
    displacement: float
    draught: float
    trim: float
    centre_of_buoyancy: float
    centre_of_gravity: float
    centre_of_flotation: float
    waterplane_area: float
    block_coefficient: float
    x: Array
    weight: Array
    buoyancy: Array
    shear: Array
    moment: Array
    midship_moment: float
    has_weights: bool

    @property
    def draught_aft(self) -> float:
        """The draught at the aft perpendicular."""
        return self.draught + self.trim / 2

    @property
    def draught_fore(self) -> float:
        """The draught at the forward perpendicular."""
        return self.draught - self.trim / 2

    def _title(self) -> str:
        return "Hydrostatics"

    def _rows(self) -> dict[str, str]:
        rows = {
            "displacement (t)": f"{self.displacement / 1000:,.0f}",
            "mean draught (m)": f"{self.draught:.2f}",
            "trim by stern (m)": f"{self.trim:z.2f}",
            "block coefficient": f"{self.block_coefficient:.3f}",
            "waterplane area (m²)": f"{self.waterplane_area:,.0f}",
            "buoyancy at x (m)": f"{self.centre_of_buoyancy:z.2f}",
            "flotation at x (m)": f"{self.centre_of_flotation:z.2f}",
        }
        if not self.has_weights:
            return rows | {"weights": "none given, so spread as her buoyancy is"}

        worst = np.argmax(np.abs(self.moment))
        return rows | {
            "midship moment": _hogging_or_sagging(self.midship_moment),
            "greatest moment": f"{_hogging_or_sagging(self.moment[worst])} at x = {self.x[worst]:z.0f} m",
            "greatest shear": f"{np.abs(self.shear).max() / 1e6:,.1f} MN",
        }


def _hogging_or_sagging(moment: float) -> str:
    return f"{abs(moment) / 1e6:,.1f} MN m {'sagging' if moment < 0 else 'hogging'}"


def hydrostatics(
    lines: Lines | Hull | Source, draught: float | None = None, weights: Source | None = None
) -> Hydrostatics:
    """Float a ship in still sea water, and find the shear and the bending moment along her (chapter 22).

    With weights, she sinks and trims until her buoyancy equals their sum and has the same centre along her length.
    With none, she is on an even keel and her mass is spread as her buoyancy is, so nothing bends her. The area and
    the breadth of her sections vary linearly between the stations.

    Args:
        lines: Her :class:`Lines`; a file or a DataFrame for :func:`read_offsets`; or a :class:`Hull`, for
            :meth:`Lines.from_hull`.
        draught: Amidships, in metres. Without weights it is needed, though a ``Hull`` has its own. With weights it is
            a check: they must be within 1% of her displacement at that draught.
        weights: A CSV or .xlsx file, or a DataFrame, with the columns ``x_aft_m``, ``x_fore_m`` and ``mass_t`` or
            ``mass_kg``. Each mass is spread evenly between its ends, which are the same for a point mass. Blocks that
            overlap add. x has the same origin as in her lines.

    Returns:
        Her displacement, draughts and centres, and the curves of load, shear and moment, as :class:`Hydrostatics`.

    Examples:
        A barge of 4,000 t, with 1,000 t amidships, sags by W L / 8.

        >>> import pandas as pd
        >>> barge = Hull(length=100, breadth=20, draught=4, block_coefficient=1)
        >>> weights = pd.DataFrame({"x_aft_m": [0, 50], "x_fore_m": [100, 50], "mass_t": [4000, 1000]})
        >>> loaded = hydrostatics(barge, weights=weights)
        >>> print(f"{loaded.draught:.2f} m, {loaded.midship_moment / 1e6:.1f} MN m")
        2.44 m, -122.6 MN m
    """
    ship = afloat(lines, draught, weights)
    x = _positions(ship)
    just_inside = np.minimum(x, x[-1] - POINT / 2) if weights is not None else x  # a block ends at the bow

    waterplane = Curve(ship.displaced.x, np.array([section.breadth for section in ship.sections]))
    if waterplane.total == 0 or ship.draught <= 0:
        raise InputError(f"At a draught of {ship.draught:g} m she has no waterplane. Measure z upward from the keel.")

    breadth = 2 * max(float(section.y.max(initial=0)) for section in ship.sections)
    volume = ship.displaced.total / WATER_DENSITY

    return Hydrostatics(
        lines=ship.lines,
        displacement=ship.displaced.total,
        draught=ship.draught,
        trim=ship.trim,
        centre_of_buoyancy=ship.displaced.centre_of_gravity,
        centre_of_gravity=ship.centre_of_gravity,
        centre_of_flotation=waterplane.centre_of_gravity,
        waterplane_area=waterplane.total,
        block_coefficient=volume / (ship.lines.length * breadth * ship.draught),
        x=read_only(x),
        weight=read_only(GRAVITY * ship.mass.per_metre(just_inside)),
        buoyancy=read_only(GRAVITY * ship.displaced.per_metre(x)),
        shear=read_only(_shear(ship, x)),
        moment=read_only(_moment(ship, x)),
        midship_moment=float(_moment(ship, np.array(ship.lines.midship))),
        has_weights=weights is not None,
    )


def _shear(ship: Afloat, x: Array) -> Array:
    """Return the buoyancy aft of x, less the weight."""
    return GRAVITY * (ship.displaced.aft_of(x) - ship.mass.aft_of(x))


def _moment(ship: Afloat, x: Array) -> Array:
    """Return the moment about x of the weight aft of it, which hogs her, less that of the buoyancy."""
    return GRAVITY * (ship.mass.moment_aft_of(x) - ship.displaced.moment_aft_of(x))


def _positions(ship: Afloat) -> Array:
    """Return evenly spaced positions, with the stations, amidships, and each side of every step in her weight."""
    stations = ship.displaced.x
    steps = ship.mass.steps
    even = np.linspace(stations[0], stations[-1], _EVEN_POINTS)

    x = np.concatenate([even, stations, [ship.lines.midship], steps, steps - POINT])
    return np.unique(np.clip(x, stations[0], stations[-1]))
