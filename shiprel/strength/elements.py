"""A section cut into elements: each stiffener with its share of the plate, and strips of the plate that is left.

Everything is in N and mm. The last axis of an array runs over the elements of one half of the section. Thicknesses and
yield stresses may have one axis before it, for many versions of the section at once.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from shiprel.arrays import Array
from shiprel.strength.layout import centreline_foot, unsupported_width
from shiprel.strength.parts import Panel, Stiffener

STRIP, FEWEST, MOST = 200, 10, 40  # a panel with no stiffeners is cut into strips of about this width


@dataclass(frozen=True, eq=False)
class Elements:
    """The elements, as a column for each property."""

    panel: Array  # the index of the panel from which it comes
    copies: Array  # 2, or 1 on the centreline
    y: Array  # of the middle of the strip of plate
    z: Array
    along_y: Array  # the unit vector along the plate; the web points a right angle anticlockwise from it
    along_z: Array
    width: Array
    bay: Array  # the breadth of plate between supports
    span: Array  # the length between frames
    buckles: Array
    web_height: Array
    flange_breadth: Array
    young: Array
    thickness: Array
    web_thickness: Array
    flange_thickness: Array
    plate_yield: Array
    stiffener_yield: Array

    @classmethod
    def of(cls, panels: Sequence[Panel], frame_spacing: float, young_mpa: float) -> Elements:
        """Cut up the panels."""
        common = {"span": 1000 * frame_spacing, "young": young_mpa}
        rows = [row | common | {"panel": i} for i, panel in enumerate(panels) for row in _cut(panel, panels)]
        return cls(**{field.name: np.array([row[field.name] for row in rows], dtype=float) for field in fields(cls)})

    def versions(self, index: Any) -> Elements:
        """Pick versions of the section."""
        varying = {field.name: value for field in fields(self) if (value := getattr(self, field.name)).ndim > 1}
        return replace(self, **{name: value[index] for name, value in varying.items()})

    @cached_property
    def areas(self) -> tuple[Array, Array, Array]:
        """Of the plate, the web and the flange."""
        return (
            self.width * self.thickness,
            self.web_height * self.web_thickness,
            self.flange_breadth * self.flange_thickness,
        )

    @cached_property
    def offsets(self) -> tuple[Array, Array, Array]:
        """From the middle of the plate to the centres of the same three."""
        face = self.thickness / 2
        return 0 * face, face + self.web_height / 2, face + self.web_height + self.flange_thickness / 2

    @cached_property
    def area(self) -> Array:
        """Of the whole element."""
        return self.areas[0] + self.areas[1] + self.areas[2]

    @cached_property
    def height(self) -> Array:
        """Of the element's centroid."""
        return self.z + self.along_y * (self.areas[1] * self.offsets[1] + self.areas[2] * self.offsets[2]) / self.area

    @cached_property
    def yield_stress(self) -> Array:
        """The mean over the element's area."""
        return self.stiffener_yield + (self.plate_yield - self.stiffener_yield) * self.areas[0] / self.area

    def total(self, values: Array) -> Array:
        """Sum over both halves of the section."""
        return values @ self.copies

    @cached_property
    def neutral_axis(self) -> Array:
        """The height of the section's centroid."""
        return self.total(self.area * self.height) / self.total(self.area)

    def inertia(self, *, vertical: bool = True) -> Array:
        """Return the second moment of area for vertical or for horizontal bending, from the three rectangles."""
        lever = self.z - self.neutral_axis[..., None] if vertical else self.y
        along, across = (self.along_z, self.along_y) if vertical else (self.along_y, -self.along_z)
        sides = (
            (self.width, self.thickness),
            (self.web_thickness, self.web_height),
            (self.flange_breadth, self.flange_thickness),
        )
        parts = [
            area * ((lever + across * offset) ** 2 + ((along * a) ** 2 + (across * b) ** 2) / 12)
            for area, offset, (a, b) in zip(self.areas, self.offsets, sides, strict=True)
        ]
        return self.total(np.sum(np.broadcast_arrays(*parts), axis=0))

    def first_yield_moment(self) -> Array:
        """Return the moment at which the edge of a plate, or the root or tip of a stiffener, first yields."""
        root = self.z - self.neutral_axis[..., None]
        plate = np.abs(root) + np.abs(self.along_z) * self.width / 2
        stiffener = np.maximum(np.abs(root), np.abs(root + self.along_y * self.offsets[2])) * (self.web_height > 0)
        return self.inertia() / np.maximum(plate / self.plate_yield, stiffener / self.stiffener_yield).max(axis=-1)

    def plastic_moment(self) -> Array:
        """Return the moment with every element at yield, about the level that divides their forces in half."""
        force, height = np.broadcast_arrays(self.copies * self.area * self.yield_stress, self.height)
        order = np.argsort(height, axis=-1)
        force, height = np.take_along_axis(force, order, -1), np.take_along_axis(height, order, -1)
        middle = np.argmax(force.cumsum(axis=-1) >= force.sum(axis=-1, keepdims=True) / 2, axis=-1, keepdims=True)
        return np.sum(force * np.abs(height - np.take_along_axis(height, middle, -1)), axis=-1)


