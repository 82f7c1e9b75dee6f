"""Miner's sum, and the stress that it allows (SSC-351 eqs. 9.5 to 9.12)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gamma, gammainc, gammaincc

from shiprel.arrays import Array, Real, common_shape, instance, plain, positive, require
from shiprel.errors import warn
from shiprel.fatigue.loading import Loading
from shiprel.fatigue.rainflow import Cycles
from shiprel.fatigue.sn_curves import SNCurve
from shiprel.fatigue.wide_band import wirsching_light
from shiprel.labels import by_label


def damage(curve: SNCurve, loading: Loading | Cycles) -> Real:
    r"""Return Miner's sum, :math:`D = \sum n_i/N(\Delta\sigma_i)`. A crack is expected at D = 1.

    For n Weibull ranges of scale λ and shape ξ it is :math:`n \lambda^m\, \Gamma(1 + m/\xi)/K`. With two slopes, the
    incomplete gamma functions share the ranges between them. See eq. 15.2 in chapter 15.

    Examples:
        >>> print(f"{damage(SNCurve(m=3, log_k=12), Loading.histogram([100, 50], [1e5, 4e6])):.2f}")
        0.60
    """
    loading = as_loading(curve, loading)
    total = np.sum(damage_by_slope(curve, loading), axis=0)
    if np.any(total > 1e3 * loading.n_cycles):
        warn("The cycles do far more than a whole life's damage each. Are the ranges in MPa? Use .scaled().")
    return plain(total)


@by_label
def allowable_factor(curve: SNCurve, loading: Loading | Cycles, limit: ArrayLike = 1) -> Real:
    """Return the factor by which every range may be multiplied before the damage reaches ``limit``.

    Multiply the largest range by it to get the allowable one. For a factor of safety on life, ``limit`` is its inverse
    (SSC-351 eqs. 9.9 to 9.12).

    Examples:
        >>> print(f"{allowable_factor(SNCurve(m=3, log_k=12), Loading.histogram(50, 1e6)):.2f}")
        2.00
    """
    known, limit = as_loading(curve, loading), positive("limit", limit)
    common_shape(limit=limit.shape, loading=known._batch_shape)
    require(np.greater(total := sum(damage_by_slope(curve, known)), 0), "the damage", total, "there must be some")
    return factor_that_uses_up(curve, lambda factor: limit / sum(damage_by_slope(curve, known.scaled(factor))))


def as_loading(curve: SNCurve, loading: Loading | Cycles) -> Loading:
    """Check the two arguments that most functions take."""
    instance("curve", curve, SNCurve, "fatigue.standard_curve('DNV D')")
    if isinstance(loading, Cycles):
        return Loading.histogram(loading.ranges, loading.counts)
    instance("loading", loading, Loading, "fatigue.Loading.weibull(...), or the result of fatigue.rainflow")
    return loading


def damage_by_slope(curve: SNCurve, loading: Loading) -> tuple[Array, Array]:
    """Return the damage from the ranges above the knee, and from those below."""
    counts, scales, shapes, bandwidths = loading._terms
    knee, ratio = loading._reduced(curve._knee_range), scales / curve._knee_range

    def part(m: float, share: Callable[[Array, Array], Array]) -> Array:
        moment = ratio**m * gamma(1 + m / shapes) * share(1 + m / shapes, knee)
        return np.sum(counts * wirsching_light(m, bandwidths) * moment, axis=-1) / curve.knee_cycles

    return part(curve.m, gammaincc), part(curve._lower_slope, gammainc)


def factor_that_uses_up(curve: SNCurve, reserve: Callable[[Array], Real]) -> Real:
    """Return the factor on stress at which a reserve of life is one. It falls as a power between the two slopes."""
    factor, slope = np.array(1.0), (curve.m + curve._lower_slope) / 2
    for _ in range(500):  # each step leaves at most (m2 − m)/(m2 + m) of the error
        factor = factor * (step := np.asarray(reserve(factor)) ** (1 / slope))
        if np.all(np.abs(step - 1) < 1e-12):
            break
    return plain(factor)
