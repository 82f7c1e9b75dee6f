"""The mean and the standard deviation of a distribution that has no formula for them.

A tail that falls as a power, P(X > x) ∝ x⁻ᵅ, has a mean only if α > 1 and a variance only if α > 2. Such a tail can
matter far beyond the reach of any quadrature, so its index α is measured and the rest of it is added by formula.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr

from shiprel.arrays import Array, Mask, Real
from shiprel.errors import ConvergenceError
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.quadrature import ACCEPTABLE, expectation

REACH = 30.0  # of the quadrature, in standard normal units
FAR = (22.0, 26.0, REACH)
NEAR = (5.0, 6.0, 7.0)  # for a tail that is found by subtraction from one, and so is lost beyond about 8


class Tail(NamedTuple):
    """How far from the median the quadrature stops, the index α there, and whether α has stopped changing."""

    distance: Array
    alpha: Array
    steady: Mask

    def has_moment(self, order: int) -> Mask:
        """Tell whether the mean of |x| to this power is finite."""
        return np.asarray(~self.steady | (self.alpha > order + 1e-3))

    def beyond(self, order: int, unit: Real) -> Array:
        """Return what the rest of the tail adds to the mean of (|x|/unit) to this power."""
        at_the_end = (ndtr(-REACH) ** (1 / order) * self.distance / unit) ** order
        factor = np.where(self.alpha > order, 1 / (1 - order / self.alpha), np.inf)
        return np.where(self.has_moment(order) & (at_the_end > 0), at_the_end * factor, 0)


def moments(variable: Distribution) -> tuple[Real, Real]:
    """Return the mean and the standard deviation. Either is infinite if a tail is too heavy for it to exist."""
    median = np.asarray(variable.from_standard(0))
    lower = _tail(variable, median, side=-1)
    upper = _tail(variable, median, side=1)

    def mean_of(h: Callable[[Array], Array], exists: Mask) -> Array:
        breaks = np.stack([median - lower.distance, median])
        return expectation(variable, lambda x: np.where(exists, h(x), 0), breaks, variable.batch_shape, REACH)

    above = mean_of(lambda x: np.maximum(x - median, 0), upper.has_moment(1))
    below = mean_of(lambda x: np.maximum(median - x, 0), lower.has_moment(1))
    unit = above + below
    _require_known(1, unit, 1, lower, upper)

    above = np.where(upper.has_moment(1), above + upper.beyond(1, 1), np.inf)
    below = np.where(lower.has_moment(1), below + lower.beyond(1, 1), np.inf)
    mean = median + above - below

    has_variance = lower.has_moment(2) & upper.has_moment(2)
    variance = mean_of(lambda x: ((x - mean) / unit) ** 2, has_variance)
    _require_known(2, np.where(has_variance, variance, np.inf), unit, lower, upper)

    variance = variance + lower.beyond(2, unit) + upper.beyond(2, unit)
    return mean, np.where(has_variance, unit * np.sqrt(variance), np.inf)


def _tail(variable: Distribution, median: Array, side: int) -> Tail:
    """Measure α as the slope of the tail on logarithmic paper, over two stretches."""
    points = np.reshape([NEAR, FAR], (2, 3, *[1] * median.ndim))
    distances = np.abs(variable.from_standard(side * points) - median)
    near_slopes, far_slopes = -np.diff(log_ndtr(-points), axis=1) / np.diff(np.log(distances), axis=1)

    far = distances[1]
    lost = (far[-1] == far[0]) | ~(far[-1] < 1e300)
    inner, outer = np.where(lost, near_slopes, far_slopes)

    alpha = np.where(np.isnan(outer), np.inf, outer)
    return Tail(far[-1], alpha, np.asarray(np.abs(outer / inner - 1) < 1e-2))


def _require_known(order: int, integral: Array, unit: Real, *tails: Tail) -> None:
    """Refuse a moment to which a tail adds much, unless that tail is a power law."""
    for tail in tails:
        if np.any(~tail.steady & (tail.beyond(order, unit) > ACCEPTABLE * integral)):
            raise ConvergenceError("The tail is too heavy for the mean and the standard deviation to be integrated.")
