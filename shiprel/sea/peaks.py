"""The height of one peak of a stationary Gaussian process (chapter 5; SSC-351 §2.1.5 and §2.1.9).

As in the chapter, a is a level in units of the rms above the mean, ε is the bandwidth, and p(a) is the probability that
one peak exceeds a. The function ``ndtr`` is Φ, the standard normal distribution, and ``phi`` is its density.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import erfcx, ndtr, ndtri, owens_t

from shiprel.arrays import Array, Real, at_least, finite, fraction, matching, plain, positive
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.distributions.normal import phi
from shiprel.reliability.distributions.weibull import Rayleigh

BEYOND_FLOATS = 39.0  # no probability this many standard deviations out is a floating-point number
NARROWEST = 1e-100  # stands for a bandwidth of zero, so that a/ε is never 0/0
FARTHEST = 1e100  # stands for an infinite level, so that r a is never 0 × ∞


def rayleigh_exceedance(a: Array) -> Array:
    """Return p(a) by Rayleigh's distribution, which holds for a narrow band and a ≥ 0 (eq. 5.2)."""
    return np.exp(-(a**2) / 2)


def regularity(bandwidth: Real) -> Array:
    """Return r = √(1 − ε²), the number of cycles, or upcrossings of the mean, for each peak."""
    return np.sqrt((1 - bandwidth) * (1 + bandwidth))  # as a product, it keeps its digits near ε = 1


def rice_exceedance(a: Array, epsilon: Real) -> Array:
    """Return p(a) by Rice's distribution, which holds for any bandwidth (eq. 5.3; SSC-351 eq. 2.38)."""
    r = regularity(epsilon)
    return ndtr(-a / epsilon) + r * rayleigh_exceedance(a) * ndtr(r * a / epsilon)


def rice_density(a: Array, epsilon: Real) -> Array:
    """Return the density of the peaks, which is minus the slope of eq. 5.3 (SSC-351 eq. 2.37)."""
    r = regularity(epsilon)
    normal_part = epsilon * phi(a / epsilon)
    rayleigh_part = r * a * rayleigh_exceedance(a) * ndtr(r * a / epsilon)
    return normal_part + rayleigh_part


@by_label
def peak_distribution(rms: ArrayLike, mean: ArrayLike = 0, bandwidth: ArrayLike = 0) -> Distribution:
    r"""Return the distribution of one peak (local maximum): Rice's, which is Rayleigh's at zero bandwidth.

    With :math:`a = (x - \text{mean})/\text{rms}` and :math:`r = \sqrt{1 - \varepsilon^2}`, a peak exceeds x with the
    probability

    .. math:: p(a) = \Phi(-a/\varepsilon) + r\, e^{-a^2/2}\, \Phi(r a/\varepsilon)

    This is eq. 5.3 in chapter 5 (SSC-351 eq. 2.38). At zero bandwidth it becomes eq. 5.2, :math:`p(a) = e^{-a^2/2}`.

    Args:
        rms: The standard deviation of the process, in any unit.
        mean: The level about which it moves, in the same unit.
        bandwidth: ε, from 0 (one peak in each cycle) to 1 (peaks distributed as the process itself).

    Returns:
        The distribution of the level x of a peak, in the unit of ``rms``. Its ``sf`` gives p.

    Examples:
        >>> print(f"{peak_distribution(rms=1).sf(3):.4f}")
        0.0111
        >>> print(f"{peak_distribution(rms=1, bandwidth=0.6).sf(3):.4f}")
        0.0089
    """
    rms = positive("rms", rms)
    mean = finite("mean", mean)
    bandwidth = fraction("bandwidth", bandwidth)
    shape = matching(rms=rms, mean=mean, bandwidth=bandwidth)

    if bandwidth.any():
        return Rice(rms, mean, bandwidth)
    return Rayleigh.from_parameters(sigma=np.broadcast_to(rms, shape), location=mean)


