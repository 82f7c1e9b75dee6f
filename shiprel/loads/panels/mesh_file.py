"""A hull from a mesh file: whole, under water, and with its origin amidships on the waterline."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from shiprel.errors import InputError, warn
from shiprel.files.unpack import FilePath, as_path

X, Y, Z = range(3)
_OFF_MIDSHIPS = 0.1  # of the length. A bulb, or an origin at the centre of buoyancy, accounts for a few per cent


def read(cpt: Any, path: FilePath, *, may_move: bool) -> Any:
    """Return the wetted hull. Half of one is mirrored. If ``may_move``, an origin far from amidships is moved there."""
    path = as_path(path)
    mesh = _under_water(path, _loaded(cpt, path))
    mesh = _both_sides(cpt, path, mesh)
    return amidships(path, mesh, may_move)


def _loaded(cpt: Any, path: Path) -> Any:
    """Return the mesh as Capytaine reads it, or say why it cannot."""
    try:
        return cpt.load_mesh(str(path))
    except Exception as error:  # each of its formats fails in its own way
        extension = path.suffix.lower().lstrip(".")
        if "unsupported mesh format" in str(error) and repr(extension) in str(error):
            package = "trimesh" if extension in ("glb", "gltf") else "meshio"
            remedy = f"Install it with pip install {package}, or save the mesh as .gdf."
            raise InputError(f"{path}: Capytaine needs the package {package} to read .{extension}. {remedy}") from None
        raise InputError(f"{path}: Capytaine cannot read this as a mesh ({error}).") from error


def _span(mesh: Any, axis: int) -> tuple[float, float]:
    """Return the least and the greatest coordinate along an axis."""
    coordinates = mesh.vertices[:, axis]
    return coordinates.min(), coordinates.max()


def _opening(mesh: Any, axis: int) -> float:
    """Return the share of the hull, as seen along an axis, that has no panel opposite. It is 0 for a closed hull."""
    projected = mesh.faces_normals[:, axis] * mesh.faces_areas
    unmatched = abs(projected.sum())  # panels that face opposite ways cancel
    total = np.abs(projected).sum()
    return float(unmatched / max(total, 1e-300))


def _under_water(path: Path, mesh: Any) -> Any:
    """Cut off what is above the waterline, and refuse a hull that does not float at z = 0."""
    bottom, top = _span(mesh, Z)
    remedy = "z = 0 must be the waterline, with z upwards."

    if bottom > -0.01 * (top - bottom) or top == bottom:
        raise InputError(f"{path}: z runs from {bottom:g} to {top:g} m, so the hull is not in the water. {remedy}")
    if top < 0.05 * bottom and _opening(mesh, Z) > 0.1:
        raise InputError(f"{path}: the hull ends at z = {top:g} m, and is open there. {remedy}")

    return mesh.immersed_part() if top > 1e-6 else mesh


def _both_sides(cpt: Any, path: Path, mesh: Any) -> Any:
    """Mirror a hull that is cut open along the centreplane, and refuse one that lies to one side of it."""
    starboard, port = _span(mesh, Y)
    breadth = port - starboard
    ends_at_centreplane = min(abs(starboard), abs(port)) < 1e-3 * breadth
    if ends_at_centreplane and _opening(mesh, Y) > 0.5:
        return cpt.ReflectionSymmetricMesh(mesh.merged(), plane="xOz")

    if abs(port + starboard) > 0.04 * breadth:
        cause = f"y runs from {starboard:g} to {port:g} m, but y = 0 must be the centreplane"
        raise InputError(f"{path}: {cause}. Move the origin; or give half the hull, with no panels on that plane.")
    if _opening(mesh, Y) > 0.1:
        raise InputError(f"{path}: the two sides differ. Panels are missing from one, or some normals point inwards.")
    return mesh


def amidships(path: Path, mesh: Any, may_move: bool) -> Any:
    """Check that x runs along the whole ship from an origin near her middle, or move the origin there."""
    stern, bow = _span(mesh, X)
    length = bow - stern
    middle = (stern + bow) / 2
    span = f"{path}: x runs from {stern:g} to {bow:g} m"

    starboard, port = _span(mesh, Y)
    if length < 0.5 * (port - starboard):
        raise InputError(f"{span} and y from {starboard:g} to {port:g} m, but x must run along the ship.")

    ends_at_origin = min(abs(stern), abs(bow)) < 1e-3 * length
    if ends_at_origin and _opening(mesh, X) > 0.8:
        raise InputError(f"{span}, and one end is open. If this is half her length, set ISX = 1 or give all of her.")

    if abs(middle) > _OFF_MIDSHIPS * length:
        if not may_move:
            remedy = f"Move the mesh by {-middle:g} m in x, and measure cuts and points from amidships."
            raise InputError(f"{span}, but the origin must be amidships. {remedy}")
        return mesh.translated([-middle, 0, 0])

    if abs(middle) > _OFF_MIDSHIPS / 2 * length:
        warn(f"{span}, so the origin is {abs(middle):.3g} m from her middle. It is taken to be amidships.")
    return mesh
