"""Miner's sum, and the stress that it allows (eqs. 15.2 and 15.3; SSC-351 eqs. 9.5 to 9.12)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gamma, gammainc, gammaincc

from shiprel.arrays import Array, Real, common_shape, instance, plain, positive, require
from shiprel.errors import warn
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.rainflow import Cycles
from shiprel.fatigue.sn_curves import SNCurve, knee_range, lower_slope
from shiprel.fatigue.wide_band import wirsching_light
from shiprel.labels import by_label

MOST_STEPS = 500  # in the search for an allowable factor
TOLERANCE = 1e-12


def miners_sum(curve: SNCurve, ranges: Array, n: Array) -> Array:
    """Return the damage from n cycles of each range, by the Palmgren-Miner rule (eq. 15.2)."""
    N = curve.cycles(ranges)  # the cycles that the detail could stand
    return np.sum(n / N, axis=-1)


def weibull_damage(n: Array, scale: Array, shape: Array, m: float, K: float) -> Array:
    """Return Miner's sum for n Weibull ranges, on an S-N curve of one slope (eq. 15.3)."""
    mean_power = scale**m * gamma(1 + m / shape)  # the mean of Δσ^m
    return n * mean_power / K


def damage_by_slope(curve: SNCurve, loading: Loading) -> tuple[Array, Array]:
    """Return the damage from the ranges above the knee, and from those below.

    Each slope takes a share of the damage that eq. 15.3 would give if there were no other.
    """
    n, scale, shape, bandwidth = loading.terms.columns
    m1 = curve.m
    m2 = lower_slope(curve)
    knee = knee_range(curve)

    # With the range at the knee as the unit of stress, both lines have the same K
    scale = scale / knee
    K = curve.knee_cycles

    # The knee cuts the gamma function's integral in two, and the incomplete gamma functions are the two shares
    y = loading.terms.reduced(knee)
    share_above = gammaincc(1 + m1 / shape, y)
    share_below = gammainc(1 + m2 / shape, y)

    above = share_above * weibull_damage(n, scale, shape, m1, K)
    below = share_below * weibull_damage(n, scale, shape, m2, K)

    # This factor is one, unless the loading asked for it (eq. 15.5)
    above *= wirsching_light(m1, bandwidth)
    below *= wirsching_light(m2, bandwidth)

    return above.sum(axis=-1), below.sum(axis=-1)


def total_damage(curve: SNCurve, loading: Loading) -> Array:
    """Return the damage from all the ranges of a loading, with no checks."""
    terms = loading.terms
    if terms.is_histogram:
        return miners_sum(curve, ranges=terms.scales, n=terms.counts)

    above, below = damage_by_slope(curve, loading)
    return above + below


def damage(curve: SNCurve, loading: Loading | Cycles) -> Real:
    r"""Return Miner's sum, :math:`D = \sum n_i/N(\Delta\sigma_i)` (eq. 15.2 in chapter 15).

    For n Weibull ranges of scale λ and shape ξ it is :math:`n \lambda^m\, \Gamma(1 + m/\xi)/K`, which is eq. 15.3. With
    two slopes, the incomplete gamma functions share the ranges between them.

    Args:
        curve: The detail's S-N curve.
        loading: Its stress ranges in MPa, as a :class:`Loading` or as counted by :func:`rainflow`.

    Returns:
        The damage D, which is the share of the life that is used. A crack is expected at D = 1.

    Examples:
        >>> print(f"{damage(SNCurve(m=3, log_k=12), Loading.histogram([100, 50], [1e5, 4e6])):.2f}")
        0.60
    """
    loading = as_loading(curve, loading)

    D = total_damage(curve, loading)

    if np.any(1e3 * loading.n_cycles < D):
        warn("The cycles do far more than a whole life's damage each. Are the ranges in MPa? Use .scaled().")
    return plain(D)


@by_label
def allowable_factor(curve: SNCurve, loading: Loading | Cycles, limit: ArrayLike = 1) -> Real:
    """Return the factor by which every range may be multiplied before the damage reaches ``limit``.

    With one slope it is the m-th root of the limit over the damage. See chapter 15, and SSC-351 eqs. 9.9 to 9.12.

    Args:
        curve: The detail's S-N curve.
        loading: Its stress ranges in MPa, as a :class:`Loading` or as counted by :func:`rainflow`.
        limit: The damage that is allowed. For a factor of safety on life, give its inverse.

    Returns:
        The factor on stress. Multiply the largest range by it to get the allowable one.

    Examples:
        >>> print(f"{allowable_factor(SNCurve(m=3, log_k=12), Loading.histogram(50, 1e6)):.2f}")
        2.00
    """
    given = as_loading(curve, loading)
    allowed = positive("limit", limit)
    common_shape(limit=allowed.shape, loading=given.terms.batch_shape)
    D = total_damage(curve, given)
    require(D > 0, "the damage", D, "there must be some")

    def reserve(factor: Array) -> Array:
        return allowed / total_damage(curve, given.scaled(factor))

    return factor_that_uses_up(curve, reserve)


def factor_that_uses_up(curve: SNCurve, reserve: Callable[[Array], Real]) -> Real:
    """Return the factor on stress at which a reserve of life is one.

    With one slope the reserve falls as the factor to the power m, so its m-th root is the answer. With two, it falls as
    some power between them. We take their mean, and repeat. Each step leaves at most (m2 − m)/(m2 + m) of the error.
    """
    mean_slope = (curve.m + lower_slope(curve)) / 2

    factor = np.array(1.0)
    for _ in range(MOST_STEPS):
        correction = np.asarray(reserve(factor)) ** (1 / mean_slope)
        factor = factor * correction
        if np.all(np.abs(correction - 1) < TOLERANCE):
            break
    return plain(factor)


def as_loading(curve: SNCurve, loading: Loading | Cycles) -> Loading:
    """Check the two arguments that most functions take, and turn counted cycles into a histogram."""
    instance("curve", curve, SNCurve, "fatigue.standard_curve('DNV D')")
    if isinstance(loading, Cycles):
        return Loading.histogram(loading.ranges, loading.counts)

    instance("loading", loading, Loading, "fatigue.Loading.weibull(...), or the result of fatigue.rainflow")
    return loading
