"""From a ship's lines and weights to her RAOs, by strip theory (chapter 22)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shiprel.arrays import Array, at_least, axis, finite, instance, positive, require, single
from shiprel.errors import warn
from shiprel.files.unpack import FilePath
from shiprel.loads.hull import Hull
from shiprel.loads.hull_form.afloat import Afloat, afloat
from shiprel.loads.hull_form.lines import Lines
from shiprel.loads.rao import FASTEST, RAO, with_facts
from shiprel.loads.rao_interpolation import Complex
from shiprel.loads.rao_metadata import VERTICAL_MOMENT, Facts
from shiprel.loads.strips.rigid_beam import RigidBeam
from shiprel.loads.strips.strip_forces import Strips, Waves
from shiprel.sea.constants import GRAVITY

HEADINGS = np.arange(0.0, 181, 10)
HIGHEST_FROUDE_NUMBER = 0.4  # above this the hull's own steady waves matter
LEAST_SLENDERNESS = 3  # length over breadth
FEWEST_STATIONS = 9


def strip_theory(
    lines: Lines | Hull | pd.DataFrame | FilePath,
    omega: ArrayLike | None = None,
    heading_deg: ArrayLike | None = None,
    *,
    draught: float | None = None,
    speed: float = 0,
    weights: pd.DataFrame | FilePath | None = None,
    cuts: Mapping[str, float] | None = None,
) -> dict[str, RAO]:
    """Return the vertical motions and loads of a ship in deep water, at any speed and heading.

    This is the strip theory of Salvesen, Tuck and Faltinsen (1970), as chapter 22 derives it. The force on each strip
    is eq. 22.7, with the terms of eq. 22.9 for her speed. The motions follow from eq. 22.8, and the loads from
    eq. 22.2. The flow round each station is solved on its real shape, and leaves a wet transom cleanly.

    The theory is linear, and takes her to be slender and rigid. It leaves out surge, the pressures along her length,
    viscosity and the hull above the waterline. For horizontal loads and pressures, use :func:`panel_method`.

    Args:
        lines: Her shape, from :func:`read_offsets`, or the file or the DataFrame that it would read. A :class:`Hull`
            gives a ship-shaped form of those dimensions, with x forward from the aft perpendicular.
        omega: Rising wave frequencies, in rad/s; by default 90, from waves far longer than the ship to far shorter.
        heading_deg: Headings from 0° to 180°, which is a head sea; by default every 10°. The other side follows by
            symmetry.
        draught: Her draught amidships, in metres. It may be left out if there are weights, or for a :class:`Hull`.
        speed: Her speed, in m/s.
        weights: A table of her masses, as for :func:`hydrostatics`. They set her trim. Without them she is on an even
            keel, and her mass is spread along her as her buoyancy is.
        cuts: By name, the x of each section at which to find the loads, in metres in the axes of her lines. By default
            there is one, ``"midship"``.

    Returns:
        The RAOs by name, with their phases against the wave at her centre of gravity. ``"heave"`` is the rise of that
        point, and ``"pitch"`` is in radians with the bow down. Each cut gives three more, under its name followed by
        ``" vertical"``, the hogging moment in N m; ``" shear"``, the net upward force aft of the cut in N; and
        ``" relative"``, the rise of the undisturbed wave against her side in metres.

    Examples:
        >>> hull = Hull(length=175, breadth=25.4, draught=9.5, block_coefficient=0.6)
        >>> raos = strip_theory(hull, omega=[0.1, 0.6], heading_deg=[180], speed=5)
        >>> list(raos)
        ['heave', 'pitch', 'midship vertical', 'midship shear', 'midship relative']
        >>> print(f"{abs(raos['heave'](0.1, 180)):.2f}")  # she rides a long wave
        1.00
    """
    speed = single("speed", at_least("speed", speed, 0))
    require(speed <= FASTEST, "speed", speed, "it must be in m/s")
    headings = _checked_headings(heading_deg)

    ship = afloat(lines, draught, weights)
    omega = _checked_frequencies(omega, ship.lines.length)
    places = _checked_cuts(cuts, ship)
    _warn_beyond_the_theory(ship, speed)

    waves = Waves(omega, headings[:, None], speed)
    strips = Strips(ship, waves, np.array(list(places.values())))
    beam = RigidBeam(strips)

    def rao(values: Complex, unit: str, response: str, cut: float | None = None) -> RAO:
        facts = Facts(response, cut, depth=np.inf)
        return with_facts(RAO(omega, headings, values, speed=speed, unit=unit), facts)

    raos = {"heave": rao(beam.heave, "m/m", "heave"), "pitch": rao(beam.pitch, "rad/m", "pitch")}
    for name, place in places.items():
        x = place - ship.centre_of_gravity
        relative = waves.elevation(np.array([x]))[..., 0] - beam.rise(x)

        raos[f"{name} vertical"] = rao(beam.moment(x), "N m/m", VERTICAL_MOMENT, place)
        raos[f"{name} shear"] = rao(beam.shear(x), "N/m", "vertical shear force", place)
        raos[f"{name} relative"] = rao(relative, "m/m", "relative motion", place)
    return raos


def _checked_headings(heading_deg: ArrayLike | None) -> Array:
    if heading_deg is None:
        return HEADINGS

    headings = np.unique(finite("heading_deg", heading_deg))
    require(headings.size > 0, "the number of headings", headings.size, "give at least one")
    require((headings >= 0) & (headings <= 180), "heading_deg", headings, "it must be from 0 to 180")
    return headings


def _checked_frequencies(omega: ArrayLike | None, length: float) -> Array:
    if omega is not None:
        return axis("omega", positive("omega", omega), 2)

    # These are multiples of the frequency of a wave that is as long as she is. They are closest where she responds.
    own_length = np.sqrt(2 * np.pi * GRAVITY / length)  # eq. 2.1
    multiples = np.concatenate([np.linspace(0.1, 2.5, 72, endpoint=False), np.geomspace(2.5, 6, 18)])
    return own_length * multiples


def _checked_cuts(cuts: Mapping[str, float] | None, ship: Afloat) -> dict[str, float]:
    if cuts is None:
        return {"midship": ship.lines.midship}
    instance("cuts", cuts, Mapping, "a dictionary by name")

    stern = ship.sections[0].x
    bow = ship.sections[-1].x

    places = {}
    for name, x in cuts.items():
        label = f"cuts[{name!r}]"
        place = single(label, finite(label, x))
        require(stern <= place <= bow, label, place, f"her lines run from x = {stern:g} to {bow:g} m")
        places[name] = place
    return places


def _warn_beyond_the_theory(ship: Afloat, speed: float) -> None:
    lines = ship.lines

    froude_number = speed / np.sqrt(GRAVITY * lines.length)
    if froude_number > HIGHEST_FROUDE_NUMBER:
        warn(
            f"The Froude number is {froude_number:.2f}, but strip theory is for those up to about "
            f"{HIGHEST_FROUDE_NUMBER}. Is the speed in m/s?"
        )

    slenderness = lines.length / lines.breadth
    if slenderness < LEAST_SLENDERNESS:
        warn(f"She is only {slenderness:.1f} times as long as she is broad, but strip theory is for slender hulls.")

    shapes = {(section.y.tobytes(), section.z.tobytes()) for section in ship.sections}
    if len(shapes) > 2 and len(ship.sections) < FEWEST_STATIONS:
        warn(f"Her lines have only {len(ship.sections)} stations. Strip theory usually has about 20.")
