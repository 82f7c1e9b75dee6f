"""The Level 3 integrals that can be done by hand (chapter 9; SSC-351 §4.3 and §4.4).

The reserve is the strength that is left over for the waves. It is normal, with the mean d and the standard deviation s.
"""

from __future__ import annotations

import numpy as np
from scipy.special import erfcx, log_ndtr, ndtr

from shiprel.arrays import Real, frozen
from shiprel.errors import InputError, warn
from shiprel.labels import by_label
from shiprel.reliability.distributions.base import Distribution, standard_from_tails
from shiprel.reliability.distributions.constant import Constant
from shiprel.reliability.distributions.convert import Variable
from shiprel.reliability.distributions.normal import Lognormal, Normal
from shiprel.reliability.distributions.weibull import Exponential, Rayleigh
from shiprel.reliability.level3 import margin_variables
from shiprel.reliability.results import Result


@by_label
def closed_form(
    strength: Variable,
    load: Variable,
    *,
    static_load: Variable = 0,
    period: str | None = None,
    approximate: bool = False,
) -> Result:
    r"""Return the failure probability from a formula. The arguments are those of :func:`direct_integration`.

    With a normal strength, and a static load that is fixed or normal, let d and s be the mean and the
    standard deviation of strength − static load − the load's ``location``. Two results of chapter 9 are then exact.
    For an exponential load (eq. 9.3),

    .. math::

        p_f = {} & \Phi\left(-\frac{d}{s}\right) \\
            & + e^{-d/\lambda + s^2/2\lambda^2}\, \Phi\left(\frac{d}{s} - \frac{s}{\lambda}\right)

    For a Rayleigh load (eq. 9.4), with :math:`c = \sqrt{\sigma_w^2 + s^2}`,

    .. math::

        p_f = {} & \Phi\left(-\frac{d}{s}\right) \\
            & + \frac{\sigma_w}{c} e^{-d^2/2c^2}\, \Phi\left(\frac{d\,\sigma_w}{s\,c}\right)

    So are two normal variables (eqs. 1.3 and 1.4), and two lognormal ones with no static load.
    The exponential, Rayleigh and normal cases are SSC-351 eqs. 4.35, 4.34 and 4.14.

    Args:
        strength: The capacity R, a :class:`Normal` or a :class:`Lognormal`, in any unit.
        load: The load, in the same unit. For a normal strength it is a number, or is normal, exponential or
            Rayleigh. For a lognormal strength it is lognormal.
        static_load: A load that adds to it, such as a still-water moment. It is a number, or is normal.
        period: What the probability covers, such as ``"one year"``. An exponential or a Rayleigh load is one peak, so
            for those the default is ``"1 encounter"``.
        approximate: Whether to use a shorter formula for an exponential load, the report's eq. 4.41. It warns where
            its condition, the report's eq. 4.40, fails, or failure under the static load alone cannot be neglected.

    Returns:
        The failure probability and its safety index, with the name of the case that was used.

    Examples:
        >>> closed_form(Normal(30_000, 3_000), Normal(20_000, 2_500))
        Closed form, two normal variables
          failure probability  5.223e-03
          safety index         2.561
    """
    strength, load, static, _ = margin_variables(strength, load, static_load)
    if approximate and not isinstance(load, Exponential):
        raise InputError(f"approximate=True is for an Exponential load, but load is {load!r}. Leave it out.")

    no_static = isinstance(static, Constant) and not np.any(static.value)
    if isinstance(strength, Lognormal) and isinstance(load, Lognormal) and no_static:
        beta = lognormal_index(strength, load) + static.mean  # a zero, but it may be an array of them
        return _from_index(beta, "two lognormal variables", period)

    reserve_is_normal = isinstance(strength, Normal) and isinstance(static, Normal | Constant)
    if reserve_is_normal and isinstance(load, Normal | Constant):
        beta = normal_index(strength, load, static)
        return _from_index(beta, "two normal variables", period)
    if reserve_is_normal and isinstance(load, Exponential | Rayleigh):
        return _under_one_peak(strength, load, static, period, approximate)

    raise InputError(
        f"There is no formula here for strength {strength!r}, load {load!r} and static_load {static!r}; those "
        "that exist need shiprel's own families. Use direct_integration, which takes the same arguments."
    )


def reserve(strength: Distribution, static: Distribution) -> tuple[Real, Real]:
    """Return d and s, the mean and the standard deviation of the strength less the static load."""
    d = strength.mean - static.mean
    s = np.hypot(strength.std, static.std)  # eq. 9.6
    return d, s


