"""Two corrections to the narrow-band formula, eq. 15.4, for a Gaussian stress whose band is wide."""

from __future__ import annotations

from typing import Literal, TypeAlias

import numpy as np

from shiprel.arrays import Array, Real
from shiprel.sea.peaks import regularity

Method: TypeAlias = Literal["narrow-band", "wirsching-light", "dirlik"]


def wirsching_light(m: Real, bandwidth: Real) -> Real:
    """Return the rainflow damage over the narrow-band damage, as Wirsching and Light fitted it (eq. 15.5)."""
    a = 0.926 - 0.033 * m
    b = 1.587 * m - 2.323
    b = np.maximum(b, 0)  # or a slope far below the fitted ones would raise the damage

    return a + (1 - a) * (1 - bandwidth) ** b


def dirlik(bandwidth: Array, q: Array) -> tuple[Array, Array, Array]:
    """Return Dirlik's mixture of an exponential and two Rayleigh distributions, along a new last axis.

    Each is a Weibull distribution. They are given as the cycles for each zero upcrossing, the scale over twice the rms,
    and the shape. The capital letters are Dirlik's own.
    """
    bandwidth = np.clip(bandwidth, 0.01, 0.9999)  # the formulas are 0/0 at zero bandwidth, and have a limit there
    r = regularity(bandwidth)  # upcrossings for each peak
    mean_frequency = r * np.maximum(regularity(q), r)  # over the frequency of the peaks

    # The weights of the three distributions are D1, D2 and D3
    D1 = 2 * (mean_frequency - r**2) / (1 + r**2)
    remainder = 1 - r - D1 + D1**2
    R = (r - mean_frequency - D1**2) / remainder
    D2 = remainder / (1 - R)
    D3 = 1 - D1 - D2

    weights = np.maximum(np.stack([D1, D2, D3], axis=-1), 0)
    cycles = weights / r[..., None]  # there is a cycle for each peak

    exponential_scale = 1.25 * D1
    small_rayleigh_scale = np.sqrt(2) * np.abs(R)
    rayleigh_scale = np.full_like(D1, np.sqrt(2))  # that of a narrow band
    scales = np.stack([exponential_scale, small_rayleigh_scale, rayleigh_scale], axis=-1)

    shapes = np.array([1.0, 2.0, 2.0])
    return cycles, scales, shapes
