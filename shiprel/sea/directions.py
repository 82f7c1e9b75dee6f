"""How the energy of a short-crested sea is shared among directions (chapter 2; SSC-351 §2.1.8)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import beta, cosdg

from shiprel.arrays import Array, axis, finite, positive, require, single
from shiprel.errors import InputError

MOST_MISSED = 0.2  # by how much the shares on a coarse grid may fail to add up to one, before they are scaled


def spreading_function(psi_deg: Array, n: float) -> Array:
    """Return D(ψ), the share of the variance for each radian. For n = 2 it is (2/π) cos²ψ (eq. 2.11)."""
    cos_psi = np.maximum(cosdg(psi_deg), 0)  # nothing travels at more than 90° to the main direction
    area = beta(0.5, (n + 1) / 2)  # under cosⁿψ, which is π/2 for n = 2
    return cos_psi**n / area


def spreading_weights(direction_deg: ArrayLike, mean_deg: ArrayLike = 0, spreading: float = 2) -> Array:
    r"""Return the share of the energy that travels in each direction.

    Within 90° of the mean the spreading function :math:`D(\psi)` is proportional to :math:`\cos^n \psi`, and beyond
    that it is zero. With n = 2 it is eq. 2.11 in chapter 2 (SSC-351 eq. 2.36).

    Args:
        direction_deg: Three or more rising directions, in degrees, within one turn. Each stands for the arc that
            reaches halfway to the next.
        mean_deg: The main direction of the waves, in degrees. An array gives a row of shares for each.
        spreading: The exponent n. The larger it is, the longer are the crests.

    Returns:
        A share for each direction, along the last axis. The shares add up to one on any grid.

    Examples:
        >>> print(spreading_weights([-90, -45, 0, 45, 90]).round(3))
        [0.   0.25 0.5  0.25 0.  ]
    """
    directions = axis("direction_deg", finite("direction_deg", direction_deg), 3)
    mean = finite("mean_deg", mean_deg)
    n = single("spreading", positive("spreading", spreading))
    require(directions <= directions[0] + 360, "direction_deg", directions, "all must lie within one turn of the first")

    psi_deg = directions - mean[..., None]
    shares = spreading_function(psi_deg, n) * _arcs(directions)

    total = shares.sum(axis=-1, keepdims=True)
    if np.any(np.abs(total - 1) > MOST_MISSED):
        raise InputError(
            f"The directions cannot describe a spreading of {n:g}: they are too far apart, or do not reach 90° to each "
            "side of the mean."
        )
    return shares / total


def _arcs(direction_deg: Array) -> Array:
    """Return Δψ for each direction, in radians: half of the gap on each side of it, round the circle."""
    before_first = direction_deg[-1] - 360
    after_last = direction_deg[0] + 360
    gaps = np.diff(direction_deg, prepend=before_first, append=after_last)
    return np.radians(gaps[:-1] + gaps[1:]) / 2
