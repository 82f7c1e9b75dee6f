"""A hull from an STL file, as CAD programs export it: in any unit, with her deck, and with triangles of any shape."""

from __future__ import annotations

import io
import re
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np

from shiprel.arrays import Array, one_of, positive, single
from shiprel.errors import InputError
from shiprel.files.unpack import contents, decode
from shiprel.loads.panels import triangles
from shiprel.loads.panels.triangles import Y, Z
from shiprel.loads.panels.wall_sided import MOST_PANELS
from shiprel.sea.constants import FOOT

Unit: TypeAlias = Literal["m", "cm", "mm", "ft", "in"]
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}

_LONGEST_SHIP = 500  # m
_BINARY_HEADER = 84  # bytes, of which the last four count the triangles
_BINARY_TRIANGLE = 50


def is_stl(path: Path) -> bool:
    """Say whether the name is that of an STL file, plain or in gzip."""
    return path.name.lower().endswith((".stl", ".stl.gz"))


def wetted_triangles(path: Path, unit: Unit | None, draught: float | None) -> Array:
    """Return the triangles under water, by triangle, corner and coordinate: in metres, and facing the water."""
    corners = _in_metres(path, _corners(path), unit)
    corners = corners - [0, 0, _waterline(path, corners, draught)]

    wetted = triangles.part_behind(corners, Z)
    return _facing_the_water(path, wetted)


def panels(cpt: Any, path: Path, corners: Array, size: float) -> Any:
    """Return a Capytaine mesh of her port side and its image. Triangles longer than ``size`` are cut up."""
    port = _port_side(path, corners)
    if 2 * len(port) > MOST_PANELS:
        cause = f"there are {2 * len(port):,} triangles under water, and {MOST_PANELS:,} is the most that can be solved"
        raise InputError(f"{path}: {cause}. Export her with a coarser tolerance, or decimate the mesh, to about 3,000.")

    too_fine = f"{path}: panels of {size:.3g} m would be more than {MOST_PANELS:,}. Lower omega, or raise panel_size."
    if 2 * triangles.areas(port).sum() / size**2 > MOST_PANELS:
        raise InputError(too_fine)

    pieces = triangles.cut_up(port, size)
    if 2 * len(pieces) > MOST_PANELS:
        raise InputError(too_fine)

    half = cpt.Mesh(*triangles.indexed(pieces), auto_check=False)
    return cpt.ReflectionSymmetricMesh(half, plane="xOz")


def _corners(path: Path) -> Array:
    """Return the corners of all the triangles in the file."""
    try:
        import trimesh
    except ImportError:
        raise ImportError("An STL file needs trimesh. Install shiprel[panel], or pip install trimesh.") from None

    data = contents(path)
    if not _is_binary(data):
        data = _plain_text(path, data)

    try:
        mesh: Any = trimesh.load(io.BytesIO(data), file_type="stl", force="mesh", process=False)
        corners = np.array(mesh.triangles, dtype=float)
    except Exception as error:  # it fails in many ways
        raise InputError(
            f"{path}: the STL file is damaged. Each facet needs three vertices of three numbers."
        ) from error

    if not corners.size or not np.isfinite(corners).all():
        raise InputError(f"{path}: the STL file has no triangles, or has a coordinate that is no number.")
    return corners


def _is_binary(data: bytes) -> bool:
    """Say whether the file is as long as its count of triangles makes it. Its first word may be "solid" even so."""
    count = int.from_bytes(data[_BINARY_HEADER - 4 : _BINARY_HEADER], "little")
    return len(data) == _BINARY_HEADER + count * _BINARY_TRIANGLE


def _plain_text(path: Path, data: bytes) -> bytes:
    """Return the facets of a text file as one solid in ASCII, without the names, which may hold anything."""
    not_whole = InputError(f"{path}: this is not a whole STL file, in text or binary. Is it cut short?")
    try:
        text = decode(path, data).lower()
    except InputError:
        raise not_whole from None

    lines = [" ".join(line.split()) for line in text.splitlines()]
    n_begun = sum(line.startswith("solid") for line in lines)
    n_ended = sum(line.startswith(("endsolid", "end solid")) for line in lines)
    if n_begun == 0 or n_begun != n_ended:
        raise not_whole

    n_facets = sum(line.startswith("facet") for line in lines)
    vertices = [line.replace(",", ".") for line in lines if line.startswith("vertex")]  # some write a decimal comma
    is_sound = all(re.fullmatch(r"vertex( [-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?){3}", line, re.ASCII) for line in vertices)
    if not is_sound or len(vertices) != 3 * n_facets:
        raise InputError(f"{path}: the STL file is damaged. Each facet needs three vertices of three numbers.")
    return "\n".join(["solid", *vertices, "endsolid"]).encode()


