"""The safety index, the central safety factor and the failure probability (SSC-351 §4.3 and §A1.2)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from shiprel.arrays import Real, at_least, finite, fraction, matching, number, plain, positive, require
from shiprel.errors import InputError
from shiprel.labels import by_label
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.level3 import direct_integration


def pf_from_beta(beta: ArrayLike) -> Real:
    """Return the failure probability Φ(−β) (SSC-351 eq. 4.15).

    Examples:
        >>> print(f"{pf_from_beta(3):.5f}")
        0.00135
    """
    return plain(ndtr(-number("beta", beta)))


def beta_from_pf(pf: ArrayLike) -> Real:
    """Return the safety index −Φ⁻¹(pf).

    See eq. 1.4 in chapter 1.
    """
    return plain(0 - ndtri(fraction("pf", pf)))


@by_label
def central_safety_factor(beta: ArrayLike, *, strength_cov: ArrayLike, load_cov: ArrayLike) -> Real:
    r"""Return θ, the mean strength over the mean load, that gives the margin a mean of β standard deviations.

    It solves :math:`\beta = (\theta - 1)/\sqrt{\theta^2 V_R^2 + V_Q^2}`, which is SSC-351 eq. 4.14 divided
    through by the mean load. No factor reaches a β of :math:`1/V_R`.

    Examples:
        >>> print(f"{central_safety_factor(2.56074, strength_cov=0.1, load_cov=0.125):.3f}")
        1.500
    """
    beta, vr, vq = finite("beta", beta), at_least("strength_cov", strength_cov, 0), at_least("load_cov", load_cov, 0)
    matching(beta=beta, strength_cov=vr, load_cov=vq)
    require(vr + vq > 0, "load_cov", vq, "strength_cov is zero too, and one of them must have some spread")
    require(beta * vr < 1, "beta", beta, "no safety factor reaches 1/strength_cov; lower beta or strength_cov")
    require(beta * vq > -1, "beta", beta, "no positive safety factor is as poor as −1/load_cov")
    root = np.abs(beta) * np.sqrt(vr**2 + vq**2 - (beta * vr * vq) ** 2)
    with np.errstate(divide="ignore"):  # one root of the quadratic, in the form that does not cancel
        return plain(np.where(beta >= 0, (1 + root) / (1 - (beta * vr) ** 2), (1 - (beta * vq) ** 2) / (1 + root)))


@by_label
def pf_for_families(
    beta: ArrayLike,
    strength_family: Callable[..., Variable],
    load_family: Callable[..., Variable],
    *,
    strength_cov: ArrayLike,
    load_cov: ArrayLike,
) -> Real:
    """Return the exact failure probability behind a safety index that was found from means and spreads alone.

    The mean strength is set so that the margin's mean is ``beta`` standard deviations. Only two normal
    variables then give Φ(−β) (SSC-351 §A1.2).

    Args:
        beta: The mean of the margin over its standard deviation.
        strength_family: A distribution class such as ``Lognormal``, or any function of (mean, std).
        load_family: The same for the load.
        strength_cov: The coefficient of variation of the strength.
        load_cov: That of the load.

    Examples:
        >>> from shiprel import Lognormal
        >>> print(f"{pf_for_families(4, Lognormal, Lognormal, strength_cov=0.13, load_cov=0.1):.1e}")
        5.6e-07
    """
    for name, family in ("strength_family", strength_family), ("load_family", load_family):
        if not callable(family) or hasattr(family, "fit_loc_scale"):  # SciPy's would read (mean, std) as (loc, scale)
            raise InputError(
                f"{name} is {family!r}, but it must be a class such as shiprel.Lognormal, with no brackets."
            )
    vr, vq = positive("strength_cov", strength_cov), positive("load_cov", load_cov)
    factor = central_safety_factor(beta, strength_cov=vr, load_cov=vq)
    return direct_integration(strength_family(factor, factor * vr), load_family(1.0, vq)).pf
