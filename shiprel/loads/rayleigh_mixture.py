"""The long-term sum of Rayleigh distributions (eq. 4.1), as one distribution that is quick in both directions.

In plain NumPy, for one level x, the sum is just ``np.sum(w * np.exp(-x**2 / (2 * sigma**2)))``. But it has thousands of
terms, and a method of reliability needs it, and its inverse, at a great many levels.

So the sum is computed once, on Weibull paper: y = ln(−ln P(X > x)) against v = ln x. The curve is smooth there and
close to straight, so a spline through its exact values and slopes gives y to about 1e-7, however many terms there are.
The quantity −ln P is called the hazard.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array
from shiprel.reliability.distributions.base import Distribution

STEP = 0.025  # in ln x
SMALLEST = 1e-6  # of the largest rms; a term with less response is given this much
RAYLEIGH_SLOPE = 2  # on Weibull paper. Beyond both ends of the curve one Rayleigh term rules


class WeibullPaper(NamedTuple):
    """The curve y(v), and its inverse."""

    curve: CubicHermiteSpline
    inverse: CubicHermiteSpline


class RayleighMixture(Distribution):
    """P(X > x) = Σ w exp(−x²/2σ²) (eq. 4.1). The weights w are scaled to add up to one."""

    _rms: Array
    _weights: Array

    def __init__(self, rms: Array, weights: Array) -> None:
        floor = SMALLEST * rms[weights > 0].max()
        sigma = np.maximum(rms, floor)
        w = weights / weights.sum()  # eq. 4.2
        vars(self).update(_rms=sigma, _weights=w, batch_shape=())  # a distribution refuses plain assignment

    def _log_terms(self, x: float) -> Array:
        """Return the logarithm of each term of eq. 4.1."""
        with np.errstate(divide="ignore"):
            return np.log(self._weights) - (x / self._rms) ** 2 / 2

    @cached_property
    def _paper(self) -> WeibullPaper:
        occurs = self._weights > 0
        return _on_weibull_paper(self._rms[occurs], self._weights[occurs])

    def _hazard(self, x: Array) -> tuple[Array, Array]:
        """Return −ln P(X > x), and the slope on the paper."""
        curve = self._paper.curve
        v = np.log(np.maximum(x, 0))
        on_curve = np.clip(v, curve.x[0], curve.x[-1])

        y = curve(on_curve) + RAYLEIGH_SLOPE * (v - on_curve)
        slope = curve(on_curve, 1)
        return np.exp(y), slope

    def _pdf(self, x: Array) -> Array:
        hazard, slope = self._hazard(x)
        density = np.exp(-hazard) * hazard * np.maximum(slope, 0) / x
        return np.where((x > 0) & (hazard < 1e4), density, 0.0)

    def _to_standard(self, x: Array) -> Array:
        hazard, _ = self._hazard(x)
        return -ndtri_exp(-hazard)

    def _from_standard(self, u: Array) -> Array:
        curve, inverse = self._paper
        hazard = np.abs(log_ndtr(-u))
        y = np.log(hazard)
        on_curve = np.clip(y, inverse.x[0], inverse.x[-1])

        # Two of Newton's steps make the answer the inverse of the very spline that gives the probabilities.
        v = inverse(on_curve)
        for _ in range(2):
            miss = curve(v) - on_curve
            slope = np.maximum(curve(v, 1), 1e-6)
            v = v - np.clip(miss / slope, -STEP, STEP)

        return np.exp(v + (y - on_curve) / RAYLEIGH_SLOPE)

    def _moments(self) -> tuple[float, float]:
        # One Rayleigh distribution has the mean σ √(π/2), and the mean square 2σ².
        mean = np.sqrt(np.pi / 2) * self._weights @ self._rms
        mean_square = 2 * self._weights @ self._rms**2
        return mean, np.sqrt(mean_square - mean**2)


def _on_weibull_paper(sigma: Array, w: Array) -> WeibullPaper:
    """Work out the sum at many levels, from far below the smallest σ to far above the largest, and join the points."""
    lowest = 1e-4 * sigma.min()
    highest = 45 * sigma.max()
    v = np.arange(np.log(lowest), np.log(highest), STEP)
    y, slopes = _heights_and_slopes(np.exp(2 * v), sigma, w)
    curve = CubicHermiteSpline(v, y, slopes)

    # The curve is flat between terms that lie far apart, and there it has no inverse.
    highest_so_far = np.maximum.accumulate(y)
    rising = np.diff(highest_so_far, prepend=-np.inf) > 1e-9
    inverse = CubicHermiteSpline(y[rising], v[rising], 1 / slopes[rising].clip(0.05))
    return WeibullPaper(curve, inverse)


def _heights_and_slopes(squares: Array, sigma: Array, w: Array) -> tuple[Array, Array]:
    """Return y = ln(−ln P) by eq. 4.1, and its slope dy/dv, at the levels x whose squares are given."""
    rates = 0.5 / sigma**2  # so that P = Σ w exp(−rate x²)

    # The factor exp(−slowest x²) is taken out of the sum, or at a high level every term would round to zero.
    slowest = rates.min()
    excess = rates - slowest

    y = np.empty_like(squares)
    slopes = np.empty_like(squares)
    for i, x_squared in enumerate(squares):
        terms = w * np.exp(-np.minimum(excess * x_squared, 700))  # beyond 700, exp underflows
        total = terms.sum()  # eq. 4.1 is P = total × exp(−slowest x²)
        hazard = slowest * x_squared - np.log(total)  # −ln P

        if hazard < 0.01:  # P is nearly 1, and it is P − 1 that keeps its digits
            hazard = -np.log1p(w @ np.expm1(-rates * x_squared))

        mean_rate = terms @ rates / total
        y[i] = np.log(hazard)
        slopes[i] = 2 * x_squared * mean_rate / hazard  # dy/dv is x times the slope of the hazard, over the hazard
    return y, slopes
