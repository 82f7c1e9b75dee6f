"""Local loads: the pressure of a liquid cargo, and that of the sea near the waterline (Huss)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import finite, instance, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.loads.panels.rigid_ship import MOTIONS, TILT, displacements
from shiprel.loads.rao import RAO
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.sea.records import Record


@by_label
def cargo_pressure(motions: Mapping[str, RAO], point: ArrayLike, surface: ArrayLike, density: float) -> RAO:
    """Return the change in the pressure of a liquid cargo, in Pa, as the ship accelerates and leans. It does not slosh.

    The change is −density × (the acceleration, less the turn of gravity) · (point − surface), with the acceleration
    taken halfway between the two. See chapter 20.

    Args:
        motions: The six motions by name, as from :func:`panel_method`, whose axes these are.
        point: The (x, y, z) at which the pressure is wanted.
        surface: The middle of the top of the cargo, where its pressure stays the same.
        density: In kg/m³.
    """
    instance("motions", motions, Mapping, "loads.panel_method(hull, omega)")
    if missing := [name for name in MOTIONS if name not in motions]:
        raise InputError(f"motions must have all six, but lacks {', '.join(missing)}.")
    point, surface = finite("point", point), finite("surface", surface)
    if point.shape != (3,) or surface.shape != (3,):
        raise InputError("point and surface must each be three coordinates, in metres.")
    require(point[2] <= surface[2], "the z of point", point[2], f"it must be in the cargo, so at most {surface[2]:g}")
    density = single("density", positive("density", density))
    require(density >= 50, "density", density, "it is in kg/m³, so water is 1000")
    column = density * (surface - point)
    moved, tilted = displacements((point + surface)[None] / 2)[:, 0] @ column, TILT @ column
    terms = [
        a * motions[name].derivative().derivative() - b * motions[name]
        for name, a, b in zip(MOTIONS, moved, tilted, strict=True)
    ]
    total = sum(terms[1:], terms[0])
    return total._with(total.omega, total.heading_deg, total.values, unit="Pa/m")


def splash_pressure(linear: Record, depth: float) -> Record:
    """Return the change in the sea's pressure near the waterline, in Pa, step by step through a record.

    Linear theory gives suction when the water falls below a point, and nothing above the still waterline. Here the
    total pressure is hydrostatic from the moving surface, and never negative. See eq. 20.3 in chapter 20.

    Args:
        linear: The linear pressure at the point, in Pa; for a point above the waterline, that at the waterline.
        depth: Of the point below the still waterline, in metres. It is negative above.
    """
    instance("linear", linear, Record, "loads.response_record(rao, waves, heading_deg)")
    still = WATER_DENSITY * GRAVITY * single("depth", finite("depth", depth))
    return Record(np.maximum(linear.values + still, 0) - max(still, 0), linear.step)
