"""Roots of many equations that can only be evaluated all together.

SciPy's array solvers drop each equation as it converges, which a problem with array parameters cannot do.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from shiprel.arrays import Array, Real


def secant(f: Callable[[Array], Array], at_zero: Array, slope: Real, *, stride: float, tolerance: float) -> Array:
    """Return the x near zero at which f(x) = 0, or NaN where none is found.

    ``at_zero`` and ``slope`` are f(0) and a guess of f′(0). No step is longer than ``stride``. The search
    backs away from a NaN, and bisects if it would leave an interval that is known to hold the root.
    """
    x, y = np.zeros_like(at_zero), at_zero
    negative = positive = x + np.nan
    limit = x + stride
    with np.errstate(all="ignore"):
        for _ in range(50):
            step = np.where(y == 0, 0, -y / slope)
            settled = ~(np.abs(step) > tolerance)
            if settled.all():
                break
            negative, positive = np.where(y < 0, x, negative), np.where(y > 0, x, positive)
            trial = x + np.clip(step, -limit, limit)
            trial = np.where((trial - negative) * (trial - positive) >= 0, (negative + positive) / 2, trial)
            trial = np.where(settled, x, trial)
            found = f(trial)
            moved, chord = np.isfinite(found) & ~settled, (found - y) / (trial - x)
            limit = np.where(moved, stride, np.abs(trial - x) / 2)
            slope = np.where(moved & np.isfinite(chord) & (chord != 0), chord, slope)
            x, y = np.where(moved, trial, x), np.where(moved, found, y)
    return np.where(settled, x + step, np.nan)
