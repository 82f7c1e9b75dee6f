"""The safety index, the central safety factor and the failure probability (chapter 1; SSC-351 §4.3 and §A1.2)."""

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
    """Return the failure probability that a safety index stands for.

    See eq. 1.4 in chapter 1, and SSC-351 eq. 4.15.

    Args:
        beta: The safety index β, which is a number of standard deviations.

    Returns:
        The failure probability, Φ(−β).

    Examples:
        >>> print(f"{pf_from_beta(3):.5f}")
        0.00135
    """
    beta = number("beta", beta)

    return plain(ndtr(-beta))  # ndtr is SciPy's name for Φ


def beta_from_pf(pf: ArrayLike) -> Real:
    """Return the safety index that stands for a failure probability.

    It is eq. 1.4 in chapter 1, read backwards. Chapter 9 calls it the generalised safety index.

    Args:
        pf: The failure probability, from 0 to 1.

    Returns:
        The safety index, −Φ⁻¹(pf). It is negative when pf is above one half.

    Examples:
        >>> beta_from_pf([1e-2, 1e-4, 1e-6]).round(2)
        array([2.33, 3.72, 4.75])
    """
    pf = fraction("pf", pf)

    return plain(0 - ndtri(pf))  # a bare minus would turn 0 into −0


@by_label
def central_safety_factor(beta: ArrayLike, *, strength_cov: ArrayLike, load_cov: ArrayLike) -> Real:
    r"""Return the central safety factor that gives the margin a mean of β standard deviations.

    It solves :math:`\beta = (\theta - 1)/\sqrt{\theta^2 V_R^2 + V_Q^2}`, which is eq. 1.5 in chapter 1, or
    SSC-351 eq. 4.14 divided through by the mean load. No factor reaches a β of :math:`1/V_R`.

    Args:
        beta: The safety index that is wanted.
        strength_cov: The coefficient of variation of the strength, :math:`V_R`. Write 10% as 0.1.
        load_cov: That of the load, :math:`V_Q`.

    Returns:
        The factor θ, which is the mean strength over the mean load.

    Examples:
        >>> print(f"{central_safety_factor(2.56074, strength_cov=0.1, load_cov=0.125):.3f}")
        1.500
    """
    beta = finite("beta", beta)
    V_R = at_least("strength_cov", strength_cov, 0)
    V_Q = at_least("load_cov", load_cov, 0)
    matching(beta=beta, strength_cov=V_R, load_cov=V_Q)
    require(V_R + V_Q > 0, "load_cov", V_Q, "strength_cov is zero too, and one of them must have some spread")
    require(beta * V_R < 1, "beta", beta, "no safety factor reaches 1/strength_cov; lower beta or strength_cov")
    require(beta * V_Q > -1, "beta", beta, "no positive safety factor is as poor as −1/load_cov")

    # Squaring eq. 1.5 gives a quadratic, a θ² − 2θ + c = 0.
    a = 1 - (beta * V_R) ** 2
    c = 1 - (beta * V_Q) ** 2

    # This is √(1 − a c), and these are the two roots, each in a form that does not cancel.
    radical = np.abs(beta) * np.sqrt(V_R**2 + V_Q**2 - (beta * V_R * V_Q) ** 2)
    with np.errstate(divide="ignore"):
        above_one = (1 + radical) / a
        below_one = c / (1 + radical)

    return plain(np.where(beta >= 0, above_one, below_one))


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

    The mean strength is set so that the margin's mean is ``beta`` standard deviations (eq. 1.5 in chapter 1). Only two
    normal variables then give Φ(−β) (SSC-351 §A1.2).

    Args:
        beta: The mean of the margin over its standard deviation.
        strength_family: A distribution class such as ``Lognormal``, or any function of (mean, std).
        load_family: The same for the load.
        strength_cov: The coefficient of variation of the strength. Write 10% as 0.1.
        load_cov: That of the load.

    Returns:
        The failure probability, by direct integration (eq. 9.1 in chapter 9).

    Examples:
        >>> from shiprel import Lognormal
        >>> print(f"{pf_for_families(4, Lognormal, Lognormal, strength_cov=0.13, load_cov=0.1):.1e}")
        5.6e-07
    """
    _require_family("strength_family", strength_family)
    _require_family("load_family", load_family)
    V_R = positive("strength_cov", strength_cov)
    V_Q = positive("load_cov", load_cov)

    # The mean load is the unit, so the mean strength is θ.
    theta = central_safety_factor(beta, strength_cov=V_R, load_cov=V_Q)
    strength = strength_family(theta, theta * V_R)
    load = load_family(1.0, V_Q)
    return direct_integration(strength, load).pf


def _require_family(name: str, family: object) -> None:
    is_scipys = hasattr(family, "fit_loc_scale")  # which would read (mean, std) as (loc, scale)
    if is_scipys or not callable(family):
        raise InputError(f"{name} is {family!r}, but it must be a class such as shiprel.Lognormal, with no brackets.")