def normal_index(strength: Distribution, load: Distribution, static: Distribution) -> Real:
    """Return β for a normal strength and load (eqs. 1.2 and 1.3)."""
    d, s = reserve(strength, static)

    mu_G = d - load.mean
    sigma_G = np.hypot(s, load.std)
    return mu_G / sigma_G


def lognormal_index(strength: Lognormal, load: Lognormal) -> Real:
    """Return β for a lognormal strength and load. It is eq. 1.3 for their logarithms, which are normal."""
    mu_G = strength.log_mean - load.log_mean
    sigma_G = np.hypot(strength.log_std, load.log_std)
    return mu_G / sigma_G


def exponential_in_waves(d: Real, s: Real, scale: Real) -> Real:
    """Return the second term of eq. 9.3: the chance that one exponential peak, of scale λ, uses up the reserve."""
    z = d / s - s / scale

    with np.errstate(all="ignore"):
        exponent = -d / scale + 0.5 * (s / scale) ** 2
        as_written = np.exp(exponent) * ndtr(z)

        # For z < 0 that is a huge number times a tiny one. This is the same product with the exponents merged.
        # It uses Φ(z) = ½ exp(−z²/2) erfcx(−z/√2).
        merged_exponent = -0.5 * (d / s) ** 2
        merged = 0.5 * np.exp(merged_exponent) * erfcx(-z / np.sqrt(2))

    return np.where(z > 0, as_written, merged)


def rayleigh_in_waves(d: Real, s: Real, sigma_w: Real) -> Real:
    """Return the second term of eq. 9.4: the chance that one Rayleigh peak uses up the reserve."""
    c = np.hypot(sigma_w, s)
    exceedance = np.exp(-0.5 * (d / c) ** 2)  # as in a sea whose rms is c
    return sigma_w / c * exceedance * ndtr(d / s * sigma_w / c)


def approximate_exponential(d: Real, s: Real, sigma_R: Real, scale: Real) -> Real:
    """Return pf by SSC-351 eq. 4.41. It is eq. 9.3 without its first term, and with σ_R for s in the last factor."""
    z = d / sigma_R - sigma_R / scale
    log_pf = log_ndtr(z) - d / scale + 0.5 * (s / scale) ** 2
    return np.exp(np.minimum(log_pf, 0))


def _under_one_peak(
    strength: Distribution, load: Exponential | Rayleigh, static: Distribution, period: str | None, approximate: bool
) -> Result:
    """Add the chance of failure in still water to that of failure in waves (eqs. 9.3 and 9.4)."""
    d, s = reserve(strength, static)
    d = d - load.location  # the least value of the load acts as more static load
    still_water_index = d / s

    if isinstance(load, Rayleigh):
        case = "Rayleigh load"
        in_waves = rayleigh_in_waves(d, s, load.sigma)
    elif not approximate:
        case = "exponential load"
        in_waves = exponential_in_waves(d, s, load.scale)
    else:
        case = "exponential load, approximate"
        in_waves = approximate_exponential(d, s, strength.std, load.scale)
        _check_approximation(in_waves, d, s, strength, load, static)
        still_water_index = np.inf  # it neglects failure in still water

    pf = np.minimum(ndtr(-still_water_index) + in_waves, 1)

    # Close to certain failure, the safety index needs the small chance of survival to its own digits.
    survival = np.maximum(ndtr(still_water_index) - in_waves, 0)
    beta = -standard_from_tails(pf, survival)
    return Result(frozen(pf), frozen(beta), f"Closed form, {case}", period or "1 encounter")


def _check_approximation(
    pf: Real, d: Real, s: Real, strength: Distribution, load: Exponential, static: Distribution
) -> None:
    least_reserve = static.std**2 / load.scale + 4 * (static.std + strength.std)  # SSC-351 eq. 4.40
    in_still_water = ndtr(-d / s)

    if np.any((d < least_reserve) | (in_still_water > 0.01 * pf)):
        warn(
            "SSC-351 eq. 4.41 does not apply: the strength is too close to the static load. "
            "Leave out approximate=True for the exact value."
        )


def _from_index(beta: Real, case: str, period: str | None) -> Result:
    pf = ndtr(-beta)  # eq. 1.4
    return Result(frozen(pf), frozen(beta), f"Closed form, {case}", period)
