"""The rainflow ranges of a stationary Gaussian stress, from the moments of its spectrum."""

from __future__ import annotations

from typing import Literal, TypeAlias

import numpy as np

from shiprel.arrays import Array, Real
from shiprel.sea.peaks import regularity

Method: TypeAlias = Literal["narrow-band", "wirsching-light", "dirlik"]


def wirsching_light(m: Real, bandwidth: Real) -> Real:
    """Return λ, the rainflow damage over the narrow-band damage, as Wirsching and Light fitted it to simulations."""
    a, b = 0.926 - 0.033 * m, np.maximum(1.587 * m - 2.323, 0)
    return a + (1 - a) * (1 - bandwidth) ** b


def dirlik(bandwidth: Array, q: Array) -> tuple[Array, Array, Array]:
    """Return Dirlik's exponential and two Rayleigh distributions, along a new last axis.

    They are given as the cycles for each zero upcrossing, the Weibull scale over twice the rms, and the shape.
    """
    r = regularity(np.clip(bandwidth, 0.01, 0.9999))  # the formulas are 0/0 at zero bandwidth, and have a limit there
    mean_frequency = r * np.maximum(regularity(q), r)
    d1 = 2 * (mean_frequency - r**2) / (1 + r**2)
    rest = 1 - r - d1 + d1**2
    ratio = (r - mean_frequency - d1**2) / rest
    d2 = rest / (1 - ratio)
    shares = np.maximum(np.stack([d1, d2, 1 - d1 - d2], axis=-1), 0)
    scales = np.stack([1.25 * d1, np.sqrt(2) * np.abs(ratio), np.full_like(d1, np.sqrt(2))], axis=-1)
    return shares / r[..., None], scales, np.array([1.0, 2.0, 2.0])
