"""Roots of many equations that can only be evaluated all together.

SciPy's array solvers drop each equation as it converges, which a problem with array parameters cannot do.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from shiprel.arrays import Array, Mask, Real

MOST_STEPS = 50  # of the secant method


def secant(f: Callable[[Array], Array], at_zero: Array, slope: Real, *, stride: float, tolerance: float) -> Array:
    """Return the x near zero at which f(x) = 0, or NaN where none is found.

    ``at_zero`` and ``slope`` are f(0) and a guess of f′(0). No step is longer than ``stride``. The search
    backs away from a NaN, and bisects if it would leave an interval that is known to hold the root.
    """
    x = np.zeros_like(at_zero)
    y = at_zero
    negative_at = positive_at = x + np.nan  # the latest x at which f had each sign
    longest_step = x + stride

    with np.errstate(all="ignore"):
        for _ in range(MOST_STEPS):
            step = np.where(y == 0, 0, -y / slope)
            settled = ~(np.abs(step) > tolerance)  # a step of NaN ends that search too
            if settled.all():
                break

            negative_at = np.where(y < 0, x, negative_at)
            positive_at = np.where(y > 0, x, positive_at)

            trial_x = x + np.clip(step, -longest_step, longest_step)
            trial_x = _kept_between(trial_x, negative_at, positive_at)
            trial_x = np.where(settled, x, trial_x)
            trial_y = f(trial_x)

            # Where f is undefined, stay put and try half as far.
            moved = np.isfinite(trial_y) & ~settled
            longest_step = np.where(moved, stride, np.abs(trial_x - x) / 2)

            chord = (trial_y - y) / (trial_x - x)
            usable = moved & np.isfinite(chord) & (chord != 0)
            slope = np.where(usable, chord, slope)

            x = np.where(moved, trial_x, x)
            y = np.where(moved, trial_y, y)

    return np.where(settled, x + step, np.nan)


def _kept_between(x: Array, one_end: Array, other_end: Array) -> Array:
    """Return x, or the middle of the interval if x is outside it. An end that is NaN makes no interval."""
    outside = (x - one_end) * (x - other_end) >= 0
    middle = (one_end + other_end) / 2
    return np.where(outside, middle, x)


def bisect_floats(too_low: Callable[[Array], Mask], lower: Array, upper: Array) -> Array:
    """Return the least x between two ends that is not too low. The ends may be infinite.

    It bisects among the floating-point numbers in their order, which takes 64 steps in any units.
    """
    low = _flip(np.array(lower).view(np.int64))
    high = _flip(np.array(upper).view(np.int64))

    for _ in range(64):
        middle = (low >> 1) + (high >> 1) + (low & high & 1)  # their mean, without an overflow
        go_up = too_low(_flip(middle).view(float))
        low = np.where(go_up, middle, low)
        high = np.where(go_up, high, middle)

    return _flip(high).view(float)


def _flip(bits: NDArray[np.int64]) -> NDArray[np.int64]:
    """Turn the bits of floats into integers that have the same order, or back."""
    # The bits of a negative float rise as it falls, so all but its sign are inverted.
    ones_if_negative = bits >> 63
    all_but_sign = np.int64(2**63 - 1)
    return np.asarray(bits ^ (ones_if_negative & all_but_sign))
