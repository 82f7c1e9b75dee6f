"""The stress that uneven temperature causes in a section (eqs. 6.5 and 6.6, after SSC-240 chapter VII)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, at_least, finite, on_arrays, one_of, plain, positive, require, single
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.portable import Portable
from shiprel.reliability.results import Summary
from shiprel.strength.layout import extent
from shiprel.strength.section import Section, check_section, elements_of

SUN_FAHRENHEIT = {"black": 50, "red": 40, "aluminium": 10, "white": 10}  # a deck in full sun, above the air


@dataclass(frozen=True, repr=False, eq=False)
class ThermalStress(Summary):
    """The stress along the ship in each element of half a section, from :func:`thermal_stress`. Tension is positive.

    See eq. 6.5 in chapter 6.

    Attributes:
        y: The element's distance from the centreline, in metres.
        z: Its height above the keel, in metres.
        area: Its area in m², with that of its mirror image.
        stress_mpa: Its stress, in MPa.
        deck_mpa: The mean stress in the top twentieth of the depth, in MPa.
        equivalent_moment: The moment that would give the deck that stress, in N m; negative for sagging.

    Examples:
        The warm side shell, just above the water, is squeezed harder than the deck.

        >>> from shiprel.cases import TANKER_SECTION
        >>> noon = thermal_stress(TANKER_SECTION, sunlit(TANKER_SECTION, 28, draught=12.6, cargo_level=16.1))
        >>> worst = noon.stress_mpa.argmin()
        >>> print(f"deck {noon.deck_mpa:.0f} MPa; {noon.stress_mpa[worst]:.0f} MPa at z = {noon.z[worst]:.0f} m")
        deck -10 MPa; -24 MPa at z = 13 m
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
        return {
            "deck (MPa)": f"{self.deck_mpa:.1f}",
            "as a moment (MN m)": f"{self.equivalent_moment / 1e6:,.0f}",
        }


def free_hull_stress(A: Array, height: Array, wanted: Array, E: float) -> Array:
    """Return the stress in pieces of the areas A, which want the strains α ΔT but must stay in one plane."""
    z = height - np.average(height, weights=A)  # measured from the neutral axis

    # The stretch and the curvature that leave no net force and no net moment (eq. 6.6)
    stretch = np.sum(A * wanted) / np.sum(A)
    kappa = np.sum(A * z * wanted) / np.sum(A * z**2)

    return E * (stretch + kappa * z - wanted)  # eq. 6.5


def thermal_stress(
    section: Section, warming: Callable[[Array, Array], ArrayLike], expansion: float = 1.17e-5
) -> ThermalStress:
    r"""Return the stress in a free hull, whose sections stay plane while its steel would rather expand unevenly.

    .. math:: \sigma = E\,[\varepsilon_0 + \kappa\,(z - z_0) - \alpha\, \Delta T]

    The strain and the curvature are those that leave no net force or moment. See eqs. 6.5 and 6.6 in chapter 6.

    Args:
        section: The midship section.
        warming: A function of arrays y and z, in metres, that gives the change of temperature in °C. It is the same on
            both sides, and a stiffener takes that of its plate. :func:`sunlit` makes one.
        expansion: α, the strain for each °C; by default that of steel.

    Returns:
        The stress in each element, and its mean in the deck.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> thermal_stress(TANKER_SECTION, lambda y, z: 20 * (z > 12.6))
        Thermal stress
          deck (MPa)           -4.0
          as a moment (MN m)   -118
    """
    check_section(section)
    if not callable(warming):
        raise InputError("warming must be a function of y and z, as from strength.sunlit(section, ...).")
    alpha = single("expansion", positive("expansion", expansion))
    require(alpha < 1e-3, "expansion", alpha, "it is a strain for each °C, so steel's is 1.17e-5")

    # The elements are in mm
    elements = elements_of(section)
    y = elements.y / 1e3
    z = elements.z / 1e3
    area = elements.copies * elements.area / 1e6

    delta_T = _warming_at(warming, y, z)
    stress = free_hull_stress(area, z, alpha * delta_T, section.young_mpa)

    in_deck = z >= z.max() - np.ptp(z) / 20
    deck_mpa = float(np.average(stress[in_deck], weights=area[in_deck]))
    equivalent_moment = 1e6 * deck_mpa * section.deck_modulus  # M = σ Z, by eq. B.7
    return ThermalStress(y, z, area, stress, deck_mpa, equivalent_moment)


