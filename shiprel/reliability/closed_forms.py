"""The Level 3 integrals that can be done by hand (SSC-351 §4.3 and §4.4)."""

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
    standard deviation of strength − static load − the load's ``location``. These are exact:

    .. math::

        \text{Rayleigh load (eq. 4.34):} \quad & p_f = \Phi\left(-\frac{d}{s}\right)
            + \frac{\sigma}{c} e^{-d^2/2c^2}\, \Phi\left(\frac{d\sigma}{sc}\right),
            \quad c = \sqrt{\sigma^2 + s^2} \\
        \text{exponential load (eq. 4.35):} \quad & p_f = \Phi\left(-\frac{d}{s}\right)
            + e^{-d/\lambda + s^2/2\lambda^2}\, \Phi\left(\frac{d}{s} - \frac{s}{\lambda}\right)

    So are two normal variables (eq. 4.14), and two lognormal ones with no static load.
    ``approximate=True`` gives the report's shorter eq. 4.41 for an exponential load, and warns where
    its condition (eq. 4.40) fails or failure under the static load alone cannot be neglected.

    Examples:
        >>> closed_form(Normal(30_000, 3_000), Normal(20_000, 2_500))
        Closed form, two normal variables
          failure probability  5.223e-03
          safety index         2.561
    """
    strength, load, static, _ = margin_variables(strength, load, static_load)
    if approximate and not isinstance(load, Exponential):
        raise InputError(f"approximate=True is for an Exponential load, but load is {load!r}. Leave it out.")

    def from_beta(beta: Real, case: str) -> Result:
        return Result(frozen(ndtr(-beta)), frozen(beta), f"Closed form, {case}", period)

    def from_terms(at_rest: Real, under_load: Real, case: str) -> Result:
        """Add Φ(−at_rest), which is failure under the static load alone, to the rest."""
        pf, survival = np.minimum(ndtr(-at_rest) + under_load, 1), np.maximum(ndtr(at_rest) - under_load, 0)
        beta = -standard_from_tails(pf, survival)
        return Result(frozen(pf), frozen(beta), f"Closed form, {case}", period or "1 encounter")

    no_static = isinstance(static, Constant) and not np.any(static.value)
    if isinstance(strength, Lognormal) and isinstance(load, Lognormal) and no_static:
        beta = (strength.log_mean - load.log_mean) / np.hypot(strength.log_std, load.log_std)
        return from_beta(beta + static.mean, "two lognormal variables")
    if isinstance(strength, Normal) and isinstance(static, Normal | Constant):
        d, s = strength.mean - static.mean, np.hypot(strength.std, static.std)
        if isinstance(load, Normal | Constant):
            return from_beta((d - load.mean) / np.hypot(s, load.std), "two normal variables")
        if isinstance(load, Rayleigh):
            return from_terms((d := d - load.location) / s, _rayleigh_term(d, s, load.sigma), "Rayleigh load")
        if isinstance(load, Exponential) and approximate:
            return from_terms(np.inf, _equation_4_41(strength, load, static), "exponential load, approximate")
        if isinstance(load, Exponential):
            return from_terms((d := d - load.location) / s, _exponential_term(d, s, load.scale), "exponential load")
    raise InputError(
        f"There is no formula here for strength {strength!r}, load {load!r} and static_load {static!r}; those "
        "that exist need shiprel's own families. Use direct_integration, which takes the same arguments."
    )


def _rayleigh_term(d: Real, s: Real, sigma: Real) -> Real:
    c = np.hypot(sigma, s)
    return sigma / c * np.exp(-0.5 * (d / c) ** 2) * ndtr(d / s * sigma / c)


def _exponential_term(d: Real, s: Real, scale: Real) -> Real:
    z = d / s - s / scale
    with np.errstate(all="ignore"):
        as_written = np.exp(-d / scale + 0.5 * (s / scale) ** 2) * ndtr(z)
        # For z < 0 that is a huge number times a tiny one. This is the same product with the exponents merged.
        merged = 0.5 * np.exp(-0.5 * (d / s) ** 2) * erfcx(-z / np.sqrt(2))
    return np.where(z > 0, as_written, merged)


def _equation_4_41(strength: Normal, load: Exponential, static: Distribution) -> Real:
    d, s, scale = strength.mean - static.mean - load.location, np.hypot(strength.std, static.std), load.scale
    log_pf = log_ndtr(d / strength.std - strength.std / scale) - d / scale + 0.5 * (s / scale) ** 2
    pf = np.exp(np.minimum(log_pf, 0))
    outside_4_40 = d < static.std**2 / scale + 4 * (static.std + strength.std)
    if np.any(outside_4_40 | (ndtr(-d / s) > 0.01 * pf)):
        warn(
            "SSC-351 eq. 4.41 does not apply: the strength is too close to the static load. "
            "Leave out approximate=True for the exact value."
        )
    return pf
