"""The neutral axis, the second moment of area, first yield and the plastic moment (eqs. 8.1 to 8.3).

Everything is in N and mm. Where the elements hold many versions of a section, there is a result for each.
"""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.strength.elements import Elements


def neutral_axis(elements: Elements) -> Array:
    """Return z0 = Σ A z / Σ A, the height of the centroid (eq. 8.1)."""
    A = elements.area
    z = elements.height
    return elements.total(A * z) / elements.total(A)


def vertical_inertia(elements: Elements) -> Array:
    """Return I, the second moment of area about the neutral axis (eq. 8.1)."""
    return _second_moment(elements, _above_axis(elements), along=elements.along_z, across=elements.along_y)


def horizontal_inertia(elements: Elements) -> Array:
    """Return the second moment of area about the centreline, for sideways bending."""
    return _second_moment(elements, elements.y, along=elements.along_y, across=-elements.along_z)


def _second_moment(elements: Elements, plate_distance: Array, along: Array, across: Array) -> Array:
    """Return I = Σ [A d² + I_i] over every plate, web and flange, where d is the distance from the axis (eq. 8.1).

    Args:
        elements: The section.
        plate_distance: From the axis to the middle of each strip of plate.
        along: How far a unit step along the plate takes us from the axis.
        across: The same for a unit step across the plate, which is up the web.
    """
    # The sides of the three rectangles, along the plate and across it
    lengths = elements.width, elements.web_thickness, elements.flange_breadth
    depths = elements.thickness, elements.web_height, elements.flange_thickness

    inertia = np.zeros(1)
    for A, offset, length, depth in zip(elements.areas, elements.offsets, lengths, depths, strict=True):
        distance = plate_distance + across * offset

        h_squared = (along * length) ** 2 + (across * depth) ** 2  # for an upright wall, h is its height
        own_inertia = A * h_squared / 12  # eq. B.8

        inertia = inertia + A * distance**2 + own_inertia
    return elements.total(inertia)


def first_yield_moment(elements: Elements) -> Array:
    """Return M_y = f_y I / c (eq. 8.2).

    The steels may differ, so the first to yield is the one with the greatest c / f_y, and not always the furthest.
    """
    root = _above_axis(elements)
    tip = root + elements.along_y * elements.offsets.flange  # a web is square to its plate, so it rises by along_y

    # The distance c from the axis: to the further edge of each plate, and to the further end of its stiffener
    c_plate = np.abs(root) + np.abs(elements.along_z) * elements.width / 2
    c_stiffener = np.maximum(np.abs(root), np.abs(tip))
    c_stiffener = np.where(elements.web_height > 0, c_stiffener, 0)

    c_over_f_y = np.maximum(c_plate / elements.plate_yield, c_stiffener / elements.stiffener_yield)
    return vertical_inertia(elements) / c_over_f_y.max(axis=-1)


def plastic_moment(elements: Elements) -> Array:
    """Return M_p = Σ f_y A |z − z_p|, the moment with every element at yield (eq. 8.3)."""
    force = elements.copies * elements.area * elements.yield_stress  # f_y A, with the mirror image
    z = elements.height

    z_p = _plastic_neutral_axis(force, z)
    return np.sum(force * np.abs(z - z_p), axis=-1)


def _plastic_neutral_axis(force: Array, z: Array) -> Array:
    """Return z_p, the level that halves the forces. With one steel throughout, it halves the area."""
    force, z = np.broadcast_arrays(force, z)

    from_the_keel = np.argsort(z, axis=-1)
    force = np.take_along_axis(force, from_the_keel, axis=-1)
    z = np.take_along_axis(z, from_the_keel, axis=-1)

    half = force.sum(axis=-1, keepdims=True) / 2
    past_half = force.cumsum(axis=-1) >= half
    first = np.argmax(past_half, axis=-1, keepdims=True)
    return np.take_along_axis(z, first, axis=-1)


def _above_axis(elements: Elements) -> Array:
    """Return the height of the middle of each strip of plate above the neutral axis."""
    z0 = neutral_axis(elements)
    return elements.z - z0[..., None]
