"""From a hull to its RAOs: mesh her, solve the flow at each frequency, and find how she answers it (chapter 20)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, axis, finite, instance, one_probability, positive, require, single
from shiprel.errors import InputError, warn
from shiprel.files.unpack import FilePath, as_path
from shiprel.loads.hull import Hull
from shiprel.loads.panels import flow, mesh_file, stl, wall_sided
from shiprel.loads.panels.rigid_ship import ROLL, RigidShip
from shiprel.loads.rao import RAO, Symmetry
from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.rao_metadata import MOTIONS, ODD
from shiprel.progress import progress
from shiprel.sea.constants import GRAVITY

HEADINGS = np.arange(0.0, 181, 15)


class _Responses(NamedTuple):
    """What she does at one frequency, with the heading as the last axis; or at all, with the frequency after that.

    Attributes:
        motions: By motion.
        moments: By cut, and then vertical or horizontal.
        pressures: By point, and then at the point itself or at its mirror image.
    """

    motions: Complex
    moments: Complex
    pressures: Complex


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
    draught: float | None = None,
    mesh_unit: stl.Unit | None = None,
) -> dict[str, RAO]:
    """Return the RAOs of a ship at rest in deep water, by linear potential flow. It needs the extra ``panel``.

    Coordinates are metres forward, to port and up from the waterline amidships. The hull must be the same on both
    sides. The results are the loads of eq. 20.1 in chapter 20.

    It leaves out forward speed, the hull above the waterline, flexibility, and the sloshing of tanks. It has no
    viscosity, so roll is damped by a linear term. Her mass is spread along her as her buoyancy is, unless
    ``pitch_gyradius`` is given.

    Args:
        hull: Main dimensions, for a hull with upright sides and a flat bottom; or an STL file, or a mesh file that
            Capytaine reads. Its origin and its two sides are checked, as the page on
            :doc:`file formats </book/file-formats>` says.
        omega: Rising frequencies, in rad/s.
        heading_deg: Headings from 0° to 180°. The other side follows by symmetry.
        cuts: By name, the x of each section at which to find the bending moments; by default ``{"midship": 0}``.
        points: By name, the (x, y, z) of each place at which to find the pressure. The nearest panel's is taken.
        cg_height: The height of the centre of gravity above the waterline, in metres.
        pitch_gyradius: The radius of gyration in pitch and yaw, in metres.
        roll_gyradius: That in roll, in metres; by default 0.35 of the breadth.
        roll_damping: What viscosity adds, as a fraction of the critical damping.
        panel_size: For main dimensions or an STL file, in metres; by default a sixth of the shortest wave, and at most
            L/40. Triangles that are longer are cut up.
        draught: For an STL file, the height of the waterline above her lowest point, in metres. Without it the
            waterline is at the file's z = 0.
        mesh_unit: For an STL file, its unit: ``"m"``, ``"cm"``, ``"mm"``, ``"ft"`` or ``"in"``. By default it is the
            metre, and a hull more than 500 long is refused. The other arguments are in metres whatever it is.

    Returns:
        The RAOs by name. The keys are ``"surge"``, ``"sway"``, ``"heave"``, ``"roll"``, ``"pitch"`` and ``"yaw"``; for
        each cut, its name followed by ``" vertical"`` (hogging) and ``" horizontal"`` (stretching the starboard side),
        in N m about the waterline; and the name of each point, for the change in pressure there, in Pa.

    Examples:
        >>> hull = Hull(length=100, breadth=20, draught=6, block_coefficient=0.8)
        >>> raos = panel_method(hull, omega=[0.2, 0.6], heading_deg=[180], panel_size=8)
        >>> print(f"{abs(raos['heave'](0.2, 180)):.1f}")  # she rides a long wave
        1.0
    """
    omega = axis("omega", positive("omega", omega), 2)
    headings = np.unique(finite("heading_deg", heading_deg))
    require((headings >= 0) & (headings <= 180), "heading_deg", headings, "it must be from 0 to 180")

    may_move = cuts is None and not points  # the caller gives no coordinates that could be in the mesh's own axes
    cuts = {"midship": 0} if cuts is None else cuts
    points = points or {}
    instance("cuts", cuts, Mapping, "a dictionary by name")
    instance("points", points, Mapping, "a dictionary by name")
    cut_positions = [_checked_cut(name, x) for name, x in cuts.items()]
    roll_damping = one_probability("roll_damping", roll_damping)

    with flow.capytaine() as cpt:
        mesh = _mesh(cpt, hull, omega[-1], panel_size, may_move, draught, mesh_unit)
        ship = _loaded_ship(mesh, cg_height, roll_gyradius, pitch_gyradius)
        gauges = [_panel_and_its_image(ship, name, point) for name, point in points.items()]
        solver = flow.Flow(cpt, mesh, ship.moves, omega[-1])

        by_frequency = []
        for frequency in progress(omega):
            water = solver.pressures(frequency, headings)
            motions = ship.motions(water, roll_damping)
            moments = [ship.bending_moments(water, motions, x) for x in cut_positions]
            pressures = ship.total_pressures(water, motions)[gauges]
            by_frequency.append(_Responses(motions, np.array(moments), pressures))

    responses = _side_by_side(by_frequency)
    raos = _motion_raos(omega, headings, responses.motions)
    raos |= _moment_raos(omega, headings, list(cuts), responses.moments)
    raos |= _pressure_raos(omega, headings, list(points), responses.pressures)
    return raos


def _checked_cut(name: str, x: float) -> float:
    label = f"cuts[{name!r}]"
    return single(label, finite(label, x))


def _mesh(
    cpt: Any,
    hull: Hull | FilePath,
    highest: float,
    panel_size: float | None,
    may_move: bool,
    draught: float | None,
    unit: stl.Unit | None,
) -> Any:
    """Make or read the mesh, and warn if it is too coarse for the highest frequency."""
    shortest_wave = 2 * np.pi * GRAVITY / highest**2  # eq. 2.1

    if not isinstance(hull, Hull) and stl.is_stl(as_path(hull)):
        path = as_path(hull)
        wetted = stl.wetted_triangles(path, unit, draught)
        size = _panel_size(panel_size, shortest_wave, length=np.ptp(wetted[..., 0]))
        mesh = mesh_file.amidships(path, stl.panels(cpt, path, wetted, size), may_move)
    elif draught is not None or unit is not None:
        raise InputError("draught= and mesh_unit= are for an STL file. Any other hull has its own draught, in metres.")
    elif isinstance(hull, Hull):
        mesh = wall_sided.mesh(cpt, hull, _panel_size(panel_size, shortest_wave, hull.length))
    else:
        mesh = mesh_file.read(cpt, hull, may_move=may_move)

    largest_panel = np.sqrt(mesh.faces_areas.max())
    if shortest_wave < 5 * largest_panel:
        warn(f"The shortest wave, {shortest_wave:.3g} m, spans fewer than five of the largest panels. Refine the mesh.")
    return mesh


def _panel_size(given: float | None, shortest_wave: float, length: float) -> float:
    if given is None:
        return min(shortest_wave / 6, length / 40)
    return single("panel_size", positive("panel_size", given))


def _loaded_ship(mesh: Any, cg_height: float, roll_gyradius: float | None, pitch_gyradius: float | None) -> RigidShip:
    """Check how her mass is placed, and put it in the mesh."""
    if roll_gyradius is None:
        breadth = np.ptp(mesh.vertices[:, 1])
        roll_gyradius = 0.35 * breadth

    if pitch_gyradius is not None:
        pitch_gyradius = single("pitch_gyradius", positive("pitch_gyradius", pitch_gyradius))
    cg_height = single("cg_height", finite("cg_height", cg_height))
    roll_gyradius = single("roll_gyradius", positive("roll_gyradius", roll_gyradius))

    return RigidShip(mesh, cg_height, roll_gyradius, pitch_gyradius)


def _panel_and_its_image(ship: RigidShip, name: str, point: ArrayLike) -> list[int]:
    """Return the panel nearest to a point, and that panel's mirror image on her other side."""
    place = finite(f"points[{name!r}]", point)
    if place.shape != (3,) or name in MOTIONS:
        raise InputError(f"points[{name!r}] must be three coordinates, under a name that is not that of a motion.")

    panel, distance = _nearest_panel(ship, place)
    longest_panel = np.max(ship.fore - ship.aft)
    is_on_hull = distance < 1.5 * longest_panel
    require(is_on_hull, f"the distance from {name!r} to the wetted hull", distance, "it must lie on it")

    image, _ = _nearest_panel(ship, ship.centres[panel] * [1, -1, 1])
    return [panel, image]


