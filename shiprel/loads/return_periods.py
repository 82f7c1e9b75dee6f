"""Return periods, and the chance of meeting a rare event during a life (chapter 5; SSC-351 §2.5)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlog1py

from shiprel.arrays import Real, at_least, fraction, matching, number, plain, positive, require
from shiprel.labels import by_label


@by_label
def return_period(risk: ArrayLike, years: ArrayLike = 1) -> Real:
    r"""Return the return period of a level that is exceeded with probability ``risk`` in ``years``.

    .. math:: T_R = \frac{1}{1 - (1 - \text{risk})^{1/T_L}}

    This is eq. 5.10 in chapter 5 turned round (SSC-351 eq. 2.75). For one year it is 1/risk (SSC-351 eq. 2.74).

    Args:
        risk: The chance that the level is exceeded at least once in the life, from 0 to 1.
        years: :math:`T_L`, the length of the life, in years.

    Returns:
        The return period, in years. It is infinite if the risk is zero.

    Examples:
        >>> print(f"{return_period(0.01):.0f}", f"{return_period(0.10, years=50):.0f}")
        100 475
    """
    risk = fraction("risk", risk)
    years = positive("years", years)
    matching(risk=risk, years=years)

    # The annual risk is 1 − (1 − risk)^(1/years). By way of logarithms, a small one keeps its digits.
    with np.errstate(divide="ignore"):
        log_of_safe_year = np.log1p(-risk) / years
        annual_risk = np.abs(np.expm1(log_of_safe_year))
        return plain(1 / annual_risk)


@by_label
def non_encounter_probability(return_period: ArrayLike, years: ArrayLike) -> Real:
    """Return the chance that a level is never exceeded in a life.

    .. math:: (1 - 1/T_R)^{T_L}

    This is eq. 5.10 in chapter 5, and SSC-351 eq. 2.75.

    Args:
        return_period: :math:`T_R`, in years: one over the chance that a year's maximum exceeds the level.
        years: :math:`T_L`, the length of the life, in years.

    Returns:
        The probability that every one of those years passes without an exceedance.

    Examples:
        >>> print(f"{non_encounter_probability(100, years=20):.3f}")
        0.818
    """
    period = number("return_period", return_period)
    years = at_least("years", years, 0)
    require(period >= 1, "return_period", period, "it must be at least 1 year; for an annual probability p, give 1/p")
    matching(return_period=period, years=years)

    log_probability = xlog1py(years, -1 / period)  # T_L ln(1 − 1/T_R), the logarithm of eq. 5.10
    return plain(np.exp(log_probability))
