"""The largest peak of a stationary Gaussian load, such as the bending moment in one storm (chapter 5; SSC-351 §2.4)."""

from __future__ import annotations

from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from shiprel.arrays import Array, Real, at_least, finite, fraction, matching, one_of, plain, positive, require
from shiprel.errors import InputError, warn
from shiprel.labels import by_label
from shiprel.loads.poisson_extremes import Cramer, TwoState, Upcrossing
from shiprel.reliability.distributions.base import Distribution
from shiprel.reliability.order_statistics import covering, largest
from shiprel.sea.peaks import peak_distribution, regularity

Method: TypeAlias = Literal["order", "cramer", "gumbel", "upcrossing", "two-state"]


@by_label
def extreme_peak(
    rms: ArrayLike,
    n_peaks: ArrayLike,
    mean: ArrayLike = 0,
    bandwidth: ArrayLike = 0,
    *,
    method: Method = "order",
    q: ArrayLike | None = None,
) -> Distribution:
    r"""Return the distribution of the largest of ``n_peaks`` peaks, by one of the five models of chapter 5.

    Let :math:`a = (x - \text{mean})/\text{rms}`, let p be the chance that one peak exceeds x (eq. 5.3), and let
    :math:`N_0 = N\sqrt{1 - \varepsilon^2}` be the number of upcrossings of the mean.

    ================  ==============================================================  =======  =======
    ``method``        P(largest ≤ x)                                                  Book     SSC-351
    ================  ==============================================================  =======  =======
    ``"order"``       :math:`(1 - p)^N`                                               eq. 5.4  2.54
    ``"cramer"``      :math:`\exp(-N p)`                                              eq. 5.8  2.59
    ``"gumbel"``      :math:`\exp(-e^{-(x - x_N)/b_N})`                               eq. 5.9  2.60
    ``"upcrossing"``  :math:`\exp(-N_0 e^{-a^2/2})`                                   eq. 5.8  2.70
    ``"two-state"``   :math:`\exp[-N_0 (1 - e^{-\sqrt{2\pi} q a})/(e^{a^2/2} - 1)]`   eq. 5.8  2.71
    ================  ==============================================================  =======  =======

    Cramér's and the upcrossing form leave a chance of about exp(−N) that nothing passes the mean level.
    It is placed at that level, and ``pdf`` does not show it.

    Args:
        rms: The standard deviation of the load, in any unit.
        n_peaks: N, the number of peaks: the duration over the mean time between them.
        mean: The level about which the load moves, such as the still-water moment, in the same unit.
        bandwidth: ε, from 0 to 1.
        method: One of the five above.
        q: Vanmarcke's bandwidth (eq. 2.7; SSC-351 eq. 2.72), from 0 to 1, for ``"two-state"`` only.

    Returns:
        The distribution of the largest peak, with the mean included, in the unit of ``rms``.

    Examples:
        >>> total = extreme_peak(286_300, 276.9, mean=669_037)  # ft-ton
        >>> print(f"{total.sf(2_069_000):.3e}")
        1.778e-03
    """
    one_of("method", method, get_args(Method))
    rms, N, mean, bandwidth = _checked_storm(rms, n_peaks, mean, bandwidth)
    if method == "two-state" and q is None:
        raise InputError("q is None, but method='two-state' needs it: Vanmarcke's bandwidth, between 0 and 1.")
    if method != "two-state" and q is not None:
        raise InputError(f"q is {q!r}, but method={method!r} does not use it. Leave it out, or use method='two-state'.")

    extreme: Distribution
    if method == "order" or method == "gumbel":
        one_peak = peak_distribution(rms, mean, bandwidth)  # eq. 5.3
        extreme = largest(one_peak, N, method=method)  # eq. 5.4, or eq. 5.9
    elif method == "cramer":
        extreme = Cramer(rms, mean, N, bandwidth)
    elif method == "upcrossing":
        extreme = Upcrossing(rms, mean, _upcrossings(N, bandwidth))
    else:
        q = fraction("q", positive("q", q))
        matching(rms=rms, n_peaks=N, mean=mean, bandwidth=bandwidth, q=q)
        extreme = TwoState(rms, mean, _upcrossings(N, bandwidth), q)

    return covering(N, "peak", extreme)


