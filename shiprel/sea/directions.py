"""How the energy of a short-crested sea is shared among directions (SSC-351 §2.1.8)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import beta, cosdg

from shiprel.arrays import Array, axis, finite, positive, require, single
from shiprel.errors import InputError


def spreading_weights(direction_deg: ArrayLike, mean_deg: ArrayLike = 0, spreading: float = 2) -> Array:
    r"""Return the share of the energy that travels in each direction. The shares add up to one on any grid.

    Within 90° of the mean the density is proportional to :math:`\cos^n \psi`, and beyond that it is zero. The report's
    eq. 2.36 has n = 2.

    Args:
        direction_deg: Rising directions, within one turn. Each stands for the arc that reaches halfway to the next.
        mean_deg: The main direction of the waves. An array gives a row of shares for each.
        spreading: The exponent n. The larger it is, the longer are the crests.

    Examples:
        >>> print(spreading_weights([-90, -45, 0, 45, 90]).round(3))
        [0.   0.25 0.5  0.25 0.  ]
    """
    directions, mean = axis("direction_deg", finite("direction_deg", direction_deg), 3), finite("mean_deg", mean_deg)
    n = single("spreading", positive("spreading", spreading))
    require(directions <= directions[0] + 360, "direction_deg", directions, "all must lie within one turn of the first")
    gaps = np.diff(directions, prepend=directions[-1] - 360, append=directions[0] + 360)
    density = np.maximum(cosdg(directions - mean[..., None]), 0) ** n / beta(0.5, (n + 1) / 2)
    shares = density * np.radians(gaps[:-1] + gaps[1:]) / 2
    total = shares.sum(axis=-1, keepdims=True)
    if np.any(np.abs(total - 1) > 0.2):
        raise InputError(
            f"The directions cannot describe a spreading of {n:g}: they are too far apart, or do not reach 90° to each "
            "side of the mean."
        )
    return shares / total
