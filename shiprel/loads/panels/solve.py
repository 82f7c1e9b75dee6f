"""From a hull to its RAOs."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import axis, finite, instance, one_probability, positive, require, single
from shiprel.errors import InputError, warn
from shiprel.files.unpack import FilePath
from shiprel.loads.hull import Hull
from shiprel.loads.panels import flow, mesh_file
from shiprel.loads.panels.rigid_ship import MOTIONS, RigidShip
from shiprel.loads.rao import RAO, Symmetry
from shiprel.progress import progress
from shiprel.sea.constants import GRAVITY

HEADINGS = np.arange(0.0, 181, 15)


def panel_method(
    hull: Hull | FilePath,
    omega: ArrayLike,
    heading_deg: ArrayLike = HEADINGS,
    *,
    cuts: Mapping[str, float] | None = None,
    points: Mapping[str, tuple[float, float, float]] | None = None,
    cg_height: float = 0,
    pitch_gyradius: float | None = None,
    roll_gyradius: float | None = None,
    roll_damping: float = 0.05,
    panel_size: float | None = None,
) -> dict[str, RAO]:
    """Return the RAOs of a ship at rest in deep water, by linear potential flow. It needs the extra ``panel``.

    The keys are ``"surge"``, ``"sway"``, ``"heave"``, ``"roll"``, ``"pitch"`` and ``"yaw"``; for each cut, its name
    followed by ``" vertical"`` (hogging) and ``" horizontal"`` (stretching the starboard side), in N m about the
    waterline; and the name of each point, for the change in pressure there, in Pa. Coordinates are metres forward, to
    port and up from the waterline amidships. The hull must be the same on both sides.

    It leaves out forward speed, the hull above the waterline, flexibility, and the sloshing of tanks. It has no
    viscosity, so roll is damped by a linear term. Her mass is spread along her as her buoyancy is, unless
    ``pitch_gyradius`` is given. See chapter 20.

    Args:
        hull: Main dimensions, for a hull with upright sides and a flat bottom; or a mesh file that Capytaine reads.
            Its origin and its two sides are checked, as the page on :doc:`file formats </book/file-formats>` says.
        omega: Rising frequencies, in rad/s.
        heading_deg: Headings from 0° to 180°. The other side follows by symmetry.
        cuts: The x of each section at which to find the bending moments; by default ``{"midship": 0}``.
        points: The (x, y, z) of each place at which to find the pressure. That of the nearest panel is taken.
        cg_height: The height of the centre of gravity above the waterline.
        pitch_gyradius: The radius of gyration in pitch and yaw, in metres.
        roll_gyradius: That in roll; by default 0.35 of the breadth.
        roll_damping: What viscosity adds, as a fraction of the critical damping.
        panel_size: For main dimensions, in metres; by default a sixth of the shortest wave, and at most L/40.
    """
    omega, headings = axis("omega", positive("omega", omega), 2), np.unique(finite("heading_deg", heading_deg))
    require((headings >= 0) & (headings <= 180), "heading_deg", headings, "it must be from 0 to 180")
    may_move = cuts is None and not points  # the caller gives no coordinates that could be in the mesh's own axes
    cuts = {"midship": 0} if cuts is None else cuts
    points = points or {}
    for name, given in ("cuts", cuts), ("points", points):
        instance(name, given, Mapping, "a dictionary by name")
    at = np.array([single(f"cuts[{name!r}]", finite(f"cuts[{name!r}]", x)) for name, x in cuts.items()])
    shortest, damping = 2 * np.pi * GRAVITY / omega[-1] ** 2, one_probability("roll_damping", roll_damping)
    with flow.capytaine() as cpt:
        if isinstance(hull, Hull):
            size = min(shortest / 6, hull.length / 40) if panel_size is None else panel_size
            size = single("panel_size", positive("panel_size", size))
            panels = hull.length * (hull.breadth + 2 * hull.draught) / size**2
            require(
                panels < 12_000, "the number of panels", panels, "that is too many; lower omega or raise panel_size"
            )
            mesh = flow.wall_sided(cpt, hull, size)
        else:
            mesh = mesh_file.read(cpt, hull, may_move=may_move)
        if shortest < 5 * np.sqrt(mesh.faces_areas.max()):
            warn(f"The shortest wave, {shortest:.3g} m, spans fewer than five of the largest panels. Refine the mesh.")
        roll = 0.35 * np.ptp(mesh.vertices[:, 1]) if roll_gyradius is None else roll_gyradius
        pitch = None if pitch_gyradius is None else single("pitch_gyradius", positive("pitch_gyradius", pitch_gyradius))
        height, roll = (
            single("cg_height", finite("cg_height", cg_height)),
            single("roll_gyradius", positive("roll_gyradius", roll)),
        )
        ship = RigidShip(mesh, height, roll, pitch)
        nearest = np.array([_both_sides(ship, name, point) for name, point in points.items()], dtype=int).reshape(-1)
        water, columns = flow.Flow(cpt, mesh, ship.moves, omega[-1]), []
        for w in progress(omega):
            radiated, fixed = water.radiated(w), water.on_fixed_hull(w, headings)
            rows = [*(motions := ship.motions(w, radiated, fixed, damping))]
            for x in at:
                by_motion, by_wave = ship.forces(w, radiated, fixed, x)
                _, sideways, upwards, _, pitching, yawing = by_motion @ motions + by_wave
                rows += [pitching + x * upwards, yawing - x * sideways]
            columns.append([*rows, *(ship.pressures(radiated).T @ motions + fixed.T)[nearest]])
    tables = iter(np.moveaxis(np.array(columns), 0, -1))
    named = {name: "m/m" if i < 3 else "rad/m" for i, name in enumerate(MOTIONS)}
    named |= {f"{name} {plane}": "N m/m" for name in cuts for plane in ("vertical", "horizontal")}
    symmetries: list[Symmetry] = ["even", "odd"]
    found = {
        name: RAO(omega, headings, next(tables), symmetry=symmetries[i % 2], unit=unit)
        for i, (name, unit) in enumerate(named.items())
    }
    aside = headings % 180 > 0
    for name in points:  # what a point feels at 360° − χ, its mirror image feels at χ
        values = np.vstack([next(tables), next(tables)[aside]])
        found[name] = RAO(omega, np.r_[headings, 360 - headings[aside]], values, symmetry="none", unit="Pa/m")
    return found


def _both_sides(ship: RigidShip, name: str, point: ArrayLike) -> list[int]:
    """Return the panel nearest to a point, and that panel's mirror image."""
    if (place := finite(f"points[{name!r}]", point)).shape != (3,) or name in MOTIONS:
        raise InputError(f"points[{name!r}] must be three coordinates, under a name that is not that of a motion.")
    distances = np.linalg.norm(ship.centres - place, axis=1)
    reach = 1.5 * np.max(ship.fore - ship.aft)
    require(
        distances.min() < reach, f"the distance from {name!r} to the wetted hull", distances.min(), "it must lie on it"
    )
    nearest = distances.argmin()
    return [int(nearest), int(np.linalg.norm(ship.centres - ship.centres[nearest] * [1, -1, 1], axis=1).argmin())]
