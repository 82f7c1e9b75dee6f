"""Three ways to estimate the parameters: probability paper, moments and maximum likelihood (chapter 4).

Each finds a line on the family's paper, y = a + b z (eq. 4.6). It takes many samples at once, with the values of each
rising along the last axis. It is given ``slope`` if the family's shape fixes b, and ``None`` if b is to be found.
See also SSC-351 §A1.1.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import gamma, logsumexp, softmax

from shiprel.arrays import Array, Real
from shiprel.reliability.distributions.gumbel import STD_PER_SCALE
from shiprel.reliability.distributions.weibull import Weibull


class Line(NamedTuple):
    """The line y = a + b z. For a Weibull distribution a is ln λ, and b is 1/ξ (eq. 4.6)."""

    a: Real
    b: Real


def plotting_positions(n: int) -> Array:
    """Return the probability below each of n ordered values, by Gringorten's convention."""
    j = np.arange(1, n + 1)  # the ranks
    return (j - 0.44) / (n + 0.12)


def reduced(probability: Array) -> Array:
    """Return the reduced variate of eq. 4.6, z = ln(−ln P), where P = 1 − ``probability`` is the chance of more."""
    log_exceedance = np.log1p(-probability)
    return np.log(-log_exceedance)


def by_least_squares(y: Array, slope: float | None) -> Line:
    """Fit eq. 4.6 with the least sum of squared errors in y.

    If the slope is to be found, the caller must first subtract the mean of y.
    """
    n = y.shape[-1]
    z = reduced(plotting_positions(n))

    if slope is None:
        b = y @ z / (n * z.var())
        return Line(-b * z.mean(), b)

    # With the shape known, the paper is x itself against exp(b z). The line goes through the origin, with the slope λ.
    x = np.exp(y)
    spacing = np.exp(slope * z)
    scale = x @ spacing / np.sum(spacing**2)
    return Line(np.log(scale), slope)


def gumbel_by_moments(y: Array) -> Line:
    """Match the mean, which is zero, and the standard deviation of y, by the formulas that go with eq. 5.9."""
    std = y.std(axis=-1, ddof=1)

    b = std / STD_PER_SCALE
    a = np.euler_gamma * b
    return Line(a, b)


def weibull_by_moments(y: Array, slope: float | None) -> Line:
    """Find the shape that has the COV of the data, and then the scale that gives their mean."""
    x = np.exp(y)
    mean = x.mean(axis=-1)

    b: Real
    if slope is None:
        std = x.std(axis=-1, ddof=1)
        b = 1 / Weibull(mean, std).shape
    else:
        b = slope

    scale = mean / gamma(1 + b)
    return Line(np.log(scale), b)


def by_likelihood(y: Array, slope: float | None) -> Line:
    """Find the line with the greatest log-likelihood (eq. 4.7).

    If the slope is to be found, the caller must first subtract the mean of y.
    """
    n = y.shape[-1]
    b = _likeliest_slope(y) if slope is None else np.asarray(slope)

    # The log-likelihood is level in a where exp(a/b) is the mean of exp(y/b).
    log_sum = logsumexp(y / b[..., None], axis=-1)
    a = b * (log_sum - np.log(n))
    return Line(a, b)


def _likeliest_slope(y: Array) -> Array:
    """Return the b at which eq. 4.7 is level. It equals the mean of y with weights in proportion to exp(y/b)."""
    n = y.shape[-1]
    spread = y.std(axis=-1)
    scaled = y / spread[..., None]
    samples = scaled.reshape(-1, n)

    def excess(b: Array, unsolved: Array) -> Array:
        values = samples[unsolved.astype(int)]  # SciPy drops each sample as it is solved
        weights = softmax(values / b[:, None], axis=-1)
        return np.sum(weights * values, axis=-1) - b

    highest = samples.max(axis=-1)
    bracket = (1e-3 * highest, highest)
    rows = np.arange(len(samples))
    root = find_root(excess, bracket, args=(rows,), tolerances={"xrtol": 1e-11})
    return spread * root.x.reshape(spread.shape)