def _in_metres(path: Path, corners: Array, unit: Unit | None) -> Array:
    """Convert from the unit that is given. The file has none, so without one refuse a hull that is too long."""
    if unit is not None:
        one_of("mesh_unit", unit, tuple(METRES))
        return corners * METRES[unit]

    length = np.ptp(corners, axis=(0, 1)).max()
    if length > _LONGEST_SHIP:
        remedy = 'Give mesh_unit="mm" if it is in millimetres, or else "cm", "ft", "in" or "m".'
        raise InputError(f"{path}: the hull is {length:g} long, and an STL file does not say in what unit. {remedy}")
    return corners


def _waterline(path: Path, corners: Array, draught: float | None) -> float:
    """Return the z of the waterline. Without a draught it is 0, if that leaves her properly afloat."""
    keel = corners[..., Z].min()
    top = corners[..., Z].max()
    height = top - keel

    if draught is None:
        is_afloat = keel < -0.1 * height and top > -1e-3 * height
        if not is_afloat:
            cause = f"z runs from {keel:g} to {top:g} m, so z = 0 does not seem to be her waterline"
            raise InputError(f"{path}: {cause}. Give draught=, in metres above her lowest point.")
        return min(top, 0.0)

    draught = single("draught", positive("draught", draught))
    if draught > 1.001 * height:
        remedy = "The draught is in metres, and z must run upwards."
        raise InputError(f"{path}: draught is {draught:g} m, but the hull is only {height:g} m high. {remedy}")
    return min(top, keel + draught)


def _facing_the_water(path: Path, wetted: Array) -> Array:
    """Turn the triangles that face inwards, and refuse what is not one skin without holes."""
    length, breadth, draught = np.ptp(wetted, axis=(0, 1)) if wetted.size else (0, 0, 0)
    box = length * breadth * draught
    if box == 0:
        raise InputError(f"{path}: the part under water is flat, so it is not a hull.")

    volume = triangles.volumes(wetted)[Z]
    if triangles.is_watertight(wetted) and abs(volume) > 0.1 * box:
        return wetted if volume > 0 else triangles.turned(wetted)

    wetted = triangles.facing_outwards(wetted)
    waterplane = -triangles.area_vectors(wetted)[:, Z].sum()
    if waterplane > 1.02 * length * breadth:
        raise InputError(f"{path}: it has surfaces inside the hull, as a shell with thickness does. Export one skin.")
    if not triangles.is_watertight(wetted):
        remedy = "Export one skin, with its transom and both its ends, with z upwards and y = 0 on the centreplane."
        raise InputError(f"{path}: under water the hull has a hole, or a surface inside it. {remedy}")
    return wetted


def _port_side(path: Path, corners: Array) -> Array:
    """Return her port side, or the image of her starboard side if that is all. Refuse sides that differ."""
    starboard = triangles.part_behind(corners, Y)
    port = triangles.mirrored(triangles.part_behind(triangles.mirrored(corners), Y))

    port_volume = triangles.volumes(port)[Z]
    starboard_volume = triangles.volumes(starboard)[Z]
    smaller, larger = sorted([port_volume, starboard_volume])

    is_whole = smaller > 0.97 * larger
    is_half = smaller < 1e-3 * larger and triangles.is_open_at_the_side(corners)
    if not (is_whole or is_half):
        span = f"y runs from {corners[..., Y].min():g} to {corners[..., Y].max():g} m"
        sides = f"she displaces {port_volume:.4g} m³ to port of y = 0 and {starboard_volume:.4g} m³ to starboard"
        remedy = "x must run along her and z upwards, and y = 0 must be the centreplane."
        raise InputError(f"{path}: {span}, and {sides}. {remedy} Half a hull must be open there.")

    return port if is_whole or port_volume == larger else triangles.mirrored(starboard)
