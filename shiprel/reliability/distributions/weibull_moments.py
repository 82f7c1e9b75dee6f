"""The moments of a Weibull or a Fréchet variable, and the shape that has a given spread.

Each is X = location + scale × E^t, where E is exponential with mean 1. The exponent t is 1/shape for
a Weibull variable (so 1 for an exponential and 1/2 for a Rayleigh), and −1/shape for a Fréchet.
The mean of E^t is Γ(1 + t).
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.optimize.elementwise import find_root
from scipy.special import gamma, gammaln, zeta

from shiprel.arrays import Array, Real, matching, require

# The coefficients of t², t³ and so on in ln Γ(1 + 2t) − 2 ln Γ(1 + t).
_ORDERS = np.arange(2, 12)
_SERIES = (-1.0) ** _ORDERS * zeta(_ORDERS) * (2.0**_ORDERS - 2) / _ORDERS


def cov_of_power(t: Real) -> Array:
    """Return the COV of E^t, from 1 + V² = Γ(1 + 2t) / Γ(1 + t)²."""
    log_ratio = gammaln(1 + 2 * t) - 2 * gammaln(1 + t)

    # At a small t the two terms all but cancel, and their series keeps the digits.
    series = t**2 * polyval(t, _SERIES)
    log_ratio = np.where(np.abs(t) < 0.01, series, log_ratio)

    return np.sqrt(np.expm1(log_ratio))


def moments_of_power(location: Real, scale: Real, t: Real) -> tuple[Real, Real]:
    """Return the mean and the standard deviation of X. The first needs t > −1, and the second t > −1/2."""
    mean_excess = np.where(t > -1, scale * gamma(1 + t), np.inf)
    std = np.where(t > -0.5, mean_excess * cov_of_power(t), np.inf)
    return location + mean_excess, std


def scale_and_exponent(mean: Array, std: Array, location: Array, furthest_t: float) -> tuple[Array, Array]:
    """Return the scale and the t that give these moments. The search for t goes from zero to ``furthest_t``."""
    matching(mean=mean, std=std, location=location)
    require(mean > location, "mean", mean, "it must lie above location, the least possible value (0 by default)")
    mean_excess = mean - location
    V = std / mean_excess
    require(cov_of_power(furthest_t) > V, "std", std, "no shape gives so much spread; check its units")

    def mismatch(t: Array, V: Array) -> Array:
        return np.log1p(cov_of_power(t)) - np.log1p(V)

    # The COV depends on the shape alone. The mean is proportional to the scale, so that follows.
    bracket = sorted((0, furthest_t))
    t = find_root(mismatch, bracket, args=(V,)).x
    scale = mean_excess / gamma(1 + t)
    return scale, t
