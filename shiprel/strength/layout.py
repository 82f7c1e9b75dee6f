"""How the panels of a section meet: whether they make one structure, and what supports each plate."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import connected_components

from shiprel.arrays import Array
from shiprel.errors import InputError
from shiprel.strength.parts import Panel

NEAR = 0.02  # m


def check_layout(panels: Sequence[Panel]) -> None:
    """Refuse panels that lie on each other, or that stand apart from the rest."""
    for panel in panels:
        _check_centreline_stiffener(panel, panels)

    joined = np.eye(len(panels))
    for (i, a), (j, b) in combinations(enumerate(panels), 2):
        along, aside = _seen_from(a, b)
        if np.abs(aside).max() < NEAR and min(along.max(), a.width) - max(along.min(), 0) > NEAR:
            raise InputError(f"The panels {a.name!r} and {b.name!r} overlap, so their steel would count twice.")
        joined[i, j] = any(
            _holds(first, point) for first, other in ((a, b), (b, a)) for point in (other.start, other.end)
        )
    parts = connected_components(joined, directed=False)[1]
    if parts.any():
        apart = panels[int(np.argmax(parts != np.bincount(parts).argmax()))]
        raise InputError(f"The panel {apart.name!r}, from {apart.start} to {apart.end}, is not joined to the rest.")


def _check_centreline_stiffener(panel: Panel, panels: Sequence[Panel]) -> None:
    """Refuse a stiffener on the centreline where a girder or a wall already stands."""
    if panel.stiffener is None or not panel.centreline_stiffener:
        return

    foot, side = centreline_foot(panel)
    middle_of_web = (0, foot + side * panel.stiffener.web_mm[0] / 2000)
    for other in panels:
        if other.start[0] == other.end[0] == 0 and _holds(other, middle_of_web):
            raise InputError(
                f"The centreline stiffener of {panel.name!r} lies in {other.name!r}, so its steel would count twice."
            )


def centreline_foot(panel: Panel) -> tuple[float, int]:
    """Return the height at which a panel meets the centreline, and 1 if its stiffeners stand up or −1 if they hang."""
    if panel.start[0] == 0:
        return panel.start[1], 1
    return panel.end[1], -1


def unsupported_width(panel: Panel, panels: Sequence[Panel]) -> float:
    """Return the width between supports of a plate with no stiffeners, which may run on through others in its plane."""
    width, mirrored = panel.width, False
    for point in panel.start, panel.end:
        last = panel
        while len(met := [p for p in panels if p is not last and _holds(p, point)]) == 1:
            if met[0].stiffener or np.abs(_seen_from(panel, met[0])[1]).max() > NEAR:
                break
            last, width = met[0], width + met[0].width
            point = max(last.start, last.end, key=lambda end, start=point: np.hypot(*np.subtract(end, start)))  # type: ignore[misc]
        mirrored |= not met and point[0] < NEAR and abs(panel.start[1] - panel.end[1]) < 0.1 * panel.width
    return width * (2 if mirrored else 1)


def _coordinates(panel: Panel, points: Sequence[tuple[float, float]]) -> tuple[Array, Array]:
    dy, dz = np.subtract(panel.end, panel.start) / panel.width
    y, z = np.subtract(points, panel.start).T
    return y * dy + z * dz, z * dy - y * dz


def _seen_from(panel: Panel, other: Panel) -> tuple[Array, Array]:
    """Return the distances of another panel's ends along this one, and to its side."""
    return _coordinates(panel, [other.start, other.end])


def _holds(panel: Panel, point: tuple[float, float]) -> bool:
    (along,), (aside,) = _coordinates(panel, [point])
    return bool(abs(aside) < NEAR and -NEAR < along < panel.width + NEAR)
