"""A midship section, and its elastic and plastic properties."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from shiprel.arrays import instance, positive, require, single
from shiprel.errors import InputError
from shiprel.reliability.results import Summary
from shiprel.strength.elements import Elements
from shiprel.strength.layout import check_layout
from shiprel.strength.parts import Panel


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Section(Summary):
    """The plates and stiffeners that run along the ship amidships. The properties are those of the whole, in SI units.

    See eq. 8.1 in chapter 8.

    Args:
        panels: One half of the section. It is mirrored about the centreline, and a panel that lies on that counts once.
        frame_spacing: The distance between the transverse frames that support the panels, in metres.
        young_mpa: Young's modulus.

    Examples:
        >>> corners = [(0, 0), (10, 0), (10, 10), (0, 10)]
        >>> box = Section([Panel("shell", a, b, 20) for a, b in zip(corners, corners[1:])], frame_spacing=0.8)
        >>> print(f"{box.deck_modulus:.3f} m³, {box.plastic_moment / 1e6:.0f} MN m")
        4.667 m³, 1175 MN m
    """

    panels: tuple[Panel, ...]
    frame_spacing: float
    young_mpa: float

    def __init__(self, panels: Iterable[Panel], frame_spacing: float, young_mpa: float = 206_000) -> None:
        instance("panels", panels, Iterable, "[strength.Panel(...), ...]")
        for panel in (panels := tuple(panels)):
            instance("each of panels", panel, Panel, "strength.Panel(name, start, end, thickness_mm)")
        if len({point[1] for panel in panels for point in (panel.start, panel.end)}) < 2:
            raise InputError(
                "The panels have no depth, so they cannot carry a moment. Give a deck, a side and a bottom."
            )
        check_layout(panels)
        spacing = single("frame_spacing", positive("frame_spacing", frame_spacing))
        young = single("young_mpa", positive("young_mpa", young_mpa))
        require(spacing <= 30, "frame_spacing", spacing, "it must be in metres")
        require(1e4 <= young <= 5e5, "young_mpa", young, "it must be in MPa, as 206,000 is for steel")
        vars(self).update(panels=panels, frame_spacing=spacing, young_mpa=young)
        elements_of(self)

    @property
    def _elements(self) -> Elements:
        return elements_of(self)

    @property
    def area(self) -> float:
        """The area of steel, in m²."""
        return float(self._elements.total(self._elements.area)) / 1e6

    @property
    def neutral_axis(self) -> float:
        """The height at which elastic bending causes no stress, in metres."""
        return float(self._elements.neutral_axis) / 1e3

    @property
    def inertia(self) -> float:
        """The second moment of area about the neutral axis, in m⁴."""
        return float(self._elements.inertia()) / 1e12

    @property
    def deck_modulus(self) -> float:
        """The section modulus for the highest plate, in m³."""
        return self.inertia / (self._extent(1).max() - self.neutral_axis)

    @property
    def keel_modulus(self) -> float:
        """The section modulus for the lowest plate, in m³."""
        return self.inertia / (self.neutral_axis - self._extent(1).min())

    @property
    def horizontal_modulus(self) -> float:
        """The section modulus for the outermost plate in sideways bending, in m³."""
        return float(self._elements.inertia(vertical=False)) / 1e12 / max(self._extent(0).max(), 1e-3)

    @property
    def first_yield_moment(self) -> float:
        """The size of the moment at which some steel first yields, in N m. It ignores buckling."""
        return float(self._elements.first_yield_moment()) / 1e3

    @property
    def plastic_moment(self) -> float:
        """The size of the moment with all the steel at yield, in N m. No collapse moment can exceed it."""
        return float(self._elements.plastic_moment()) / 1e3

    def _extent(self, coordinate: int) -> np.ndarray:
        return np.array([point[coordinate] for panel in self.panels for point in (panel.start, panel.end)])

    def _title(self) -> str:
        return "Midship section"

    def _rows(self) -> dict[str, str]:
        return {
            "area (m²)": f"{self.area:.2f}",
            "neutral axis (m)": f"{self.neutral_axis:.2f}",
            "inertia (m⁴)": f"{self.inertia:.4g}",
            "deck modulus (m³)": f"{self.deck_modulus:.4g}",
            "keel modulus (m³)": f"{self.keel_modulus:.4g}",
            "horizontal (m³)": f"{self.horizontal_modulus:.4g}",
            "first yield (MN m)": f"{self.first_yield_moment / 1e6:,.0f}",
            "plastic (MN m)": f"{self.plastic_moment / 1e6:,.0f}",
        }


_ALREADY_CUT: WeakKeyDictionary[Section, Elements] = WeakKeyDictionary()


def elements_of(section: Section) -> Elements:
    """Return a section's elements. It is cut up only once, and they are kept for as long as it is."""
    if section not in _ALREADY_CUT:
        _ALREADY_CUT[section] = Elements.of(section.panels, section.frame_spacing, section.young_mpa)
    return _ALREADY_CUT[section]
