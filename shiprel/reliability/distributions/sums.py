"""The distribution of the sum of two independent variables, by convolution.

The convolution is integrated once, at some hundreds of levels. Each chance is kept as its standard normal value u,
which is close to a straight line in the level, and so can be interpolated far into both tails.
"""

from __future__ import annotations

import warnings

import numpy as np
from scipy.interpolate import PchipInterpolator

from shiprel.arrays import Array, Real
from shiprel.errors import ReliabilityWarning
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.level3 import direct_integration

# Where the two terms are sampled to choose the levels. The lower tail of a load matters less than the upper.
STANDARD_VALUES = np.linspace(-6, 11, 341)


class IndependentSum(Distribution):
    """The distribution of X + Y, for two single random variables that are independent."""

    first: Distribution
    second: Distribution
    _standard: PchipInterpolator
    _level: PchipInterpolator

    def __init__(self, first: Distribution, second: Distribution) -> None:
        levels = np.unique(np.add(first.from_standard(STANDARD_VALUES), second.from_standard(STANDARD_VALUES)))

        # Very close to an end of the range, rounding would keep the integral from settling.
        lowest, highest = (first.from_standard(end) + second.from_standard(end) for end in (-np.inf, np.inf))
        gap = 1e-4 * (first.isf(0.25) - first.ppf(0.25) + second.isf(0.25) - second.ppf(0.25))
        levels = levels[(levels > lowest + gap) & (levels < highest - gap)]

        # With a level in the place of the strength, the safety index is the standard normal value of that level.
        with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # of chances that underflow
            u = np.asarray(direct_integration(levels, first, static_load=second).beta)

        levels, u = levels[np.isfinite(u)], u[np.isfinite(u)]
        rising = np.diff(np.maximum.accumulate(u), prepend=-np.inf) > 1e-9
        levels, u = levels[rising], u[rising]

        curves = {"_standard": PchipInterpolator(levels, u), "_level": PchipInterpolator(u, levels)}
        vars(self).update(first=first, second=second, batch_shape=(), **curves)

    def _pdf(self, x: Array) -> Array:
        inside = np.clip(x, self._standard.x[0], self._standard.x[-1])
        slope = np.where(x == inside, self._standard(inside, 1), _end_slope(self._standard, x))
        return phi(self._to_standard(x)) * slope

    def _to_standard(self, x: Array) -> Array:
        return _extended(self._standard, x)

    def _from_standard(self, u: Array) -> Array:
        return _extended(self._level, u)

    def _moments(self) -> tuple[Real, Real]:
        return self.first.mean + self.second.mean, np.hypot(self.first.std, self.second.std)


def _extended(curve: PchipInterpolator, x: Array) -> Array:
    """Evaluate a rising curve, continuing it in a straight line beyond each end."""
    inside = np.clip(x, curve.x[0], curve.x[-1])
    return curve(inside) + (x - inside) * _end_slope(curve, x)


def _end_slope(curve: PchipInterpolator, x: Array) -> Array:
    """Return the slope of the curve's first piece where x is before its start, and that of its last piece elsewhere."""
    first, last = (np.ptp(curve(ends)) / np.ptp(ends) for ends in (curve.x[:2], curve.x[-2:]))
    return np.where(x < curve.x[0], first, last)
