"""The stress that uneven temperature causes in a section (SSC-240 chapter VII)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, at_least, finite, instance, on_arrays, one_of, plain, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import Portable
from shiprel.reliability.results import Summary
from shiprel.strength.section import Section

SUN_FAHRENHEIT = {"black": 50, "red": 40, "aluminium": 10, "white": 10}  # a deck in full sun, above the air


@dataclass(frozen=True, repr=False, eq=False)
class ThermalStress(Summary):
    """The stress along the ship in each element of half a section. Tension is positive.

    Attributes:
        y: The element's distance from the centreline, in metres.
        z: Its height.
        area: Its area in m², with that of its mirror image.
        stress_mpa: Its stress.
        deck_mpa: The mean stress in the top twentieth of the depth.
        equivalent_moment: The moment that would give the deck that stress, in N m; negative for sagging.
    """

    y: Array
    z: Array
    area: Array
    stress_mpa: Array
    deck_mpa: float
    equivalent_moment: float

    def _title(self) -> str:
        return "Thermal stress"

    def _rows(self) -> dict[str, str]:
        return {"deck (MPa)": f"{self.deck_mpa:.1f}", "as a moment (MN m)": f"{self.equivalent_moment / 1e6:,.0f}"}


@by_label
def deck_warming(
    colour: Literal["black", "red", "aluminium", "white"], cloud_eighths: ArrayLike = 0, air_warming: ArrayLike = 0
) -> Real:
    """Return how much a deck warms from night to noon, in °C: as much as the air, and more in the sun.

    The sun's part falls in a straight line to zero as the cloud cover goes from 0 to 8 eighths.

    The figures are those of SSC-240, chapter VII.

    Examples:
        >>> print(f"{deck_warming('red', cloud_eighths=4, air_warming=6):.1f}")
        17.1
    """
    one_of("colour", colour, SUN_FAHRENHEIT)
    require((cloud := at_least("cloud_eighths", cloud_eighths, 0)) <= 8, "cloud_eighths", cloud, "it must be at most 8")
    return plain(finite("air_warming", air_warming) + SUN_FAHRENHEIT[colour] / 1.8 * (1 - cloud / 8))


def sunlit(section: Section, warming: float, draught: float, cargo_level: float) -> Callable[[Array, Array], Array]:
    """Return SSC-240's profile of warming, for :func:`thermal_stress`.

    The deck, and the sides down to the waterline, are ``warming`` °C warmer. Inner walls fall from that to zero at the
    top of the cargo. Heights are in metres above the keel.
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    side, top = section._extent(0).max(), section._extent(1).max()
    rise, water = single("warming", finite("warming", warming)), single("draught", positive("draught", draught))
    cargo = single("cargo_level", at_least("cargo_level", cargo_level, 0))
    require(max(water, cargo) < top, "the draught or the cargo level", max(water, cargo), f"the deck is at {top:g} m")

    def profile(y: Array, z: Array) -> Array:
        outer_side = np.abs(y) > 0.999 * side
        above_cargo = np.clip((z - cargo) / (top - cargo), 0, 1)
        return rise * np.where(outer_side, z > water, above_cargo)

    return Portable(profile)


def thermal_stress(
    section: Section, warming: Callable[[Array, Array], ArrayLike], expansion: float = 1.17e-5
) -> ThermalStress:
    r"""Return the stress in a free hull, whose sections stay plane while its steel would rather expand unevenly.

    .. math:: \sigma = E\,[\varepsilon_0 + \kappa\,(z - z_0) - \alpha\, \Delta T]

    The strain and the curvature are those that leave no net force or moment.

    Args:
        section: The section.
        warming: A function of arrays y and z, in metres, that gives the change of temperature in °C. It is the same on
            both sides, and a stiffener takes that of its plate.
        expansion: α, for each °C; by default that of steel.
    """
    instance("section", section, Section, "strength.Section(panels, frame_spacing)")
    if not callable(warming):
        raise InputError("warming must be a function of y and z, as from strength.sunlit(section, ...).")
    cut, alpha = section._elements, single("expansion", positive("expansion", expansion))
    y, z, area = cut.y / 1e3, cut.z / 1e3, cut.copies * cut.area / 1e6
    require(alpha < 1e-3, "expansion", alpha, "it is a strain for each °C, so steel's is 1.17e-5")
    change, mirrored = finite(
        "warming", on_arrays("warming", lambda: [np.broadcast_to(warming(side, z), z.shape) for side in (y, -y)])
    )
    if not np.allclose(change, mirrored):
        raise InputError("warming differs between y and −y, but it must be the same on both sides of the ship.")
    plane = np.polyval(np.polyfit(z, change, 1, w=np.sqrt(area)), z)  # least squares leaves no force and no moment
    stress, top = section.young_mpa * alpha * (plane - change), z >= z.max() - np.ptp(z) / 20
    deck = float(np.average(stress[top], weights=area[top]))
    return ThermalStress(y, z, area, stress, deck, 1e6 * deck * section.deck_modulus)
