"""The geometry of a surface of triangles. ``corners`` is always an array by triangle, corner and coordinate."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from shiprel.arrays import Array

X, Y, Z = range(3)
_LEAK = 0.02  # the share of her volume that cracks between a CAD model's patches may leave in doubt


def area_vectors(corners: Array) -> Array:
    """Return each triangle's normal times its area. Seen from the water, its corners should run anticlockwise."""
    first, second, third = corners.transpose(1, 0, 2)
    return np.cross(second - first, third - first) / 2


def areas(corners: Array) -> Array:
    """Return the area of each triangle."""
    return np.linalg.norm(area_vectors(corners), axis=1)


def turned(corners: Array) -> Array:
    """Return the same triangles, facing the other way."""
    return corners[:, ::-1]


def mirrored(corners: Array) -> Array:
    """Return the image in the centreplane."""
    return turned(corners * [1, -1, 1])


def volumes(corners: Array) -> Array:
    """Return the volume three times, by the divergence theorem along x, y and z. Facing inwards, it is negative."""
    return np.sum(corners.mean(axis=1) * area_vectors(corners), axis=0)


def is_watertight(corners: Array) -> bool:
    """Say whether the triangles face one way and enclose a volume, with the waterplane and the centreplane."""
    corners = _centred(corners)
    three = volumes(corners)

    # A hole or a bulkhead amidships adds nothing to the volume along x, but its area has nothing opposite.
    unmatched = area_vectors(corners)[:, X].sum()
    half_length = corners[..., X].max()
    doubt = max(np.ptp(three), abs(unmatched) * half_length)
    return bool(doubt < _LEAK * abs(three[Z]))


def is_open_at_the_side(corners: Array) -> bool:
    """Say whether most of the surface, seen from abeam, has nothing opposite."""
    projected = area_vectors(corners)[:, Y]
    return bool(abs(projected.sum()) > 0.5 * np.abs(projected).sum())


def part_behind(corners: Array, axis: int) -> Array:
    """Return the part of the surface where one coordinate is below zero. A lid in that plane is left out."""
    from trimesh.intersections import slice_faces_plane

    tolerance = 1e-6 * np.ptp(corners, axis=(0, 1)).max()  # a binary STL file has seven digits
    corners = corners.copy()
    corners[np.abs(corners[..., axis]) < tolerance, axis] = 0

    corners = corners[corners[..., axis].min(axis=1) < 0]
    if not corners.size:
        return corners

    faces = np.arange(3 * len(corners)).reshape(-1, 3)
    vertices, faces, _ = slice_faces_plane(corners.reshape(-1, 3), faces, -np.eye(3)[axis], np.zeros(3))
    part = np.asarray(vertices[faces])
    return part[areas(part) > tolerance**2]


def facing_outwards(corners: Array) -> Array:
    """Make the triangles of each patch face one way, away from the middle of her waterplane. Keep one of any twins."""
    faces = _welded(corners)
    _, distinct = np.unique(np.sort(faces, axis=1), axis=0, return_index=True)
    corners = corners[distinct]

    front, back = _sides(faces[distinct])
    centred = _centred(corners)
    cone_volumes = np.sum(centred.mean(axis=1) * area_vectors(centred), axis=1) / 3

    n_sides = 2 * len(corners)
    enclosed = np.bincount(front, cone_volumes, n_sides) - np.bincount(back, cone_volumes, n_sides)
    faces_inwards = enclosed[front] < 0
    return np.where(faces_inwards[:, None, None], turned(corners), corners)


def _centred(corners: Array) -> Array:
    """Move the origin of x to her middle."""
    x = corners[..., X]
    return corners - [(x.min() + x.max()) / 2, 0, 0]


def _welded(corners: Array) -> NDArray[np.intp]:
    """Return a number for each corner, which is the same for those that coincide."""
    step = 1e-6 * np.ptp(corners, axis=(0, 1)).max()
    _, numbers = np.unique(np.round(corners.reshape(-1, 3) / step).astype(int), axis=0, return_inverse=True)
    return numbers.reshape(-1, 3)


def _sides(faces: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Number the two sides of each patch, and return the one on which each triangle has its front, and its back."""
    from trimesh.geometry import faces_to_edges
    from trimesh.grouping import group_rows

    n = len(faces)
    edges = faces_to_edges(faces)
    one, other = np.reshape(group_rows(np.sort(edges, axis=1), require_count=2), (-1, 2)).T.astype(int)

    # Triangle i has the front i and the back n + i. Neighbours that face one way run along their edge in opposite ways.
    disagree = edges[one, 0] == edges[other, 0]
    starts = np.concatenate([one // 3, one // 3 + n])
    ends = np.concatenate([other // 3 + n * disagree, other // 3 + n * ~disagree])

    joins = coo_array((np.ones(starts.size), (starts, ends)), shape=(2 * n, 2 * n))
    _, side = connected_components(joins, directed=False)
    return side[:n], side[n:]


def cut_up(corners: Array, size: float) -> list[Array]:
    """Return panels of three or four corners, which reach no further than ``size`` along any axis."""
    polygons = list(corners)
    for axis in (X, Y, Z):
        polygons = [piece for polygon in polygons for piece in _slices(polygon, axis, size)]

    # A polygon of more than four corners becomes a fan.
    return [
        np.vstack([polygon[0], polygon[start : start + 3]])
        for polygon in polygons
        for start in range(1, len(polygon) - 1, 2)
    ]


def _slices(polygon: Array, axis: int, size: float) -> list[Array]:
    """Cut a convex polygon across an axis, into the fewest slices of one width."""
    low = polygon[:, axis].min()
    high = polygon[:, axis].max()
    n_slices = max(math.ceil((high - low) / size - 1e-3), 1)

    slices = []
    for level in np.linspace(low, high, n_slices + 1)[1:-1]:
        below, polygon = _split(polygon, polygon[:, axis] - level, 1e-6 * size)
        slices.append(below)
    return [*slices, polygon]


def _split(polygon: Array, heights: Array, tolerance: float) -> tuple[Array, Array]:
    """Return the parts of a convex polygon below and above a plane, given the height of each corner above it."""
    heights = np.where(np.abs(heights) < tolerance, 0, heights)

    below, above = [], []
    for i, corner in enumerate(polygon):
        following = (i + 1) % len(polygon)
        if heights[i] <= 0:
            below.append(corner)
        if heights[i] >= 0:
            above.append(corner)

        if heights[i] * heights[following] < 0:
            share = heights[i] / (heights[i] - heights[following])
            crossing = corner + share * (polygon[following] - corner)
            below.append(crossing)
            above.append(crossing)
    return np.array(below), np.array(above)


def indexed(panels: list[Array]) -> tuple[Array, list[list[int]]]:
    """Return all the corners in one array, and the places in it of each panel's four. A triangle repeats its last."""
    faces = []
    start = 0
    for panel in panels:
        last = start + len(panel) - 1
        faces.append([start, start + 1, start + 2, last])
        start = last + 1
    return np.vstack(panels), faces
