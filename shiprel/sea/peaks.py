"""The height of one peak of a stationary Gaussian process (SSC-351 §2.1.5 and §2.1.9)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import erfcx, ndtr, owens_t

from shiprel.arrays import Array, Real, at_least, finite, fraction, matching, plain, positive
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.distributions.weibull import Rayleigh

BEYOND_FLOATS = 39.0  # no probability this many standard deviations out is a floating-point number


@by_label
def peak_distribution(rms: ArrayLike, mean: ArrayLike = 0, bandwidth: ArrayLike = 0) -> Distribution:
    r"""Return the distribution of one peak (local maximum): Rice's, which is Rayleigh's at zero bandwidth.

    With :math:`a = (x - \text{mean})/\text{rms}` and :math:`r = \sqrt{1 - \varepsilon^2}` (SSC-351 eq. 2.38),

    .. math:: P(\text{peak} > x) = \Phi(-a/\varepsilon) + r\, e^{-a^2/2}\, \Phi(r a/\varepsilon)

    Args:
        rms: The standard deviation of the process, in any unit.
        mean: The level about which it moves, in the same unit.
        bandwidth: ε, from 0 (one peak in each cycle) to 1 (peaks distributed as the process itself).

    Examples:
        >>> print(f"{peak_distribution(rms=1).sf(3):.4f}", f"{peak_distribution(rms=1, bandwidth=0.6).sf(3):.4f}")
        0.0111 0.0089
    """
    rms, mean, bandwidth = positive("rms", rms), finite("mean", mean), fraction("bandwidth", bandwidth)
    shape = matching(rms=rms, mean=mean, bandwidth=bandwidth)
    if not bandwidth.any():
        return Rayleigh.from_parameters(sigma=np.broadcast_to(rms, shape), location=mean)
    return Rice(rms, mean, bandwidth)


@by_label
def mean_of_highest(rms: ArrayLike, n: ArrayLike, bandwidth: ArrayLike = 0) -> Real:
    r"""Return the mean of the highest 1/n of the peaks, above the mean level (SSC-351 §2.1.6). Double it for a height.

    It is :math:`a + n \int_a^\infty P(\text{peak} > x)\, dx`, where one peak in n exceeds a. The other arguments are
    those of :func:`peak_distribution`.

    Examples:
        >>> print(f"{2 * mean_of_highest(1, 3):.3f}")  # the significant height, over the rms
        4.004
    """
    rms, n, e = positive("rms", rms), at_least("n", n, 1), np.maximum(fraction("bandwidth", bandwidth), 1e-100)
    matching(rms=rms, n=n, bandwidth=e)
    a, r = np.maximum(peak_distribution(1, bandwidth=e).isf(1 / n), -BEYOND_FLOATS * e), regularity(e)
    above = e * phi(a / e) - a * ndtr(-a / e) + r * np.sqrt(2 * np.pi) * (ndtr(-a) / 2 + owens_t(a, r / e))
    return plain(rms * (a + n * above))


def regularity(bandwidth: Real) -> Array:
    """Return r = √(1 − ε²), the number of upcrossings of the mean for each peak."""
    return np.sqrt((1 - bandwidth) * (1 + bandwidth))


class Rice(Distribution):
    """Rice's distribution of peaks."""

    rms: Real
    level: Real
    bandwidth: Real

    def __init__(self, rms: Array, level: Array, bandwidth: Array) -> None:
        self._store(rms=rms, level=level, bandwidth=np.maximum(bandwidth, 1e-100))  # so that a/ε is never 0/0

    def _pdf(self, x: Array) -> Array:
        """SSC-351 eq. 2.37."""
        a, e, r = (x - self.level) / self.rms, self.bandwidth, regularity(self.bandwidth)
        return np.maximum(e * phi(a / e) + r * a * np.exp(-(a**2) / 2) * ndtr(r * a / e), 0) / self.rms

    def _to_standard(self, x: Array) -> Array:
        return _standard_value((x - self.level) / self.rms, self.bandwidth)

    def _from_standard(self, u: Array) -> Array:
        def excess(a: Array, u: Array, e: Array) -> Array:
            return np.clip(_standard_value(a, e), -BEYOND_FLOATS, BEYOND_FLOATS) - u

        bracket = -BEYOND_FLOATS * self.bandwidth, BEYOND_FLOATS
        a = find_root(excess, bracket, args=(np.clip(u, -38, 38), self.bandwidth), tolerances={"xatol": 1e-15}).x
        return self.level + self.rms * np.where(np.isinf(u), u, a)

    def _moments(self) -> tuple[Real, Real]:
        r = regularity(self.bandwidth)
        return self.level + self.rms * r * np.sqrt(np.pi / 2), self.rms * np.sqrt(1 - (np.pi / 2 - 1) * r**2)


def _standard_value(a: Array, e: Real) -> Array:
    """Return u for a peak of height a, in units of the rms, with eq. 2.38 arranged to keep both tails."""
    r, t = regularity(e), np.minimum(np.abs(a) / e, 1e100) / np.sqrt(2)
    below_minus_a = np.maximum(0.5 * np.exp(-(t**2)) * (erfcx(t) - r * erfcx(r * t)), 0)  # P(peak < −|a|)
    log_crossings = 0.5 * (np.log1p(-(e**2)) - a**2)  # the logarithm of r exp(−a²/2)
    below = np.where(a < 0, below_minus_a, -np.expm1(log_crossings) - below_minus_a)
    above = np.where(a < 0, 1 - below_minus_a, np.exp(log_crossings) + below_minus_a)
    return standard_from_tails(below, above)
