"""Cutting the panels of a section into elements. A panel is placed in metres, and an element in millimetres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import TypeAlias

import numpy as np

from shiprel.strength.elements import Elements
from shiprel.strength.layout import centreline_foot, direction, unsupported_width
from shiprel.strength.parts import Panel, Stiffener

Row: TypeAlias = dict[str, float]  # one element, by the names of the fields of Elements

STRIP_WIDTH = 200  # mm; a panel with no stiffeners is cut into strips of about this width
FEWEST_STRIPS = 10
MOST_STRIPS = 40


def cut_into_elements(panels: Sequence[Panel], frame_spacing: float, young_mpa: float) -> Elements:
    """Return the elements of all the panels, panel by panel."""
    rows = []
    for index, panel in enumerate(panels):
        strips = _bare_strips(panel, panels) if panel.stiffener is None else _stiffened_strips(panel)
        common = {"panel": index, "span": 1000 * frame_spacing, "young": young_mpa}
        rows += [strip | common for strip in strips]

    columns = {}
    for field in fields(Elements):
        values = [row[field.name] for row in rows]
        columns[field.name] = np.array(values, dtype=float)
    return Elements(**columns)


def _bare_strips(panel: Panel, panels: Sequence[Panel]) -> Iterator[Row]:
    """Cut a panel that has no stiffeners into an even number of equal strips."""
    width = 1000 * panel.width
    bay = 1000 * unsupported_width(panel, panels)

    wanted = min(max(width / STRIP_WIDTH, FEWEST_STRIPS), MOST_STRIPS)
    n_strips = 2 * round(wanted / 2)
    strip_width = width / n_strips

    for i in range(n_strips):
        middle = (i + 0.5) * strip_width
        yield _strip(panel, middle, strip_width, bay, stiffener=None)


def _stiffened_strips(panel: Panel) -> Iterator[Row]:
    """Give each stiffener half of the bay on either side of it. That leaves half a bay at each edge."""
    width = 1000 * panel.width
    bay = width / (panel.n_stiffeners + 1)

    yield _edge(panel, panel.start, bay / 4, bay)
    for i in range(1, panel.n_stiffeners + 1):
        yield _strip(panel, i * bay, bay, bay, panel.stiffener)
    yield _edge(panel, panel.end, width - bay / 4, bay)


def _edge(panel: Panel, point: tuple[float, float], middle: float, bay: float) -> Row:
    """Return the half bay at one edge of a stiffened panel. It is a hard corner, which cannot buckle.

    With a stiffener on the centreline, the half bay and its mirror image make one ordinary element instead. Its web
    is upright, and its plate is taken as level.
    """
    if panel.centreline_stiffener and point[0] == 0:
        foot, side = centreline_foot(panel)
        place = {"copies": 1, "y": 0, "z": 1000 * foot, "along_y": side, "along_z": 0}
        return _strip(panel, middle, bay, bay, panel.stiffener) | place

    return _strip(panel, middle, bay / 2, bay, stiffener=None) | {"buckles": False}


def _strip(panel: Panel, middle: float, width: float, bay: float, stiffener: Stiffener | None) -> Row:
    """Return a strip of plate whose middle is so far along the panel, with its stiffener if it has one."""
    along = direction(panel)
    y, z = 1000 * np.array(panel.start) + middle * along
    copies = 2 if panel.start[0] or panel.end[0] else 1  # a panel on the centreline is its own mirror image

    place = {"copies": copies, "y": y, "z": z, "along_y": along[0], "along_z": along[1]}
    plate = {
        "width": width,
        "bay": bay,
        "buckles": panel.buckles,
        "thickness": panel.thickness_mm,
        "plate_yield": panel.yield_mpa,
    }
    return place | plate | _stiffener_sizes(stiffener, panel.yield_mpa)


def _stiffener_sizes(stiffener: Stiffener | None, plate_yield: float) -> Row:
    """Return the stiffener's part of a row. Whatever is missing has no size."""
    web_height, web_thickness = stiffener.web_mm if stiffener else (0, 0)
    flange_breadth, flange_thickness = stiffener.flange_mm if stiffener and stiffener.flange_mm else (0, 0)
    own_yield = stiffener.yield_mpa if stiffener else None

    return {
        "web_height": web_height,
        "web_thickness": web_thickness,
        "flange_breadth": flange_breadth,
        "flange_thickness": flange_thickness,
        "stiffener_yield": own_yield or plate_yield,
    }