@by_label
def mean_of_highest(rms: ArrayLike, n: ArrayLike, bandwidth: ArrayLike = 0) -> Real:
    r"""Return the mean of the highest 1/n of the peaks (SSC-351 §2.1.6).

    It is :math:`a + n \int_a^\infty p(x)\, dx` times the rms, where one peak in n exceeds a, and p is that of eq. 5.3.
    Chapter 2 uses it to explain the 4 in the significant height.

    Args:
        rms: The standard deviation of the process, in any unit.
        n: One peak in this many is counted, so 3 takes the highest third. It is at least 1.
        bandwidth: ε, from 0 to 1, as for :func:`peak_distribution`.

    Returns:
        Their mean height above the mean level, in the unit of ``rms``. Double it for a height from trough to crest.

    Examples:
        >>> print(f"{2 * mean_of_highest(1, 3):.3f}")  # the significant height, over the rms
        4.004
    """
    rms = positive("rms", rms)
    n = at_least("n", n, 1)
    epsilon = np.maximum(fraction("bandwidth", bandwidth), NARROWEST)
    matching(rms=rms, n=n, bandwidth=epsilon)

    a = peak_distribution(1, bandwidth=epsilon).isf(1 / n)
    a = np.maximum(a, -BEYOND_FLOATS * epsilon)  # for n = 1 it would be −∞

    mean_excess = n * _area_beyond(a, epsilon)
    return plain(rms * (a + mean_excess))


def _area_beyond(a: Array, epsilon: Array) -> Array:
    """Integrate eq. 5.3 from a to infinity, one term at a time. The second needs Owen's T function."""
    r = regularity(epsilon)
    first = epsilon * phi(a / epsilon) - a * ndtr(-a / epsilon)

    wedge = ndtr(-a) / 2 + owens_t(a, r / epsilon)
    second = r * np.sqrt(2 * np.pi) * wedge
    return first + second


class Rice(Distribution):
    """Rice's distribution of the peaks (eq. 5.3), for a process with this rms that moves about this mean level."""

    rms: Real
    level: Real
    bandwidth: Real

    def __init__(self, rms: Array, level: Array, bandwidth: Array) -> None:
        self._store(rms=rms, level=level, bandwidth=np.maximum(bandwidth, NARROWEST))

    def _pdf(self, x: Array) -> Array:
        a = (x - self.level) / self.rms
        density = rice_density(a, self.bandwidth)
        return np.maximum(density, 0) / self.rms  # far below the mean its two parts cancel, but for rounding

    def _to_standard(self, x: Array) -> Array:
        a = (x - self.level) / self.rms
        return _standard_value(a, self.bandwidth)

    def _from_standard(self, u: Array) -> Array:
        a = _level_at(u, self.bandwidth)
        return self.level + self.rms * a

    def _moments(self) -> tuple[Real, Real]:
        r = regularity(self.bandwidth)
        mean_of_a = r * np.sqrt(np.pi / 2)
        variance_of_a = 1 - (np.pi / 2 - 1) * r**2
        return self.level + self.rms * mean_of_a, self.rms * np.sqrt(variance_of_a)


def _standard_value(a: Array, epsilon: Real) -> Array:
    """Return the standard normal value u that is exceeded as often as a peak exceeds a."""
    a = np.clip(a, -FARTHEST, FARTHEST)
    p = rice_exceedance(a, epsilon)
    u = np.asarray(-ndtri(p))

    # Below the median, p is close to 1 and has lost its digits. There u comes from the other tail.
    is_low = p > 0.5
    a, epsilon = np.broadcast_arrays(a, epsilon)
    u[is_low] = ndtri(_chance_below(a[is_low], epsilon[is_low]))
    return u


def _chance_below(a: Array, epsilon: Real) -> Array:
    """Return 1 − p(a), arranged so that it keeps its digits when it is tiny."""
    r = regularity(epsilon)
    t = np.minimum(np.abs(a) / epsilon, FARTHEST) / np.sqrt(2)

    # The chance of a peak below −|a|. With erfcx(t) = exp(t²) erfc(t), the terms' common factor stands outside.
    difference = erfcx(t) - r * erfcx(r * t)
    below_minus_a = np.maximum(0.5 * np.exp(-(t**2)) * difference, 0)

    # For a above the mean, eq. 5.3 gives p(a) = r exp(−a²/2) + that same chance.
    log_crossings = 0.5 * (np.log1p(-(epsilon**2)) - a**2)  # the logarithm of r exp(−a²/2)
    below_plus_a = -np.expm1(log_crossings) - below_minus_a
    return np.where(a < 0, below_minus_a, below_plus_a)


def _level_at(u: Array, epsilon: Real) -> Array:
    """Return the level a whose standard normal value is u. Eq. 5.3 cannot be solved for a, so this is a search."""

    def excess(a: Array, u: Array, epsilon: Array) -> Array:
        return np.clip(_standard_value(a, epsilon), -BEYOND_FLOATS, BEYOND_FLOATS) - u

    bracket = (-BEYOND_FLOATS * epsilon, BEYOND_FLOATS)
    within_reach = np.clip(u, -38, 38)
    root = find_root(excess, bracket, args=(within_reach, epsilon), tolerances={"xatol": 1e-15})
    return np.where(np.isinf(u), u, root.x)
