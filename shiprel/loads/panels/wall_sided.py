"""A mesh from the main dimensions alone, for a hull with upright sides and a flat bottom."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from shiprel.arrays import Array, require
from shiprel.loads.hull import Hull

MOST_PANELS = 12_000
FEWEST_IN_A_ROW = 3  # along half her length, across half her bottom, or up her side


def mesh(cpt: Any, hull: Hull, size: float) -> Any:
    """Return the wetted hull as a Capytaine mesh, with panels of at most about this size, in metres."""
    n_panels = hull.length * (hull.breadth + 2 * hull.draught) / size**2
    remedy = "that is too many; lower omega or raise panel_size"
    require(n_panels < MOST_PANELS, "the number of panels", n_panels, remedy)

    corners = _port_side(hull, size)
    n_stations, n_round, _ = corners.shape

    # Each panel joins two neighbouring points of one station to the same two of the next.
    index = np.arange(n_stations * n_round).reshape(n_stations, n_round)
    first = index[:-1, :-1].ravel()
    ahead = first + n_round
    faces = np.column_stack([first, first + 1, ahead + 1, ahead])

    port = cpt.Mesh(corners.reshape(-1, 3), faces.tolist())
    return cpt.ReflectionSymmetricMesh(port, plane="xOz")


def _port_side(hull: Hull, size: float) -> Array:
    """Return the (x, y, z) of the panels' corners, by station from the stern, and round each from the keel."""
    n_along = _panels_in(hull.length / 2, size)
    n_across = _panels_in(hull.breadth / 2, size)
    n_up = _panels_in(hull.draught, size)

    # Go out along the bottom, and then up the side. These are fractions of the half-breadth and of the draught.
    out = np.append(np.linspace(0, 1, n_across + 1), np.ones(n_up))
    up = np.append(-np.ones(n_across), np.linspace(-1, 0, n_up + 1))

    x = hull.length * np.linspace(-0.5, 0.5, 2 * n_along + 1)[:, None]
    y = half_breadth(hull, x) * out
    z = hull.draught * up
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def half_breadth(hull: Hull, x: Array) -> Array:
    """Return B/2 × (1 − abs(2x/L)^p), with the power p that gives her block coefficient."""
    C_b = hull.block_coefficient
    p = C_b / max(1 - C_b, 1e-3)

    towards_end = np.abs(2 * x / hull.length)
    return hull.breadth / 2 * (1 - towards_end**p)


def _panels_in(distance: float, size: float) -> int:
    return max(math.ceil(distance / size), FEWEST_IN_A_ROW)
