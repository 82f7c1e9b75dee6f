"""Local loads: the pressure of a liquid cargo, and that of the sea near the waterline (chapter 20; Huss)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, finite, instance, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.loads.panels.rigid_ship import TILT, displacements
from shiprel.loads.rao import RAO, changed
from shiprel.loads.rao_metadata import MOTIONS
from shiprel.sea.constants import GRAVITY, WATER_DENSITY
from shiprel.sea.records import Record


@by_label
def cargo_pressure(motions: Mapping[str, RAO], point: ArrayLike, surface: ArrayLike, density: float) -> RAO:
    """Return the change in the pressure of a liquid cargo as the ship accelerates and leans. It does not slosh.

    The change is −density × (the acceleration, less the turn of gravity) · (point − surface), with the acceleration
    taken halfway between the two. It is one of the loads of eq. 20.1 in chapter 20.

    Args:
        motions: The six motions by name, as from :func:`panel_method`, whose axes these are.
        point: The (x, y, z) at which the pressure is wanted, in metres.
        surface: The (x, y, z) of the middle of the top of the cargo, where its pressure stays the same, in metres.
        density: That of the cargo, in kg/m³.

    Returns:
        The RAO of the change in pressure, in Pa for each metre of wave amplitude.

    Examples:
        >>> from shiprel import cases
        >>> oil = cargo_pressure(cases.tanker_raos(), point=(0, -13, -12), surface=(0, -13, 4), density=900)
        >>> print(f"{abs(oil(0.5, 90)) / 1e3:.1f} kPa for each metre of a beam sea")
        5.8 kPa for each metre of a beam sea
    """
    _check_motions(motions)
    point, surface = _checked_places(point, surface)
    density = single("density", positive("density", density))
    require(density >= 50, "density", density, "it is in kg/m³, so water is 1000")

    # The pressure is that which drives the column of liquid between the point and the surface.
    column = density * (surface - point)
    middle = (point + surface) / 2
    from_acceleration = displacements(middle[None])[:, 0] @ column  # for a unit acceleration in each of the six motions
    from_tilt = TILT @ column  # for a unit of each motion itself

    terms = []
    for i, name in enumerate(MOTIONS):
        motion = motions[name]
        acceleration = motion.derivative().derivative()
        terms.append(from_acceleration[i] * acceleration - from_tilt[i] * motion)

    total = sum(terms[1:], start=terms[0])
    return changed(total, unit="Pa/m")


def splash_pressure(linear: Record, depth: float) -> Record:
    r"""Return the change in the sea's pressure near the waterline, step by step through a record.

    .. math:: p_\text{total} = \max(\rho g d + p,\; 0)

    This is eq. 20.3 in chapter 20. Linear theory gives suction when the water falls below a point, and nothing above
    the still waterline. Here the total pressure is hydrostatic from the moving surface, and never negative.

    Args:
        linear: p, the linear pressure at the point, in Pa; for a point above the waterline, that at the waterline.
        depth: d, the depth of the point below the still waterline, in metres. It is negative above.

    Returns:
        A record of the total pressure, less that in still water, in Pa.

    Examples:
        >>> linear = Record([-30e3, -10e3, 10e3, 30e3], step=1)
        >>> print((splash_pressure(linear, depth=2).values / 1e3).round(1))  # kPa; the deep trough uncovers the point
        [-20.1 -10.   10.   30. ]
    """
    instance("linear", linear, Record, "loads.response_record(rao, waves, heading_deg)")
    d = single("depth", finite("depth", depth))

    hydrostatic = WATER_DENSITY * GRAVITY * d
    p_total = np.maximum(hydrostatic + linear.values, 0)  # eq. 20.3
    p_still = max(hydrostatic, 0)
    return Record(p_total - p_still, linear.step)


def _check_motions(motions: Mapping[str, RAO]) -> None:
    instance("motions", motions, Mapping, "loads.panel_method(hull, omega)")
    if missing := [name for name in MOTIONS if name not in motions]:
        raise InputError(f"motions must have all six, but lacks {', '.join(missing)}.")


def _checked_places(point: ArrayLike, surface: ArrayLike) -> tuple[Array, Array]:
    point = finite("point", point)
    surface = finite("surface", surface)
    if point.shape != (3,) or surface.shape != (3,):
        raise InputError("point and surface must each be three coordinates, in metres.")

    top = surface[2]
    require(point[2] <= top, "the z of point", point[2], f"it must be in the cargo, so at most {top:g}")
    return point, surface
