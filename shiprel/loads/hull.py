"""A hull by its main dimensions, and the bending moments that the class rules give it."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from shiprel.arrays import instance, positive, require, single
from shiprel.errors import warn
from shiprel.reliability.results import Summary


@dataclass(frozen=True, kw_only=True)
class Hull:
    """The main dimensions of a ship in one loading condition, in metres.

    Attributes:
        length: Between perpendiculars; it also stands for the rule length.
        breadth: At the waterline, amidships.
        draught: From the waterline to the keel.
        block_coefficient: The volume under water, over length × breadth × draught.
    """

    length: float
    breadth: float
    draught: float
    block_coefficient: float

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self)):
            vars(self)[name] = single(name, positive(name, getattr(self, name)))
        require(self.length <= 550, "length", self.length, "no ship is so long; give it in metres")
        require(self.breadth < self.length, "breadth", self.breadth, "it must be less than the length")
        require(self.draught < self.breadth, "draught", self.draught, "it must be less than the breadth")
        require(self.block_coefficient <= 1, "block_coefficient", self.block_coefficient, "it must be at most 1")


@dataclass(frozen=True, repr=False, kw_only=True)
class RuleMoments(Summary):
    """The midship moments of the rules, in N m. Hogging is positive, so the sagging ones are negative.

    Attributes:
        wave_coefficient: C, which acts as a design wave height in metres.
        wave_hogging: 190 C L² B Cb.
        wave_sagging: −110 C L² B (Cb + 0.7).
        still_water_hogging: C L² B (122.5 − 15 Cb).
        still_water_sagging: −65 C L² B (Cb + 0.7).
        section_modulus: The least that is allowed in mild steel, 10⁻⁶ C L² B (Cb + 0.7), in m³.
    """

    wave_coefficient: float
    wave_hogging: float
    wave_sagging: float
    still_water_hogging: float
    still_water_sagging: float
    section_modulus: float

    def _title(self) -> str:
        return "Rule moments, hogging and sagging"

    def _rows(self) -> dict[str, str]:
        return {
            "wave (MN m)": f"{self.wave_hogging / 1e6:,.0f} and {self.wave_sagging / 1e6:,.0f}",
            "still water (MN m)": f"{self.still_water_hogging / 1e6:,.0f} and {self.still_water_sagging / 1e6:,.0f}",
            "least modulus (m³)": f"{self.section_modulus:.2f}",
        }


def rule_moments(hull: Hull) -> RuleMoments:
    """Return the wave moments of IACS Unified Requirement S11, with the usual rule still-water moments.

    The wave moments are meant to be exceeded by one cycle in 10⁸ in the North Atlantic. A block coefficient below 0.6
    counts as 0.6. This is a teaching version from transcriptions of the rule, and no basis for class approval.

    Examples:
        >>> box = rule_moments(Hull(length=100, breadth=20, draught=6, block_coefficient=1))
        >>> print(f"{box.wave_coefficient:.4f}, {box.wave_hogging / 1e3:,.0f} kN m")
        7.9216, 301,020 kN m
    """
    instance("hull", hull, Hull, "loads.Hull(length=..., ...)")
    length, cb = hull.length, max(hull.block_coefficient, 0.6)
    if not 90 <= length <= 500:
        warn(f"The rule is for lengths from 90 to 500 m, and has been extrapolated to {length:g} m.")
    c = 10.75 - float(np.max([(300 - length) / 100, 0, (length - 350) / 150])) ** 1.5
    size = c * length**2 * hull.breadth
    return RuleMoments(
        wave_coefficient=c,
        wave_hogging=190 * size * cb,
        wave_sagging=-110 * size * (cb + 0.7),
        still_water_hogging=size * (122.5 - 15 * cb),
        still_water_sagging=-65 * size * (cb + 0.7),
        section_modulus=1e-6 * size * (cb + 0.7),
    )
