"""One regular wave in deep water (chapter 2)."""

from __future__ import annotations

import numpy as np

from shiprel.arrays import Array
from shiprel.sea.constants import GRAVITY


def wavelength(period: Array) -> Array:
    """Return the length of a wave in metres, from its period in seconds, by the dispersion relation (eq. 2.1)."""
    return GRAVITY * period**2 / (2 * np.pi)
