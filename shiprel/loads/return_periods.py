"""Return periods, and the chance of meeting a rare event during a life (SSC-351 §2.5)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlog1py

from shiprel.arrays import Real, at_least, fraction, matching, number, plain, positive, require
from shiprel.labels import by_label


@by_label
def return_period(risk: ArrayLike, years: ArrayLike = 1) -> Real:
    """Return, in years, the return period of a level that is exceeded with probability ``risk`` in ``years``.

    For one year it is 1/risk (SSC-351 eq. 2.74). For a longer life it is eq. 2.75 turned round.

    Examples:
        >>> print(f"{return_period(0.01):.0f}", f"{return_period(0.10, years=50):.0f}")
        100 475
    """
    risk, years = fraction("risk", risk), positive("years", years)
    matching(risk=risk, years=years)
    with np.errstate(divide="ignore"):
        return plain(1 / np.abs(np.expm1(np.log1p(-risk) / years)))


@by_label
def non_encounter_probability(return_period: ArrayLike, years: ArrayLike) -> Real:
    """Return the chance that a level is never exceeded in a life (SSC-351 eq. 2.75).

    .. math:: (1 - 1/T_R)^{T_L}

    Args:
        return_period: :math:`T_R`, in years: one over the chance that a year's maximum exceeds the level.
        years: :math:`T_L`, the length of the life.

    Examples:
        >>> print(f"{non_encounter_probability(100, years=20):.3f}")
        0.818
    """
    period, years = number("return_period", return_period), at_least("years", years, 0)
    require(period >= 1, "return_period", period, "it must be at least 1 year; for an annual probability p, give 1/p")
    matching(return_period=period, years=years)
    return plain(np.exp(xlog1py(years, -1 / period)))