def _nearest_panel(ship: RigidShip, place: Array) -> tuple[int, float]:
    """Return the panel whose centre is nearest to a place, and how far away it is."""
    distances = np.linalg.norm(ship.centres - place, axis=1)
    return int(distances.argmin()), distances.min()


def _side_by_side(by_frequency: list[_Responses]) -> _Responses:
    """Join the responses at all the frequencies, along a new last axis."""
    motions, moments, pressures = zip(*by_frequency, strict=True)
    return _Responses(np.stack(motions, axis=-1), np.stack(moments, axis=-1), np.stack(pressures, axis=-1))


def _motion_raos(omega: Array, headings: Array, motions: Complex) -> dict[str, RAO]:
    raos = {}
    for i, name in enumerate(MOTIONS):
        symmetry: Symmetry = "odd" if name in ODD else "even"
        unit = "m/m" if i < ROLL else "rad/m"
        raos[name] = RAO(omega, headings, motions[i], symmetry=symmetry, unit=unit)
    return raos


def _moment_raos(omega: Array, headings: Array, cuts: list[str], moments: Complex) -> dict[str, RAO]:
    raos = {}
    for name, (vertical, horizontal) in zip(cuts, moments, strict=True):
        raos[f"{name} vertical"] = RAO(omega, headings, vertical, symmetry="even", unit="N m/m")
        raos[f"{name} horizontal"] = RAO(omega, headings, horizontal, symmetry="odd", unit="N m/m")
    return raos


def _pressure_raos(omega: Array, headings: Array, points: list[str], pressures: Complex) -> dict[str, RAO]:
    """Give each point all the headings. What it feels at 360° − χ, its mirror image feels at χ."""
    oblique = headings % 180 > 0
    all_headings = np.append(headings, 360 - headings[oblique])

    raos = {}
    for name, (at_point, at_image) in zip(points, pressures, strict=True):
        values = np.vstack([at_point, at_image[oblique]])
        raos[name] = RAO(omega, all_headings, values, symmetry="none", unit="Pa/m")
    return raos
