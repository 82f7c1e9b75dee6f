"""A weighted sum of many Rayleigh distributions, as one distribution that is quick in both directions.

The sum is computed once, on Weibull paper: y = ln(−ln P(X > x)) against v = ln x. The curve is smooth there and close
to straight, so a spline through its exact values and slopes gives y to about 1e-7, however many terms there are.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.special import log_ndtr, ndtri_exp

from shiprel.arrays import Array
from shiprel.reliability.distributions.base import Distribution

STEP = 0.025  # in ln x
SMALLEST = 1e-6  # of the largest rms; a term with less response is given this much


class RayleighMixture(Distribution):
    """P(X > x) = Σ weight × exp(−x²/2 rms²), where the weights add up to one."""

    _rms: Array
    _weights: Array

    def __init__(self, rms: Array, weights: Array) -> None:
        floor = SMALLEST * rms[weights > 0].max()
        vars(self).update(_rms=np.maximum(rms, floor), _weights=weights / weights.sum(), batch_shape=())

    def _log_terms(self, x: float) -> Array:
        """Return the logarithm of each term of the sum."""
        with np.errstate(divide="ignore"):
            return np.log(self._weights) - (x / self._rms) ** 2 / 2

    @cached_property
    def _paper(self) -> tuple[CubicHermiteSpline, CubicHermiteSpline]:
        """The curve y(v), and its inverse."""
        rms, weights = self._rms[self._weights > 0], self._weights[self._weights > 0]
        v = np.arange(np.log(1e-4 * rms.min()), np.log(45 * rms.max()), STEP)
        y, slopes, rates = np.empty_like(v), np.empty_like(v), 0.5 / rms**2
        excess = rates - rates.min()
        for i, square in enumerate(np.exp(2 * v)):
            terms = weights * np.exp(-np.minimum(square * excess, 700))
            hazard = square * rates.min() - np.log(terms.sum())
            if hazard < 0.01:
                hazard = -np.log1p(weights @ np.expm1(-square * rates))
            y[i], slopes[i] = np.log(hazard), 2 * square * (terms @ rates) / terms.sum() / hazard
        rising = np.diff(np.maximum.accumulate(y), prepend=-np.inf) > 1e-9  # it is flat between terms far apart
        return CubicHermiteSpline(v, y, slopes), CubicHermiteSpline(y[rising], v[rising], 1 / slopes[rising].clip(0.05))

    def _hazard(self, x: Array) -> tuple[Array, Array]:
        """Return −ln P(X > x), and the slope on the paper. Beyond both ends one Rayleigh term rules: the slope is 2."""
        curve, v = self._paper[0], np.log(np.maximum(x, 0))
        inside = np.clip(v, curve.x[0], curve.x[-1])
        return np.exp(curve(inside) + 2 * (v - inside)), curve(inside, 1)

    def _pdf(self, x: Array) -> Array:
        hazard, slope = self._hazard(x)
        return np.where((x > 0) & (hazard < 1e4), np.exp(-hazard) * hazard * np.maximum(slope, 0) / x, 0.0)

    def _to_standard(self, x: Array) -> Array:
        return -ndtri_exp(-self._hazard(x)[0])

    def _from_standard(self, u: Array) -> Array:
        (curve, inverse), y = self._paper, np.log(np.abs(log_ndtr(-u)))
        inside = np.clip(y, inverse.x[0], inverse.x[-1])
        v = inverse(inside)
        for _ in range(2):  # Newton's steps make it the inverse of the same spline
            v = v - np.clip((curve(v) - inside) / np.maximum(curve(v, 1), 1e-6), -STEP, STEP)
        return np.exp(v + (y - inside) / 2)

    def _moments(self) -> tuple[float, float]:
        mean = np.sqrt(np.pi / 2) * self._weights @ self._rms
        return mean, np.sqrt(2 * self._weights @ self._rms**2 - mean**2)