def _cut(panel: Panel, panels: Sequence[Panel]) -> Iterator[dict[str, float]]:
    """Yield each element's row."""
    if panel.stiffener is None:
        yield from _bare_strips(panel, panels)
    else:
        yield from _stiffened_strips(panel)


def _bare_strips(panel: Panel, panels: Sequence[Panel]) -> Iterator[dict[str, float]]:
    width = 1000 * panel.width
    bay = 1000 * unsupported_width(panel, panels)
    n_strips = 2 * round(min(max(width / STRIP, FEWEST), MOST) / 2)
    strip = width / n_strips

    for i in range(n_strips):
        yield _row(panel, (i + 0.5) * strip, strip, bay, None)


def _stiffened_strips(panel: Panel) -> Iterator[dict[str, float]]:
    width = 1000 * panel.width
    bay = width / (panel.n_stiffeners + 1)

    yield _edge(panel, panel.start, bay / 4, bay)
    for i in range(1, panel.n_stiffeners + 1):
        yield _row(panel, i * bay, bay, bay, panel.stiffener)
    yield _edge(panel, panel.end, width - bay / 4, bay)


def _edge(panel: Panel, point: tuple[float, float], middle: float, bay: float) -> dict[str, float]:
    """Return the half bay at one edge of a stiffened panel. It is a hard corner, which cannot buckle.

    With a stiffener on the centreline, the half bay and its mirror image make one ordinary element instead. Its web
    is upright, and its plate is taken as level.
    """
    if panel.centreline_stiffener and point[0] == 0:
        foot, side = centreline_foot(panel)
        place = {"copies": 1, "y": 0, "z": 1000 * foot, "along_y": side, "along_z": 0}
        return _row(panel, middle, bay, bay, panel.stiffener) | place

    return _row(panel, middle, bay / 2, bay, None) | {"buckles": False}


def _row(panel: Panel, middle: float, width: float, bay: float, bar: Stiffener | None) -> dict[str, float]:
    """Return a strip of plate whose middle is so far along the panel, with its stiffener if it has one."""
    along = np.subtract(panel.end, panel.start) / panel.width
    y, z = 1000 * np.array(panel.start) + middle * along
    web = bar.web_mm if bar else (0, 0)
    flange = bar.flange_mm if bar and bar.flange_mm else (0, 0)

    return {
        "copies": 2 if panel.start[0] or panel.end[0] else 1,
        "y": y,
        "z": z,
        "along_y": along[0],
        "along_z": along[1],
        "width": width,
        "bay": bay,
        "buckles": panel.buckles,
        "web_height": web[0],
        "web_thickness": web[1],
        "flange_breadth": flange[0],
        "flange_thickness": flange[1],
        "thickness": panel.thickness_mm,
        "plate_yield": panel.yield_mpa,
        "stiffener_yield": bar.yield_mpa if bar and bar.yield_mpa else panel.yield_mpa,
    }
