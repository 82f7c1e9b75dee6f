"""How the panels of a section meet: whether they make one structure, and what supports each plate."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.sparse.csgraph import connected_components

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.strength.parts import Panel

Point: TypeAlias = tuple[float, float]  # y and z, in metres

NEAR = 0.02  # m; things that are closer than this are taken to touch


class Extent(NamedTuple):
    """How far the plates reach, in metres."""

    keel: float  # the least z
    deck: float  # the greatest z
    side: float  # the greatest y


def extent(panels: Sequence[Panel]) -> Extent:
    """Return the places of the lowest, the highest and the outermost plate."""
    edges = [point for panel in panels for point in (panel.start, panel.end)]
    y, z = np.transpose(edges)
    return Extent(keel=z.min(), deck=z.max(), side=y.max())


def check_layout(panels: Sequence[Panel]) -> None:
    """Refuse panels that have no depth, that lie on each other, or that stand apart from the rest."""
    heights = {z for panel in panels for _, z in (panel.start, panel.end)}
    if len(heights) < 2:
        raise InputError("The panels have no depth, so they cannot carry a moment. Give a deck, a side and a bottom.")

    for panel in panels:
        _check_centreline_stiffener(panel, panels)

    for first, second in combinations(panels, 2):
        if _overlap(first, second):
            raise InputError(
                f"The panels {first.name!r} and {second.name!r} overlap, so their steel would count twice."
            )

    _check_joined(panels)


def _check_centreline_stiffener(panel: Panel, panels: Sequence[Panel]) -> None:
    """Refuse a stiffener on the centreline where a girder or a wall already stands."""
    if panel.stiffener is None or not panel.centreline_stiffener:
        return

    foot, side = centreline_foot(panel)
    web_height = panel.stiffener.web_mm[0] / 1000
    middle_of_web = (0, foot + side * web_height / 2)

    for other in panels:
        on_centreline = other.start[0] == other.end[0] == 0
        if on_centreline and _holds(other, middle_of_web):
            raise InputError(
                f"The centreline stiffener of {panel.name!r} lies in {other.name!r}, so its steel would count twice."
            )


def _check_joined(panels: Sequence[Panel]) -> None:
    """Refuse a panel that is not part of the largest group of joined ones."""
    joined = np.eye(len(panels))
    for i, j in combinations(range(len(panels)), 2):
        joined[i, j] = _ends_on(panels[j], panels[i]) or _ends_on(panels[i], panels[j])

    n_groups, group = connected_components(joined, directed=False)
    if n_groups > 1:
        largest_group = np.bincount(group).argmax()
        apart = panels[int(np.argmax(group != largest_group))]
        raise InputError(f"The panel {apart.name!r}, from {apart.start} to {apart.end}, is not joined to the rest.")


def centreline_foot(panel: Panel) -> tuple[float, int]:
    """Return the height at which a panel meets the centreline, and 1 if its stiffeners stand up or −1 if they hang."""
    if panel.start[0] == 0:
        return panel.start[1], 1
    return panel.end[1], -1


def unsupported_width(panel: Panel, panels: Sequence[Panel]) -> float:
    """Return the width between supports of a plate with no stiffeners, which may run on through others in its plane."""
    rise = abs(panel.start[1] - panel.end[1])
    is_level = rise < 0.1 * panel.width

    width = panel.width
    runs_into_mirror_image = False
    for edge in panel.start, panel.end:
        beyond, free_at_centreline = _plates_beyond(panel, edge, panels)
        for plate in beyond:
            width += plate.width
        runs_into_mirror_image |= is_level and free_at_centreline

    return 2 * width if runs_into_mirror_image else width


def _plates_beyond(panel: Panel, edge: Point, panels: Sequence[Panel]) -> tuple[list[Panel], bool]:
    """Walk on from one edge of a bare plate, across any mere seams, until there is a support or no more steel.

    Return the plates that were crossed, and whether the walk ended on the centreline with nothing there.
    """
    crossed: list[Panel] = []
    last = panel
    while True:
        met = [other for other in panels if other is not last and _holds(other, edge)]
        if not met:
            return crossed, edge[0] < NEAR

        is_a_seam = len(met) == 1 and met[0].stiffener is None and _in_one_plane(panel, met[0])
        if not is_a_seam:
            return crossed, False

        last = met[0]
        crossed.append(last)
        edge = _further_edge(last, edge)


def direction(panel: Panel) -> Array:
    """Return the unit vector from a panel's start to its end."""
    return np.subtract(panel.end, panel.start) / panel.width


def _further_edge(panel: Panel, point: Point) -> Point:
    """Return whichever edge of a panel is further from a point."""

    def distance(edge: Point) -> float:
        return np.hypot(*np.subtract(edge, point))

    return max(panel.start, panel.end, key=distance)


def _in_one_plane(panel: Panel, other: Panel) -> bool:
    """Tell whether another panel lies on the line of this one."""
    _, aside = _seen_from(panel, [other.start, other.end])
    return bool(np.abs(aside).max() <= NEAR)


def _overlap(panel: Panel, other: Panel) -> bool:
    """Tell whether two panels share some of their width."""
    along, aside = _seen_from(panel, [other.start, other.end])

    shared_from = max(along.min(), 0)
    shared_to = min(along.max(), panel.width)
    return bool(np.abs(aside).max() < NEAR and shared_to - shared_from > NEAR)


def _ends_on(panel: Panel, other: Panel) -> bool:
    """Tell whether either edge of a panel lies in another."""
    return _holds(other, panel.start) or _holds(other, panel.end)


def _holds(panel: Panel, point: Point) -> bool:
    """Tell whether a point lies in a panel."""
    (along,), (aside,) = _seen_from(panel, [point])
    return bool(abs(aside) < NEAR and -NEAR < along < panel.width + NEAR)


def _seen_from(panel: Panel, points: Sequence[Point]) -> tuple[Array, Array]:
    """Return how far some points are along a panel from its start, and how far to its side."""
    dy, dz = direction(panel)
    y, z = np.subtract(points, panel.start).T

    along = y * dy + z * dz
    aside = z * dy - y * dz
    return along, aside