@by_label
def expected_maximum(rms: ArrayLike, n_peaks: ArrayLike, mean: ArrayLike = 0, bandwidth: ArrayLike = 0) -> Real:
    r"""Return the mean of the largest peak, by the formula of Cartwright and Longuet-Higgins.

    .. math:: \text{mean} + \text{rms}\,(a_N + 0.5772/a_N), \qquad a_N = \sqrt{2 \ln(N \sqrt{1 - \varepsilon^2})}

    These are eqs. 5.5 and 5.6 in chapter 5 (SSC-351 eq. 2.57). The formula is 2% high at ten cycles, warns below that,
    and improves as they grow. The ``.mean`` of :func:`extreme_peak` is the exact value.

    Args:
        rms: The standard deviation of the load, in any unit.
        n_peaks: N, the number of peaks: the duration over the mean time between them.
        mean: The level about which the load moves, such as the still-water moment, in the same unit.
        bandwidth: ε, from 0 up to but not including 1.

    Returns:
        The expected maximum, with the mean included, in the unit of ``rms``.

    Examples:
        >>> print(f"{expected_maximum(216_450, 297.5):,.0f}")
        767,544
    """
    rms, N, mean, bandwidth = _checked_storm(rms, n_peaks, mean, bandwidth)
    cycles = _upcrossings(N, bandwidth)
    require(cycles > 1, "n_peaks", N, "the formula needs more than one cycle; use extreme_peak(...).mean")
    if np.any(cycles < 10):
        warn("The formula for the expected maximum is poor below ten cycles. Use extreme_peak(...).mean.")

    a_N = np.sqrt(2 * np.log(cycles))  # eq. 5.5
    a_mean = a_N + np.euler_gamma / a_N  # eq. 5.6
    return plain(mean + rms * a_mean)


@by_label
def extreme_at_risk(
    rms: ArrayLike, n_peaks: ArrayLike, mean: ArrayLike = 0, bandwidth: ArrayLike = 0, *, risk: ArrayLike
) -> Real:
    r"""Return the level that the largest peak exceeds with probability ``risk``.

    .. math:: \text{mean} + \text{rms} \sqrt{2 \ln \frac{N \sqrt{1 - \varepsilon^2}}{-\ln(1 - p_e)}}

    This is eq. 5.7 in chapter 5 (SSC-351 eq. 2.58). It is ``isf`` of the upcrossing form of :func:`extreme_peak`.

    Args:
        rms: The standard deviation of the load, in any unit.
        n_peaks: N, the number of peaks: the duration over the mean time between them.
        mean: The level about which the load moves, such as the still-water moment, in the same unit.
        bandwidth: ε, from 0 up to but not including 1.
        risk: :math:`p_e`, the chance of an exceedance that is accepted, such as 0.01.

    Returns:
        The level, with the mean included, in the unit of ``rms``.

    Examples:
        >>> print(f"{extreme_at_risk(216_450, 297.5, risk=0.001):,.0f}")
        1,086,685
    """
    extreme = extreme_peak(rms, n_peaks, mean, bandwidth, method="upcrossing")
    risk = fraction("risk", risk)
    require(risk < 1, "risk", risk, "it must be less than 1 (write 1% as 0.01)")

    # The level is upcrossed Λ = −ln(1 − risk) times on average. Upcrossing._height turns that into a, by eq. 5.7.
    return extreme.isf(risk)


def _upcrossings(n_peaks: Array, bandwidth: Array) -> Array:
    """Return N₀ = r N, the number of upcrossings of the mean, which is the number of cycles."""
    require(bandwidth < 1, "bandwidth", bandwidth, "then there are no upcrossings to count; use order statistics")

    return n_peaks * regularity(bandwidth)


def _checked_storm(
    rms: ArrayLike, n_peaks: ArrayLike, mean: ArrayLike, bandwidth: ArrayLike
) -> tuple[Array, Array, Array, Array]:
    """Return the four numbers that describe a storm, as arrays that broadcast together."""
    if hasattr(mean, "cdf"):
        raise InputError(
            "mean is a distribution, but it must be a number. Give it to direct_integration as static_load."
        )

    rms = positive("rms", rms)
    n_peaks = at_least("n_peaks", n_peaks, 1)
    mean = finite("mean", mean)
    bandwidth = fraction("bandwidth", bandwidth)
    matching(rms=rms, n_peaks=n_peaks, mean=mean, bandwidth=bandwidth)
    return rms, n_peaks, mean, bandwidth