def _warming_at(warming: Callable[[Array, Array], ArrayLike], y: Array, z: Array) -> Array:
    """Call the user's function for both sides of the ship, and refuse it if they differ."""

    def on_both_sides() -> list[Array]:
        return [np.broadcast_to(warming(side, z), z.shape) for side in (y, -y)]

    this_side, other_side = finite("warming", on_arrays("warming", on_both_sides))
    if not np.allclose(this_side, other_side):
        raise InputError("warming differs between y and −y, but it must be the same on both sides of the ship.")
    return this_side


@by_label
def deck_warming(
    colour: Literal["black", "red", "aluminium", "white"], cloud_eighths: ArrayLike = 0, air_warming: ArrayLike = 0
) -> Real:
    """Return how much a deck warms from night to noon: as much as the air, and more in the sun.

    The figures are those of SSC-240, chapter VII. See chapter 6.

    Args:
        colour: That of the deck's paint: ``"black"``, ``"red"``, ``"aluminium"`` or ``"white"``.
        cloud_eighths: The cloud cover, in eighths of the sky. The sun's part falls in a straight line to zero as it
            goes from 0 to 8.
        air_warming: How much the air warms, in °C.

    Returns:
        The warming of the deck, in °C.

    Examples:
        >>> print(f"{deck_warming('red', cloud_eighths=4, air_warming=6):.1f}")
        17.1
    """
    one_of("colour", colour, SUN_FAHRENHEIT)
    cloud = at_least("cloud_eighths", cloud_eighths, 0)
    require(cloud <= 8, "cloud_eighths", cloud, "it must be at most 8")
    air = finite("air_warming", air_warming)

    full_sun = SUN_FAHRENHEIT[colour] / 1.8  # in °C
    clear_sky = 1 - cloud / 8
    return plain(air + full_sun * clear_sky)


def sunlit(section: Section, warming: float, draught: float, cargo_level: float) -> Callable[[Array, Array], Array]:
    """Return SSC-240's profile of warming, for :func:`thermal_stress`.

    The deck, and the sides down to the waterline, are all warmed alike. Inner walls fall from that warming to zero at
    the top of the cargo. See chapter 6.

    Args:
        section: The midship section.
        warming: How much the deck warms, in °C, as from :func:`deck_warming`.
        draught: The height of the waterline above the keel, in metres.
        cargo_level: The height of the top of the cargo above the keel, in metres.

    Returns:
        A function of y and z, in metres, that gives the warming there in °C.

    Examples:
        >>> from shiprel.cases import TANKER_SECTION
        >>> profile = sunlit(TANKER_SECTION, warming=28, draught=12.6, cargo_level=16.1)
        >>> print(profile(19.05, np.array([10, 14])))  # on her side, below and above the water
        [ 0. 28.]
    """
    check_section(section)
    rise = single("warming", finite("warming", warming))
    waterline = single("draught", positive("draught", draught))
    cargo = single("cargo_level", at_least("cargo_level", cargo_level, 0))

    _, deck, side = extent(section.panels)
    higher = max(waterline, cargo)
    require(higher < deck, "the draught or the cargo level", higher, f"the deck is at {deck:g} m")

    def profile(y: Array, z: Array) -> Array:
        in_side_shell = np.abs(y) > 0.999 * side
        share_outside = z > waterline
        share_inside = np.clip((z - cargo) / (deck - cargo), 0, 1)
        return rise * np.where(in_side_shell, share_outside, share_inside)

    return Portable(profile)
