"""The mean and the standard deviation of a distribution that has no formula for them (eqs. A.10 and A.11).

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
FAR = (22.0, 26.0, REACH)  # the values of u between which α is measured
NEAR = (5.0, 6.0, 7.0)  # for a tail that is found by subtraction from one, and so is lost beyond about 8


class Tail(NamedTuple):
    """How far from the median the quadrature stops, the index α there, and whether α has stopped changing."""

    distance: Array
    alpha: Array
    steady: Mask

    def has_moment(self, order: int) -> Mask:
        """Tell whether the mean of |x| to this power is finite."""
        falls_fast_enough = self.alpha > order + 1e-3
        return np.asarray(~self.steady | falls_fast_enough)

    def beyond(self, order: int, unit: Real = 1) -> Array:
        """Return what the rest of the tail adds to the mean of (|x|/unit) to this power."""
        # Its share if it all lay at the end of the reach. The chance goes inside the power, to avoid an overflow.
        chance = ndtr(-REACH)
        at_the_end = (chance ** (1 / order) * self.distance / unit) ** order

        # A power law spreads it further out, and multiplies that share by α/(α − order).
        factor = 1 / (1 - order / self.alpha)
        factor = np.where(self.alpha > order, factor, np.inf)

        counted = self.has_moment(order) & (at_the_end > 0)
        return np.where(counted, at_the_end * factor, 0)


def moments(variable: Distribution) -> tuple[Real, Real]:
    """Return the mean and the standard deviation. Either is infinite if a tail is too heavy for it to exist."""
    median = np.asarray(variable.from_standard(0))
    lower = _measure_tail(variable, median, side=-1)
    upper = _measure_tail(variable, median, side=1)
    breaks = np.stack([median - lower.distance, median])

    def mean_of(h: Callable[[Array], Array], exists: Mask) -> Array:
        def where_it_exists(x: Array) -> Array:
            return np.where(exists, h(x), 0)

        return expectation(variable, where_it_exists, breaks, variable.batch_shape, REACH)

    # The mean, eq. A.10. Each side of the median is integrated by itself, so that nothing cancels.
    above = mean_of(lambda x: np.maximum(x - median, 0), upper.has_moment(1))
    below = mean_of(lambda x: np.maximum(median - x, 0), lower.has_moment(1))
    unit = above + below  # the mean distance from the median
    _require_known(lower, upper, order=1, integral=unit, unit=1)

    above = np.where(upper.has_moment(1), above + upper.beyond(1), np.inf)
    below = np.where(lower.has_moment(1), below + lower.beyond(1), np.inf)
    mean = median + above - below

    # The variance, eq. A.11. It is taken in that unit, so that no square can overflow.
    has_variance = lower.has_moment(2) & upper.has_moment(2)
    variance = mean_of(lambda x: ((x - mean) / unit) ** 2, has_variance)
    _require_known(lower, upper, order=2, integral=np.where(has_variance, variance, np.inf), unit=unit)

    variance = variance + lower.beyond(2, unit) + upper.beyond(2, unit)
    std = np.where(has_variance, unit * np.sqrt(variance), np.inf)
    return mean, std


def _measure_tail(variable: Distribution, median: Array, side: int) -> Tail:
    """Measure α as the slope of the tail on logarithmic paper, over two stretches."""
    batch_axes = [1] * median.ndim
    u = np.reshape([NEAR, FAR], (2, 3, *batch_axes))
    distances = np.abs(variable.from_standard(side * u) - median)

    fall = -np.diff(log_ndtr(-u), axis=1)
    run = np.diff(np.log(distances), axis=1)
    near_slopes, far_slopes = fall / run

    # The far stretches are of no use if the quantiles there have stopped moving, or have overflowed.
    first, _, last = distances[1]
    lost = (last == first) | ~(last < 1e300)
    inner, outer = np.where(lost, near_slopes, far_slopes)

    alpha = np.where(np.isnan(outer), np.inf, outer)
    steady = np.abs(outer / inner - 1) < 1e-2
    return Tail(last, alpha, np.asarray(steady))


def _require_known(*tails: Tail, order: int, integral: Array, unit: Real) -> None:
    """Refuse a moment to which a tail adds much, unless that tail is a power law."""
    for tail in tails:
        adds_much = tail.beyond(order, unit) > ACCEPTABLE * integral
        if np.any(adds_much & ~tail.steady):
            raise ConvergenceError("The tail is too heavy for the mean and the standard deviation to be integrated.")
